# An exception in before_remove rolls the removal back.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:images) { |t| t.string :file }
create_table(:attachments) { |t| t.references :post; t.references :image }
# --- models
class Post < ApplicationRecord
  has_many :attachments, before_remove: :remove_image

  def remove_image(attachment)
    attachment.image.destroy!
    raise "storage is down"
  end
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
Post.find(1).attachments.destroy(Attachment.find(1))
