# :destroy_async deletes the author now and leaves the rest to a job.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table(:posts) { |t| t.references :author }
create_table(:comments) { |t| t.references :post }
# --- models
class Author < ApplicationRecord
  has_many :posts, dependent: :destroy_async
end

class Post < ApplicationRecord
  belongs_to :author
  has_many :comments, dependent: :destroy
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
Author.find(1).destroy
perform_enqueued_jobs
