# The same two options work when both ends are posts.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:parts) { |t| t.references :post; t.references :chapter }
# --- models
class Post < ApplicationRecord
  has_many :parts, dependent: :destroy
  has_many :chapters, through: :parts
end

class Part < ApplicationRecord
  belongs_to :post
  belongs_to :chapter, class_name: "Post", dependent: :destroy
end
# --- data
Post.create!(title: "Series", chapters: [Post.new(title: "One"), Post.new(title: "Two")])
Post.create!(title: "Unrelated")
# --- run
Post.find_by(title: "Series").destroy
