# Destroying the join row in before_remove works, and Rails then sends a DELETE that matches nothing.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:tags) { |t| t.string :name }
create_table(:taggings) { |t| t.references :post; t.references :tag }
# --- models
class Post < ApplicationRecord
  has_many :taggings
  has_many :tags, through: :taggings,
    before_remove: ->(post, tag) { post.taggings.destroy_by(tag: tag) }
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
Post.find(1).tag_ids = [2, 3]
