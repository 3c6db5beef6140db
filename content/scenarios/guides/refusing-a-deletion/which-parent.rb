# destroyed_by_association tells the join row which parent is going.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:tags) { |t| t.string :name }
create_table(:taggings) { |t| t.references :post; t.references :tag }
# --- models
class Post < ApplicationRecord
  has_many :taggings, dependent: :destroy
  has_many :tags, through: :taggings
end

class Tag < ApplicationRecord
  has_many :taggings, dependent: :destroy
  has_many :posts, through: :taggings
end

class Tagging < ApplicationRecord
  belongs_to :post
  belongs_to :tag
  before_destroy do
    throw :abort if destroyed_by_association&.active_record == Tag
  end
end
# --- data
Post.create!([{ title: "Hello" }, { title: "Again" }])
Tag.create!([{ name: "ruby" }, { name: "rails" }, { name: "sql" }])
Tagging.create!(post_id: 1, tag_id: 1)
Tagging.create!(post_id: 1, tag_id: 2)
Tagging.create!(post_id: 2, tag_id: 2)
# --- run
p Tag.find(2).destroy
p Post.find(1).destroy.destroyed?
