# The last checkbox that will not untick
# A browser sends nothing for an unticked box. Untick this one, then turn on the hidden blank field.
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
end

class Tag < ApplicationRecord
  has_many :taggings, dependent: :destroy
end
# --- data
food, winter, quick = %w[food winter quick].map { |name| Tag.create!(name: name) }
Post.create!(title: "Soup", tags: [food, winter, quick])
Post.create!(title: "Toast", tags: [food])
# --- params
# id=2
# post[title]=Toast
# post[tag_ids][]=1
# --- run
@post = Post.find(params[:id])
@post.update!(params.require(:post).permit(:title, tag_ids: []))
@post.tag_ids
