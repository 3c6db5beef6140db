# destroy lowers the counter. delete leaves it too high.
# --- schema
create_table :posts do |t|
  t.string :title
  t.integer :comments_count, default: 0
end
create_table(:comments) { |t| t.references :post; t.string :body }
# --- models
class Post < ApplicationRecord
  has_many :comments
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
Comment.find(1).destroy # on post 1
Comment.find(3).delete  # on post 2
