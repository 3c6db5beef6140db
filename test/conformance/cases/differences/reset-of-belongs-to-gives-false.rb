# reset_author gives false for a belongs_to, and reset_book nil for a has_one.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table(:books) { |t| t.string :name; t.references :author }
# --- models
class Author < ApplicationRecord
  has_one :book
end
class Book < ApplicationRecord
  belongs_to :author
end
# --- data
Author.create!(name: "Ann")
Book.create!(name: "Emma", author_id: 1)
# --- run
p Book.find(1).reset_author, Author.find(1).reset_book
