# On has_and_belongs_to_many, delete and destroy both remove only the link.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:tags) { |t| t.string :name }
create_join_table :posts, :tags
# --- models
class Post < ApplicationRecord
  has_and_belongs_to_many :tags
end

class Tag < ApplicationRecord
end
# --- data
Tag.create!([{ name: "ruby" }, { name: "rails" }, { name: "sql" }])
Post.create!(title: "Hello", tag_ids: [1, 2])
Post.create!(title: "Again", tag_ids: [2])
# --- run
post = Post.find(1)
post.tags.delete(Tag.find(1))
post.tags.destroy(Tag.find(2))
