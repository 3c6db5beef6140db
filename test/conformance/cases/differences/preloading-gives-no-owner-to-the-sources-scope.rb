# Only the preloaded association's own scope gets the owner; the scope of its source gets nil.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table(:books) { |t| t.string :name; t.references :author }
# --- models
class Author < ApplicationRecord
  has_one :namesake, ->(author) { where(name: author.name) }, class_name: "Book"
end
class Book < ApplicationRecord
  belongs_to :author
  has_one :namesake, through: :author
end
# --- data
Author.create!(name: "Ann")
Book.create!(name: "Emma", author_id: 1)
# --- run
Book.includes(:namesake).destroy_all
