# has_and_belongs_to_many has the same writer.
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
Post.find(1).tag_ids = [2, 3]
