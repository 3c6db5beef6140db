# dependent: is a before_destroy callback, and runs where it is declared.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:comments) { |t| t.references :post; t.string :body }
# --- models
class Post < ApplicationRecord
  before_destroy { puts "above: #{comments.count} comments" }
  has_many :comments, dependent: :destroy
  before_destroy { puts "below: #{comments.count} comments" }
  after_destroy { puts "after_destroy" }
  after_destroy_commit { puts "after_destroy_commit" }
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
