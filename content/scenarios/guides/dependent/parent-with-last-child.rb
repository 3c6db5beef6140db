# A callback removes the parent only when its last child goes.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:comments) { |t| t.references :post; t.string :body }
# --- models
class Post < ApplicationRecord
  has_many :comments, dependent: :destroy
end

class Comment < ApplicationRecord
  belongs_to :post
  after_destroy :destroy_empty_post, unless: :destroyed_by_association

  def destroy_empty_post
    post.destroy! unless post.comments.exists?
  end
end
# --- data
Post.create!([{ title: "Hello" }, { title: "Again" }])
Comment.create!(post_id: 1, body: "Nice")
Comment.create!(post_id: 1, body: "Thanks")
Comment.create!(post_id: 2, body: "Hmm")
# --- run
Comment.find(1).destroy # post 1 has another
Comment.find(3).destroy # the last on post 2
