# In a transaction, a failed replacement leaves the old profile in place.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table(:profiles) { |t| t.references :author; t.string :bio }
# --- models
class Author < ApplicationRecord
  has_one :profile, dependent: :destroy
end

class Profile < ApplicationRecord
  belongs_to :author
  validates :bio, presence: true
end
# --- data
Author.create!(name: "Ann")
Profile.create!(author_id: 1, bio: "Writes Ruby")
# --- run
author = Author.find(1)
author.transaction { author.create_profile!(bio: "") }
