# after_remove receives each dropped image, inside the same transaction.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:images) { |t| t.string :file }
create_table(:attachments) { |t| t.references :post; t.references :image }
# --- models
class Post < ApplicationRecord
  has_many :attachments
  has_many :images, through: :attachments,
    after_remove: ->(_post, image) { image.destroy! }
end

class Attachment < ApplicationRecord
  belongs_to :post
  belongs_to :image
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
Post.find(1).update!(image_ids: [2])
