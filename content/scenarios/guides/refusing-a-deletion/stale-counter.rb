# The restriction trusts the counter cache, so a stale zero lets the post go.
# --- schema
create_table :posts do |t|
  t.string :title
  t.integer :comments_count, default: 0
end
create_table(:comments) { |t| t.references :post; t.string :body }
# --- models
class Post < ApplicationRecord
  has_many :comments, dependent: :restrict_with_exception
end

class Comment < ApplicationRecord
  belongs_to :post, counter_cache: true
end
# --- data
Post.create!([{ title: "Hello" }, { title: "Again" }])
Comment.create!(post_id: 1, body: "Nice")
Comment.create!(post_id: 1, body: "Thanks")
Comment.create!(post_id: 2, body: "Hmm")
Post.where(id: 1).update_all(comments_count: 0)
# --- run
Post.find(1).destroy
