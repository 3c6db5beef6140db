# With :destroy in both directions across a link row, either end takes all three rows, each once.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:images) { |t| t.string :file }
create_table :covers do |t|
  t.references :post, foreign_key: true
  t.references :image, foreign_key: true
end
# --- models
class Post < ApplicationRecord
  has_one :cover, dependent: :destroy
end

class Image < ApplicationRecord
  has_one :cover, dependent: :destroy
end

class Cover < ApplicationRecord
  belongs_to :post, dependent: :destroy
  belongs_to :image, dependent: :destroy
end
# --- data
Cover.create!(post: Post.new(title: "Hello"), image: Image.new(file: "cat.png"))
Cover.create!(post: Post.new(title: "Again"), image: Image.new(file: "map.png"))
# --- run
Post.find(1).destroy
Image.find(2).destroy
