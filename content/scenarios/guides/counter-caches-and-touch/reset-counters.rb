# reset_counters repairs the counts after a bulk delete.
# --- schema
create_table :posts do |t|
  t.string :title
  t.integer :tag_total, default: 0
end
create_table :tags do |t|
  t.string :name
  t.integer :post_total, default: 0
end
create_table(:taggings) { |t| t.references :post; t.references :tag }
# --- models
class Post < ApplicationRecord
  has_many :taggings, dependent: :delete_all
  has_many :tags, through: :taggings
end

class Tag < ApplicationRecord
  has_many :taggings, dependent: :destroy
  has_many :posts, through: :taggings
end

class Tagging < ApplicationRecord
  belongs_to :post, counter_cache: :tag_total
  belongs_to :tag, counter_cache: :post_total
end
# --- data
Post.create!([{ title: "Hello" }, { title: "Again" }])
Tag.create!([{ name: "ruby" }, { name: "rails" }, { name: "sql" }])
Tagging.create!(post_id: 1, tag_id: 1)
Tagging.create!(post_id: 1, tag_id: 2)
Tagging.create!(post_id: 2, tag_id: 2)
# --- run
post = Post.find(1)
tag_ids = post.tag_ids
post.destroy
p Tag.pluck(:post_total)
tag_ids.each { |id| Tag.reset_counters(id, :taggings) }
p Tag.pluck(:post_total)
