# It tells ids that were omitted from an empty list.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:tags) { |t| t.string :name }
create_table(:taggings) { |t| t.references :post; t.references :tag }
# --- models
class Post < ApplicationRecord
  has_many :taggings
  has_many :tags, through: :taggings

  attr_accessor :tag_ids
  after_save :sync_taggings, if: :tag_ids

  def sync_taggings
    kept, dropped = taggings.partition { |t| tag_ids.include?(t.tag_id.to_s) }
    dropped.each(&:destroy!)
    (tag_ids - kept.map { |t| t.tag_id.to_s }).each do |id|
      taggings.create!(tag_id: id)
    end
  end
end

class Tag < ApplicationRecord
end

class Tagging < ApplicationRecord
  belongs_to :post
  belongs_to :tag
  after_create { puts "tagged #{tag.name}" }
  after_destroy { puts "untagged #{tag.name}" }
end
# --- data
Post.create!([{ title: "Hello" }, { title: "Again" }])
Tag.create!([{ name: "ruby" }, { name: "rails" }, { name: "sql" }])
Tagging.create!(post_id: 1, tag_id: 1)
Tagging.create!(post_id: 1, tag_id: 2)
Tagging.create!(post_id: 2, tag_id: 2)
# --- run
Post.find(1).update!(title: "Renamed")
Post.find(2).update!(tag_ids: [])
