# A guard on the author puts the message where the controller looks.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table(:posts) { |t| t.references :author; t.string :title }
create_table(:comments) { |t| t.references :post; t.string :body }
# --- models
class Author < ApplicationRecord
  before_destroy :keep_discussed
  has_many :posts, dependent: :destroy
  has_many :comments, through: :posts

  def keep_discussed
    return unless comments.exists?

    errors.add(:base, "Some posts have comments")
    throw :abort
  end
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
puts author.errors.full_messages
