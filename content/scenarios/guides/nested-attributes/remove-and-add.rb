# Uniqueness is checked while the marked row is still in the table.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:tags) { |t| t.string :name }
create_table(:taggings) { |t| t.references :post; t.references :tag }
# --- models
class Post < ApplicationRecord
  has_many :taggings
  has_many :tags, through: :taggings
  accepts_nested_attributes_for :taggings, allow_destroy: true
end

class Tag < ApplicationRecord
end

class Tagging < ApplicationRecord
  belongs_to :post
  belongs_to :tag
  validates :tag_id, uniqueness: { scope: :post_id }
end
# --- data
Post.create!([{ title: "Hello" }, { title: "Again" }])
Tag.create!([{ name: "ruby" }, { name: "rails" }, { name: "sql" }])
Tagging.create!(post_id: 1, tag_id: 1)
Tagging.create!(post_id: 1, tag_id: 2)
Tagging.create!(post_id: 2, tag_id: 2)
# --- run
Post.find(1).update!(taggings_attributes: [
  { id: 1, _destroy: "1" }, # the link to tag 1
  { tag_id: 1 }
])
