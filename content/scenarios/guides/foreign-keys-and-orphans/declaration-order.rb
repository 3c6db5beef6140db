# Dependents go in the order declared, so the posts go while the author's comments still point at them.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table(:posts) { |t| t.references :author, foreign_key: true }
create_table :comments do |t|
  t.references :author, foreign_key: true
  t.references :post, foreign_key: true
end
# --- models
class Author < ApplicationRecord
  has_many :posts, dependent: :destroy
  has_many :comments, dependent: :destroy
end

class Post < ApplicationRecord
  belongs_to :author
end

class Comment < ApplicationRecord
  belongs_to :author
  belongs_to :post
end
# --- data
author = Author.create!(name: "Ann")
author.comments.create!(post: author.posts.create!)
# --- run
Author.find(1).destroy
