# A cascade, row by row
# Each book and review is loaded and destroyed. What if compares every `dependent:` value.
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
  after_destroy { puts "Unlisted #{title}" }
end

class Review < ApplicationRecord
  belongs_to :book
end
# --- data
austen = Author.create!(name: "Austen")
melville = Author.create!(name: "Melville")
emma = austen.books.create!(title: "Emma")
austen.books.create!(title: "Persuasion")
moby_dick = melville.books.create!(title: "Moby-Dick")
emma.reviews.create!([{ stars: 5 }, { stars: 3 }])
moby_dick.reviews.create!(stars: 4)
# --- run
author = Author.find(1)
author.destroy
