# A guard declared above the bulk clean-up still has its say.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table(:posts) { |t| t.references :author, foreign_key: true }
create_table(:comments) { |t| t.references :post, foreign_key: true }
# --- models
class Author < ApplicationRecord
  has_many :posts
  before_destroy { throw :abort if name == "Admin" }
  before_destroy :delete_posts

  def delete_posts
    Comment.where(post_id: posts.select(:id)).delete_all
    Post.where(author_id: id).delete_all
  end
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
Author.create!(name: "Admin").posts.create!
# --- run
p Author.find_by(name: "Admin").destroy
Author.find_by(name: "Ann").destroy
