# A shared image goes with the first post, and takes the other post's link with it.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:images) { |t| t.string :file }
create_table(:attachments) { |t| t.references :post; t.references :image }
# --- models
class Post < ApplicationRecord
  has_many :attachments, dependent: :destroy
  has_many :images, through: :attachments
end

class Attachment < ApplicationRecord
  belongs_to :post
  belongs_to :image, dependent: :destroy
end

class Image < ApplicationRecord
  has_many :attachments, dependent: :destroy
end
# --- data
Post.create!([{ title: "Hello" }, { title: "Again" }])
Image.create!([{ file: "cat.png" }, { file: "logo.png" }])
Attachment.create!(post_id: 1, image_id: 1)
Attachment.create!(post_id: 1, image_id: 2)
Attachment.create!(post_id: 2, image_id: 2)
# --- run
Post.find(1).destroy
