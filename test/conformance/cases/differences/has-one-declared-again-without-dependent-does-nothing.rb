# The first declaration's callback still loads the target, and then finds no option.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table(:books) { |t| t.string :name; t.references :author }
# --- models
class Author < ApplicationRecord
  has_one :book, dependent: :destroy
  has_one :book
end
class Book < ApplicationRecord; end
# --- data
Author.create!(name: "Ann")
Book.create!(name: "Emma", author_id: 1)
# --- run
Author.find(1).destroy
