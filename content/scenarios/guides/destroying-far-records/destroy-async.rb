# :destroy_async on a through association destroys the far records, shared or not, and leaves the join rows.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:images) { |t| t.string :file }
create_table(:attachments) { |t| t.references :post; t.references :image }
# --- models
class Post < ApplicationRecord
  has_many :attachments
  has_many :images, through: :attachments, dependent: :destroy_async
end

class Attachment < ApplicationRecord
  belongs_to :post
  belongs_to :image
end

class Image < ApplicationRecord
end
# --- data
Post.create!([{ title: "Hello" }, { title: "Again" }])
Image.create!([{ file: "cat.png" }, { file: "logo.png" }])
Attachment.create!(post_id: 1, image_id: 1)
Attachment.create!(post_id: 1, image_id: 2)
Attachment.create!(post_id: 2, image_id: 2)
# --- run
Post.find(1).destroy
perform_enqueued_jobs
