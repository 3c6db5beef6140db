# A counter cache goes stale
# `delete` runs no callbacks, so the author still counts the book. Switch the operation to `destroy`.
# --- schema
create_table :authors do |t|
  t.string :name
  t.integer :books_count, default: 0
end
create_table :books do |t|
  t.references :author, foreign_key: true
  t.string :title
end
# --- models
class Author < ApplicationRecord
  has_many :books, dependent: :destroy
end

class Book < ApplicationRecord
  belongs_to :author, counter_cache: true
end
# --- data
austen = Author.create!(name: "Austen")
melville = Author.create!(name: "Melville")
austen.books.create!([{ title: "Emma" }, { title: "Persuasion" }])
melville.books.create!(title: "Moby-Dick")
# --- run
book = Book.find(1)
book.delete
