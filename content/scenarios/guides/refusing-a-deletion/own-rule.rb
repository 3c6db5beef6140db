# A guard of your own adds an error and throws :abort.
# --- schema
create_table :posts do |t|
  t.string :title
  t.boolean :published, default: false
end
create_table(:comments) { |t| t.references :post; t.string :body }
# --- models
class Post < ApplicationRecord
  before_destroy :keep_published
  has_many :comments, dependent: :destroy

  def keep_published
    return unless published?

    errors.add(:base, "Unpublish the post first")
    throw :abort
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
Post.find(1).update!(published: true)
# --- run
post = Post.find(1)
p post.destroy
puts post.errors.full_messages
