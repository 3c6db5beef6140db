# Rails asks whether a join's alias is a table, and remembers the answer: only the first transaction begins.
# --- schema
create_table(:books) { |t| t.references :parent }
# --- models
class Book < ApplicationRecord
  has_many :children, class_name: "Book", foreign_key: :parent_id
  has_many :grandchildren, through: :children, source: :children
end
# --- data
Book.create!
# --- run
2.times do
  Book.find(1).grandchildren << Book.find(1)
rescue ActiveRecord::ActiveRecordError => error
  puts error.class
end
