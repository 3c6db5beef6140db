# :nullify cannot work on a NOT NULL column.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table :comments do |t|
  t.references :post, null: false
  t.string :body
end
# --- models
class Post < ApplicationRecord
  has_many :comments, dependent: :nullify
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
