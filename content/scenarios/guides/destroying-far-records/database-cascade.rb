# A database cascade removes the join rows and stops there.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:images) { |t| t.string :file }
create_table :attachments do |t|
  t.references :post, foreign_key: { on_delete: :cascade }
  t.references :image, foreign_key: { on_delete: :cascade }
end
# --- models
class Post < ApplicationRecord
  has_many :attachments
  has_many :images, through: :attachments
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
Post.find(1).delete
