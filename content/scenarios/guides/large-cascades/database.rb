# With on_delete: :cascade and no dependent option, the database does the work.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table :posts do |t|
  t.references :author, foreign_key: { on_delete: :cascade }
end
create_table :comments do |t|
  t.references :post, foreign_key: { on_delete: :cascade }
end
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
Author.find(1).destroy
