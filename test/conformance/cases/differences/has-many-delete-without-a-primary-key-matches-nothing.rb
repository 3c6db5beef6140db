# Rows with no primary key cannot be named, so has_many's delete sends an UPDATE that matches nothing.
# --- schema
create_table(:posts)
create_table(:visits, id: false) { |t| t.references :post }
# --- models
class Post < ApplicationRecord
  has_many :visits
end
class Visit < ApplicationRecord; end
# --- data
Post.create!(visits: [Visit.new, Visit.new])
# --- run
Post.first.visits.delete(Visit.take)
Post.first.visits.delete(*Visit.all)
