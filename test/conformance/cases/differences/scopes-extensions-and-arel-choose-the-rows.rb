# A scope's `extending` reaches the collection, a class method may share a name with Kernel's, and Arel compares.
# --- schema
create_table(:posts)
create_table(:comments) { |t| t.references :post; t.string :body; t.json :meta }
# --- models
module Prunable
  def prune = destroy(first)
end
class Post < ApplicationRecord
  has_many :comments, -> { extending Prunable }
  has_many :open_comments, -> { open }, class_name: "Comment", dependent: :delete_all
end
class Comment < ApplicationRecord
  def self.open = where(arel_table[:id].gt(2).or(arel_table[:body].matches("x%")).and(arel_table[:body].not_eq(nil)))
end
# --- data
Post.create!(comments: %w[a b c].map { |body| Comment.new(body: body, meta: { seen: 1 }) })
# --- run
comment = Comment.find(2)
comment.meta["seen"] += 1
comment.save!
Post.transaction do |transaction|
  transaction.after_commit { puts "committed" }
  Post.first.comments.prune
end
Post.first.destroy
