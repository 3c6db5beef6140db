# :restrict_with_error makes destroy return false and adds an error.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:comments) { |t| t.references :post; t.string :body }
# --- models
class Post < ApplicationRecord
  has_many :comments, dependent: :restrict_with_error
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
post = Post.find(1)
p post.destroy
puts post.errors.full_messages
