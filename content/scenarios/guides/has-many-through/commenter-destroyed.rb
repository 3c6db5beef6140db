# Destroying the author leaves the comments holding an id that no longer exists.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:authors) { |t| t.string :name }
create_table :comments do |t|
  t.references :post
  t.references :author
  t.string :body
end
# --- models
class Post < ApplicationRecord
  has_many :comments
  has_many :commenters, through: :comments, source: :author
end

class Author < ApplicationRecord
  has_many :comments
end

class Comment < ApplicationRecord
  belongs_to :post
  belongs_to :author, optional: true
  after_destroy { puts "comment #{id} destroyed" }
end
# --- data
Post.create!(title: "Hello")
Author.create!([{ name: "Ann" }, { name: "Bo" }])
Comment.create!(post_id: 1, author_id: 1, body: "Nice")
Comment.create!(post_id: 1, author_id: 1, body: "One more thing")
Comment.create!(post_id: 1, author_id: 2, body: "Thanks")
# --- run
Author.find(1).destroy
