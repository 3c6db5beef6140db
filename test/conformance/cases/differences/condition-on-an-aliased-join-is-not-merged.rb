# The type condition of as: and that of source_type: name the alias in two ways, so both stay.
# --- schema
create_table(:books) { |t| t.references :owner, polymorphic: true }
# --- models
class Book < ApplicationRecord
  belongs_to :owner, polymorphic: true, optional: true
  has_many :parts, as: :owner, class_name: "Book"
  has_many :books, through: :parts, source: :owner, source_type: "Book"
end
# --- data
Book.create!
# --- run
p Book.find(1).books.to_a
