# A guard that comes too late
# The books are gone before the guard looks for them. Add `prepend: true` to the `before_destroy`.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table :books do |t|
  t.references :author, foreign_key: true
  t.string :title
end
# --- models
class Author < ApplicationRecord
  has_many :books, dependent: :destroy
  before_destroy :keep_if_published

  private

  def keep_if_published
    throw :abort if books.exists?
  end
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
