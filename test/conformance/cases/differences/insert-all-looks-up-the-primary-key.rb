# After insert_all the key is known, so destroying an unsaved owner sends nothing.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table(:books) { |t| t.string :name; t.references :author }
# --- models
class Author < ApplicationRecord
  has_many :books, dependent: :destroy
end
class Book < ApplicationRecord; end
# --- data
Author.insert_all([{ name: "Ann" }])
Book.insert_all([{ name: "Emma" }])
# --- run
p Author.new.destroy.destroyed?
