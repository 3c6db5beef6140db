# Without its id, the entry is taken for a new comment and dropped.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:comments) { |t| t.references :post; t.string :body }
# --- models
class Post < ApplicationRecord
  has_many :comments
  accepts_nested_attributes_for :comments, allow_destroy: true
end

class Comment < ApplicationRecord
  belongs_to :post
  after_destroy { puts "comment #{id} destroyed" }
end
# --- data
Post.create!([{ title: "Hello" }, { title: "Again" }])
Comment.create!(post_id: 1, body: "Nice")
Comment.create!(post_id: 1, body: "Thanks")
Comment.create!(post_id: 2, body: "Hmm")
# --- params
# post[comments_attributes][0][id]=1
# post[comments_attributes][0][_destroy]=1
# --- run
permitted = params.require(:post).permit(
  comments_attributes: [:body, :_destroy]
)
Post.find(1).update!(permitted)
