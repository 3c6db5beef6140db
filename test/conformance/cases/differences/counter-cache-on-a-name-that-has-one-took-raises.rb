# A has_one of the same name replaces the belongs_to, whose counter callback remains.
# --- schema
create_table(:authors) { |t| t.references :book; t.integer :books_count }
create_table(:books) { |t| t.references :author }
# --- models
class Author < ApplicationRecord; end
class Book < ApplicationRecord
  belongs_to :author, optional: true, counter_cache: true
  has_one :author
end
# --- data
Book.insert_all([{ id: 1 }])
# --- run
Book.find(1).update(author_id: 1)
