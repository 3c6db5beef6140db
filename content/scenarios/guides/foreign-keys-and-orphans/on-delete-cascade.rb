# on_delete: :cascade removes the comments inside the database, with no callbacks.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table :comments do |t|
  t.references :post, foreign_key: { on_delete: :cascade }
  t.string :body
end
# --- models
class Post < ApplicationRecord
  has_many :comments
end

class Comment < ApplicationRecord
  belongs_to :post
  after_destroy { puts "comment #{id} destroyed" }
end
# --- data
Post.create!([{ title: "Hello" }, { title: "Again" }])
Comment.create!(post_id: 1, body: "Nice")
Comment.create!(post_id: 1, body: "Thanks")
Comment.create!(post_id: 2, body: "Hmm")
# --- run
Post.find(1).delete
