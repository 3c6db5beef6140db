# The hidden field works for has_and_belongs_to_many too.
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
# --- params
# post[title]=Hello
# post[tag_ids][]=
# --- run
Post.find(1).update!(params.require(:post).permit(:title, tag_ids: []))
