# :destroy on the through association keeps both counters right.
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
  has_many :taggings, dependent: :destroy
  has_many :tags, through: :taggings, dependent: :destroy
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
Post.find(1).tag_ids = [2]
