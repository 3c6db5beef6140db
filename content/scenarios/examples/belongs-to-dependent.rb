# One book takes its author with it
# `dependent: :destroy` on a `belongs_to` removes the parent, whoever else points at it.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table :books do |t|
  t.references :author
  t.string :title
end
# --- models
class Author < ApplicationRecord
  has_many :books
end

class Book < ApplicationRecord
  belongs_to :author, dependent: :destroy
end
# --- data
austen = Author.create!(name: "Austen")
melville = Author.create!(name: "Melville")
austen.books.create!([{ title: "Emma" }, { title: "Persuasion" }])
melville.books.create!(title: "Moby-Dick")
# --- run
book = Book.find(1)
book.destroy
