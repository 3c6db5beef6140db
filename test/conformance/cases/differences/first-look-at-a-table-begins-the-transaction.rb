# Nothing is deleted, but reading the join table's columns for the first time sends the lazy BEGIN.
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
Author.new.destroy
Author.new.destroy
