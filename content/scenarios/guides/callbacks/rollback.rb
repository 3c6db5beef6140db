# after_destroy has already run when the transaction rolls back. after_destroy_commit has not.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:comments) { |t| t.references :post; t.string :body }
# --- models
class Post < ApplicationRecord
  has_many :comments, dependent: :destroy
  after_destroy { raise "something failed" }
end

class Comment < ApplicationRecord
  belongs_to :post
  after_destroy { puts "too early: #{id}" }
  after_destroy_commit { puts "safe: #{id}" }
end
# --- data
Post.create!([{ title: "Hello" }, { title: "Again" }])
Comment.create!(post_id: 1, body: "Nice")
Comment.create!(post_id: 1, body: "Thanks")
Comment.create!(post_id: 2, body: "Hmm")
# --- run
Post.find(2).destroy
