# Validating in memory on the owner, with a unique index behind it, allows the swap.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:tags) { |t| t.string :name }
create_table(:taggings) { |t| t.references :post; t.references :tag }
add_index :taggings, [:post_id, :tag_id], unique: true
# --- models
class Post < ApplicationRecord
  has_many :taggings
  has_many :tags, through: :taggings
  accepts_nested_attributes_for :taggings, allow_destroy: true
  validate :tags_differ

  def tags_differ
    ids = taggings.reject(&:marked_for_destruction?).map(&:tag_id)
    errors.add(:taggings, "repeat a tag") if ids.uniq != ids
  end
end

class Tag < ApplicationRecord
end

class Tagging < ApplicationRecord
  belongs_to :post
  belongs_to :tag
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
