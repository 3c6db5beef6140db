# A through association that goes through another is read-only.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table(:posts) { |t| t.references :author }
create_table(:tags) { |t| t.string :name }
create_table(:taggings) { |t| t.references :post; t.references :tag }
# --- models
class Author < ApplicationRecord
  has_many :posts
  has_many :taggings, through: :posts
  has_many :tags, through: :taggings
end

class Post < ApplicationRecord
  has_many :taggings
  has_many :tags, through: :taggings
end

class Tag < ApplicationRecord
end

class Tagging < ApplicationRecord
  belongs_to :post
  belongs_to :tag
end
# --- data
Author.create!(name: "Ann").posts.create!.tags.create!(name: "ruby")
# --- run
Author.find(1).tags.delete(Tag.find(1))
