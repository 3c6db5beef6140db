# dependent: :destroy calls the overridden destroy, so the comments stay while their post goes.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table :comments do |t|
  t.references :post
  t.string :body
  t.datetime :deleted_at
end
# --- models
class Post < ApplicationRecord
  has_many :comments, dependent: :destroy
end

class Comment < ApplicationRecord
  belongs_to :post

  def destroy
    update!(deleted_at: Time.current)
  end
end
# --- data
Post.create!([{ title: "Hello" }, { title: "Again" }])
Comment.create!(post_id: 1, body: "Nice")
Comment.create!(post_id: 1, body: "Thanks")
Comment.create!(post_id: 2, body: "Hmm")
# --- run
Post.find(1).destroy
