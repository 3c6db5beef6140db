# Destroying tags that another post uses
# `dependent: :destroy` on the join's `belongs_to` reaches the tags, including one that Toast still has.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:tags) { |t| t.string :name }
create_table :taggings do |t|
  t.references :post
  t.references :tag
end
# --- models
class Post < ApplicationRecord
  has_many :taggings, dependent: :destroy
  has_many :tags, through: :taggings
end

class Tagging < ApplicationRecord
  belongs_to :post
  belongs_to :tag, dependent: :destroy
end

class Tag < ApplicationRecord
  has_many :taggings
end
# --- data
food, winter, quick = %w[food winter quick].map { |name| Tag.create!(name: name) }
Post.create!(title: "Soup", tags: [food, winter, quick])
Post.create!(title: "Toast", tags: [food])
# --- run
post = Post.find(1)
post.destroy
