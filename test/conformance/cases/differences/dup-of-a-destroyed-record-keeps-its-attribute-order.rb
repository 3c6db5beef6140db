# Only the dup of a persisted record starts from the defaults; any other keeps its order and its changes.
# --- schema
create_table(:books) { |t| t.string :name; t.integer :lock_version, default: 0; t.timestamps }
# --- models
class Book < ApplicationRecord; end
# --- data
Book.create!(name: "Emma")
# --- run
copy = Book.find(1).destroy.dup
p copy.changes, copy.save
