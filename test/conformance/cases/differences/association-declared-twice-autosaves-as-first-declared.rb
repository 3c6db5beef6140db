# The saving method is defined once, so autosave on a second declaration does not save.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table(:books) { |t| t.string :name; t.references :author }
# --- models
class Author < ApplicationRecord; end
class Book < ApplicationRecord
  belongs_to :author
  belongs_to :author, autosave: true
end
# --- data
Author.create!(name: "Ann")
Book.create!(name: "Emma", author_id: 1)
# --- run
book = Book.find(1)
book.author.name = "Jane"
p book.save
