# delete or destroy on has_many :through
# Both remove the link and keep the tag. Switch the operation to `delete` to see the callback go.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:tags) { |t| t.string :name }
create_table :taggings do |t|
  t.references :post, foreign_key: true
  t.references :tag, foreign_key: true
end
# --- models
class Post < ApplicationRecord
  has_many :taggings, dependent: :destroy
  has_many :tags, through: :taggings
end

class Tagging < ApplicationRecord
  belongs_to :post
  belongs_to :tag
  after_destroy { puts "Removed tag #{tag_id}" }
end

class Tag < ApplicationRecord
  has_many :taggings, dependent: :destroy
end
# --- data
food, winter, quick = %w[food winter quick].map { |name| Tag.create!(name: name) }
Post.create!(title: "Soup", tags: [food, winter, quick])
Post.create!(title: "Toast", tags: [food])
# --- run
post = Post.find(1)
post.tags.destroy(Tag.find(1))
