# A default_scope hides a comment from dependent: :destroy, and its foreign key blocks the post.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table :comments do |t|
  t.references :post, foreign_key: true
  t.string :body
  t.datetime :deleted_at
end
# --- models
class Post < ApplicationRecord
  has_many :comments, dependent: :destroy
end

class Comment < ApplicationRecord
  belongs_to :post
  default_scope { where(deleted_at: nil) }
end
# --- data
Post.create!([{ title: "Hello" }, { title: "Again" }])
Comment.create!(post_id: 1, body: "Nice")
Comment.create!(post_id: 1, body: "Thanks")
Comment.create!(post_id: 2, body: "Hmm")
Comment.find(2).update!(deleted_at: Time.current)
# --- run
Post.find(1).destroy
