# A validation must skip the marked records to see what will remain.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:comments) { |t| t.references :post; t.string :body }
# --- models
class Post < ApplicationRecord
  has_many :comments
  accepts_nested_attributes_for :comments, allow_destroy: true
  validate :keeps_a_comment, on: :update

  def keeps_a_comment
    return if comments.reject(&:marked_for_destruction?).any?

    errors.add(:base, "Keep at least one comment")
  end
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
Post.find(2).update!(comments_attributes: [{ id: 3, _destroy: "1" }])
