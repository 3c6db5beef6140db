# A before_add hook that throws :abort makes build give nil.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table(:books) { |t| t.string :name; t.references :author }
# --- models
class Author < ApplicationRecord
  has_many :books, before_add: ->(_author, _book) { throw :abort }
end
class Book < ApplicationRecord; end
# --- data
Author.create!(name: "Ann")
Book.create!(name: "Emma", author_id: 1)
# --- run
author = Author.find(1)
p author.books.build(name: "Sanditon"), author.books.size
