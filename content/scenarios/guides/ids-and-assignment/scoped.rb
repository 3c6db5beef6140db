# A through association scoped on the join table removes only the links in its scope.
# --- schema
create_table(:posts) { |t| t.string :title }
create_table(:authors) { |t| t.string :name }
create_table :credits do |t|
  t.references :post
  t.references :author
  t.string :role
end
# --- models
class Post < ApplicationRecord
  has_many :credits
  has_many :editors, -> { where(credits: { role: "editor" }) },
    through: :credits, source: :author
end

class Author < ApplicationRecord
end

class Credit < ApplicationRecord
  belongs_to :post
  belongs_to :author
end
# --- data
Post.create!(title: "Hello")
Author.create!(name: "Ann")
Credit.create!(post_id: 1, author_id: 1, role: "writer")
Credit.create!(post_id: 1, author_id: 1, role: "editor")
# --- run
Post.find(1).editor_ids = []
