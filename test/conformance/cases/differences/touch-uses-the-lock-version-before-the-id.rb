# Optimistic locking reads the version before the id, which shows in the order of attributes.
# --- schema
create_table(:books) { |t| t.string :name; t.integer :lock_version, default: 0; t.timestamps }
# --- models
class Book < ApplicationRecord; end
# --- data
Book.create!(name: "Emma")
# --- run
book = Book.find(1)
ApplicationRecord.transaction { book.touch; book.destroy }
p book
