# :destroy_async deletes the post first, so a foreign key on the comments refuses.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table :comments do |t|
  t.references :post, foreign_key: true
  t.string :body
end
# --- models
class Post < ApplicationRecord
  has_many :comments, dependent: :destroy_async
end

class Comment < ApplicationRecord
  belongs_to :post
end
# --- data
Post.create!([{ title: "Hello" }, { title: "Again" }])
Comment.create!(post_id: 1, body: "Nice")
Comment.create!(post_id: 1, body: "Thanks")
Comment.create!(post_id: 2, body: "Hmm")
# --- run
Post.find(1).destroy
