# Destroying a record builds all its attributes, so reading a key afterwards does not move it forward.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table(:books) { |t| t.string :name; t.references :author }
# --- models
class Author < ApplicationRecord; end
class Book < ApplicationRecord
  belongs_to :author
end
# --- data
Author.create!(name: "Ann")
Book.create!(name: "Emma", author_id: 1)
# --- run
book = Book.find(1)
ApplicationRecord.transaction { book.destroy; book.author; book.save }
p book.update(name: "Persuasion") rescue puts "frozen"
p book
