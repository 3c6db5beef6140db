# With :destroy on the through association too, assignment reaches the images.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:images) { |t| t.string :file }
create_table(:attachments) { |t| t.references :post; t.references :image }
# --- models
class Post < ApplicationRecord
  has_many :attachments, dependent: :destroy
  has_many :images, through: :attachments, dependent: :destroy
end

class Attachment < ApplicationRecord
  belongs_to :post
  belongs_to :image, dependent: :destroy
end

class Image < ApplicationRecord
end
# --- data
Post.create!([{ title: "Hello" }, { title: "Again" }])
Image.create!([{ file: "cat.png" }, { file: "logo.png" }, { file: "map.png" }])
Attachment.create!(post_id: 1, image_id: 1)
Attachment.create!(post_id: 1, image_id: 2)
Attachment.create!(post_id: 2, image_id: 3)
# --- run
Post.find(1).images = []
