# in_batches.delete_all removes a slice at a time.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table(:posts) { |t| t.references :author, foreign_key: true }
create_table(:comments) { |t| t.references :post, foreign_key: true }
# --- models
class Author < ApplicationRecord
  has_many :posts
end

class Post < ApplicationRecord
  belongs_to :author
  has_many :comments
end

class Comment < ApplicationRecord
  belongs_to :post
end
# --- data
POSTS = 2
COMMENTS = 3 # on each post
author = Author.create!(name: "Ann")
POSTS.times do
  post = author.posts.create!
  Comment.insert_all((1..COMMENTS).map { { post_id: post.id } })
end
# --- run
p Comment.in_batches(of: 4).delete_all
