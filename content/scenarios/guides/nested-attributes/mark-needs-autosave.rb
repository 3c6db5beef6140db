# mark_for_destruction does nothing unless the association autosaves.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:comments) { |t| t.references :post; t.string :body }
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
post = Post.find(1)
post.comments.to_a.first.mark_for_destruction
post.save!
