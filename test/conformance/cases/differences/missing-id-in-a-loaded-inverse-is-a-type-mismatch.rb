# With inverse_of and a loaded target, an unknown id is found as nil, which is not a record.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table(:books) { |t| t.string :name; t.references :author }
# --- models
class Author < ApplicationRecord
  has_many :books, inverse_of: :author
end
class Book < ApplicationRecord
  belongs_to :author
end
# --- data
Author.create!(name: "Ann")
Book.create!(name: "Emma", author_id: 1)
# --- run
author = Author.find(1)
author.books.load
p author.books.find([9])
begin
  author.books.delete(9)
rescue ActiveRecord::ActiveRecordError => error
  puts error.class
end
