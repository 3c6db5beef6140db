# A restriction two levels down leaves its message on the middle record.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table(:posts) { |t| t.references :author; t.string :title }
create_table(:comments) { |t| t.references :post; t.string :body }
# --- models
class Author < ApplicationRecord
  has_many :posts, dependent: :destroy
end

class Post < ApplicationRecord
  belongs_to :author
  has_many :comments, dependent: :restrict_with_error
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
author = Author.find(1)
p author.destroy
p author.errors.full_messages
author.posts.each { |post| p post.errors.full_messages }
