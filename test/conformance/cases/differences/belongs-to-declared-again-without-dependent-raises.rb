# The first declaration's callback sends the missing option, nil, to the parent.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table(:books) { |t| t.string :name; t.references :author }
# --- models
class Author < ApplicationRecord; end
class Book < ApplicationRecord
  belongs_to :author, dependent: :destroy
  belongs_to :author
end
# --- data
Author.create!(name: "Ann")
Book.create!(name: "Emma", author_id: 1)
# --- run
Book.find(1).destroy
