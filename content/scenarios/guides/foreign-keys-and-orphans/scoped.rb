# dependent: :destroy follows the association's scope.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table :comments do |t|
  t.references :post
  t.string :body
  t.boolean :approved, default: true
end
# --- models
class Post < ApplicationRecord
  has_many :comments, -> { where(approved: true) }, dependent: :destroy
end

class Comment < ApplicationRecord
  belongs_to :post
end
# --- data
Post.create!([{ title: "Hello" }, { title: "Again" }])
Comment.create!(post_id: 1, body: "Nice")
Comment.create!(post_id: 1, body: "Thanks")
Comment.create!(post_id: 2, body: "Hmm")
Comment.find(2).update!(approved: false)
# --- run
Post.find(1).destroy
