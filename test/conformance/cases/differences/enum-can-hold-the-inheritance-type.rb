# A type column may be an enum: rows load as their subclass, and a subclass deletes by the stored number.
# --- schema
create_table(:seats) { |t| t.integer :type }
# --- models
class Seat < ApplicationRecord
  enum :type, %i[Seat Bench]
end
class Bench < Seat; end
# --- data
Bench.create!
Seat.create!(type: "Seat")
# --- run
p Seat.all.map(&:class).map(&:name), Bench.delete_all
