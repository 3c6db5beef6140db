# _destroy only marks the record. It goes with the next successful save.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:comments) { |t| t.references :post; t.string :body }
# --- models
class Post < ApplicationRecord
  has_many :comments
  accepts_nested_attributes_for :comments, allow_destroy: true
  validates :title, presence: true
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
post = Post.find(1)
p post.update(title: "", comments_attributes: [{ id: 1, _destroy: "1" }])
p post.comments.map(&:marked_for_destruction?)
p post.update(title: "Hello")
