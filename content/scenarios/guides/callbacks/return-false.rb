# Returning false from before_destroy stops nothing.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:comments) { |t| t.references :post; t.string :body }
# --- models
class Post < ApplicationRecord
  has_many :comments, dependent: :destroy
  before_destroy(prepend: true) { false }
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
