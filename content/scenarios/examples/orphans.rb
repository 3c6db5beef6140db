# delete_all orphans the grandchildren
# The books go in one statement, so their own `dependent: :destroy` never runs.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table :books do |t|
  t.references :author
  t.string :title
end
create_table :reviews do |t|
  t.references :book
  t.integer :stars
end
# --- models
class Author < ApplicationRecord
  has_many :books, dependent: :delete_all
end

class Book < ApplicationRecord
  belongs_to :author
  has_many :reviews, dependent: :destroy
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
