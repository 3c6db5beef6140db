# After a save, a loaded record lists its attributes in the order in which they were first used.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table(:books) { |t| t.string :name; t.references :author }
# --- models
class Author < ApplicationRecord; end
class Book < ApplicationRecord
  belongs_to :author, optional: true
end
# --- data
Author.create!(name: "Ann")
Book.create!(name: "Emma", author_id: 1)
# --- run
book = Book.find(1)
book.update(author: nil)
p book
