# Validations do not run on destroy: an invalid join row goes like any other.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:tags) { |t| t.string :name }
create_table :taggings do |t|
  t.references :post
  t.references :tag
  t.string :note
end
# --- models
class Post < ApplicationRecord
  has_many :taggings, dependent: :destroy
  has_many :tags, through: :taggings
end

class Tag < ApplicationRecord
end

class Tagging < ApplicationRecord
  belongs_to :post
  belongs_to :tag
  validates :note, presence: true
  after_destroy { puts "tagging #{id} destroyed" }
end
# --- data
Post.create!([{ title: "Hello" }, { title: "Again" }])
Tag.create!([{ name: "ruby" }, { name: "rails" }, { name: "sql" }])
Tagging.insert_all([{ post_id: 2, tag_id: 2 }])
# --- run
p Tagging.find(1).valid?
Post.find(2).destroy
