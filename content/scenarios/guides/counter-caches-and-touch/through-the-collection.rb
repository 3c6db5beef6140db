# Removing through the association keeps the counter right. A where in between does not.
# --- schema
create_table :posts do |t|
  t.string :title
  t.integer :comments_count, default: 0
end
create_table(:comments) { |t| t.references :post; t.string :body }
# --- models
class Post < ApplicationRecord
  has_many :comments, dependent: :delete_all
end

class Comment < ApplicationRecord
  belongs_to :post, counter_cache: true
end
# --- data
Post.create!([{ title: "Hello" }, { title: "Again" }])
Comment.create!(post_id: 1, body: "Nice")
Comment.create!(post_id: 1, body: "Thanks")
Comment.create!(post_id: 2, body: "Hmm")
# --- run
Post.find(1).comments.delete_all
Post.find(2).comments.where(body: "Hmm").delete_all
