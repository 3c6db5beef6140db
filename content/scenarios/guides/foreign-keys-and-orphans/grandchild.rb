# dependent: :delete_all skips the posts' own clean-up and hits the comments' key.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table :posts do |t|
  t.references :author, foreign_key: true
  t.string :title
end
create_table :comments do |t|
  t.references :post, foreign_key: true
  t.string :body
end
# --- models
class Author < ApplicationRecord
  has_many :posts, dependent: :delete_all
end

class Post < ApplicationRecord
  belongs_to :author
  has_many :comments, dependent: :destroy
end

class Comment < ApplicationRecord
  belongs_to :post
end
# --- data
Author.create!(name: "Ann")
Post.create!(author_id: 1, title: "Hello")
Post.create!(author_id: 1, title: "Again")
Comment.create!(post_id: 2, body: "Nice")
Comment.create!(post_id: 2, body: "Thanks")
# --- run
Author.find(1).destroy
