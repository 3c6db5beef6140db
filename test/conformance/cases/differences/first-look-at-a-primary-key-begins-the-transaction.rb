# A table's key is looked up apart from its columns, and that too sends the lazy BEGIN.
# --- schema
create_table(:authors)
create_table(:books)
create_join_table :authors, :books
# --- models
class Author < ApplicationRecord
  has_and_belongs_to_many :books
end
class Book < ApplicationRecord; end
# --- data
Author.create!
Book.create!
# --- run
author = Author.new
p author.books.empty?
author.destroy
