# dependent: :delete_all never loads the posts, so their own dependent option does not run.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table(:posts) { |t| t.references :author; t.string :title }
create_table(:comments) { |t| t.references :post; t.string :body }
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
