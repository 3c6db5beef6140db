# With no dependent option, the old profile must be saved without an author, and cannot be.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table(:profiles) { |t| t.references :author; t.string :bio }
# --- models
class Author < ApplicationRecord
  has_one :profile
end

class Profile < ApplicationRecord
  belongs_to :author
end
# --- data
Author.create!(name: "Ann")
Profile.create!(author_id: 1, bio: "Writes Ruby")
# --- run
Author.find(1).profile = Profile.new(bio: "Second")
