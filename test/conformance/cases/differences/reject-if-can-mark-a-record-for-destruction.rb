# What reject_if changes in the attributes is kept, and a length validation leaves out the records that are marked.
# --- schema
create_table(:posts)
create_table(:links) { |t| t.references :post; t.string :url }
# --- models
class Post < ApplicationRecord
  has_many :links
  accepts_nested_attributes_for :links, allow_destroy: true, reject_if: :drop_blank
  validates :links, length: { minimum: 1 }

  def drop_blank(fields)
    fields[:_destroy] = 1 if fields[:url].blank?
    false
  end
end
class Link < ApplicationRecord; end
# --- data
Post.create!(links: [Link.new(url: "a"), Link.new(url: "b")])
# --- run
[1, 2].each do |id|
  post = Post.includes(:links).first
  p post.update(links_attributes: [{ id: id, url: "" }]), post.errors.full_messages
end
