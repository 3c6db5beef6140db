# Refusing to delete
# `destroy` returns false and says why. Try `author.delete`, which asks nobody.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table :books do |t|
  t.references :author
  t.string :title
end
# --- models
class Author < ApplicationRecord
  has_many :books, dependent: :restrict_with_error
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
author.destroy
author.errors.full_messages
