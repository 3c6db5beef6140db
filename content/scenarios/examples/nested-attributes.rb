# Nested attributes and _destroy
# Take `allow_destroy: true` away, and `_destroy` is ignored without a word.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table :books do |t|
  t.references :author, foreign_key: true
  t.string :title
end
# --- models
class Author < ApplicationRecord
  has_many :books, dependent: :destroy
  accepts_nested_attributes_for :books, allow_destroy: true
end

class Book < ApplicationRecord
  belongs_to :author
end
# --- data
austen = Author.create!(name: "Austen")
melville = Author.create!(name: "Melville")
austen.books.create!([{ title: "Emma" }, { title: "Persuasion" }])
melville.books.create!(title: "Moby-Dick")
# --- run
author = Author.find(1)
author.update!(books_attributes: [{ id: 1, _destroy: "1" }])
