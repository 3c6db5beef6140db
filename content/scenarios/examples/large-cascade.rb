# Ten thousand DELETEs
# Every review is loaded and destroyed. Change `:destroy` to `:delete_all` on the reviews.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table :books do |t|
  t.references :author, foreign_key: true
  t.string :title
end
create_table :reviews do |t|
  t.references :book, foreign_key: true
  t.integer :stars
end
# --- models
class Author < ApplicationRecord
  has_many :books, dependent: :destroy
end

class Book < ApplicationRecord
  belongs_to :author
  has_many :reviews, dependent: :destroy
end

class Review < ApplicationRecord
  belongs_to :book
end
# --- data
author = Author.create!(name: "Prolific")
100.times do |number|
  book = author.books.create!(title: "Volume #{number + 1}")
  Review.insert_all((1..100).map { { book_id: book.id, stars: 4 } })
end
# --- run
author = Author.find(1)
author.destroy
