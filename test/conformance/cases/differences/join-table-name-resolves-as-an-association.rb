# A through names its join table in a nested where, which resolves the target's association of that name.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table(:books) { |t| t.string :name; t.references :author }
# --- models
class Author < ApplicationRecord
  has_many :books
end
class Book < ApplicationRecord
  belongs_to :author
  has_many :siblings, through: :author, source: :books
  has_many :authors, through: :siblings
end
# --- data
Author.create!(name: "Ann")
Book.create!(name: "Emma", author_id: 1)
# --- run
p Book.find(1).siblings.to_a
