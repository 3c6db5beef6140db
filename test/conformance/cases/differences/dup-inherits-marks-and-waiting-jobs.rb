# A dup keeps the marks of its original, and enqueues its destroy_async job again on commit.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table(:books) { |t| t.string :name; t.references :author }
# --- models
class Author < ApplicationRecord
  has_many :books, dependent: :destroy_async
end
class Book < ApplicationRecord; end
# --- data
Author.create!
Book.create!(author_id: 1)
# --- run
author = Author.find(1).destroy
author.dup.save
book = Book.find(1)
book.readonly!
book.mark_for_destruction
p book.dup.readonly?, book.dup.marked_for_destruction?
