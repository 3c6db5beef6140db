# A has_one of the same name replaces the belongs_to, whose saving callback remains.
# --- schema
create_table(:authors) { |t| t.references :book }
create_table(:books) { |t| t.references :author }
# --- models
class Author < ApplicationRecord
  belongs_to :book
end
class Book < ApplicationRecord
  belongs_to :author, optional: true
  has_one :author
end
# --- data
Author.insert_all([{ id: 1 }])
# --- run
Author.find(1).create_book!
