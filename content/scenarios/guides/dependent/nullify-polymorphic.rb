# :nullify on a polymorphic association clears the type with the id.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:authors) { |t| t.string :name }
create_table(:likes) { |t| t.references :likeable, polymorphic: true }
# --- models
class Post < ApplicationRecord
  has_many :likes, as: :likeable, dependent: :nullify
end

class Author < ApplicationRecord
  has_many :likes, as: :likeable
end

class Like < ApplicationRecord
  belongs_to :likeable, polymorphic: true, optional: true
end
# --- data
Like.create!(likeable: Post.create!(title: "Hello"))
Like.create!(likeable: Author.create!(name: "Ann"))
# --- run
Post.find(1).destroy
