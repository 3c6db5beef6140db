# build_profile destroys the old profile before the new one is saved.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table(:profiles) { |t| t.references :author; t.string :bio }
# --- models
class Author < ApplicationRecord
  has_one :profile, dependent: :destroy
end

class Profile < ApplicationRecord
  belongs_to :author
end
# --- data
Author.create!(name: "Ann")
Profile.create!(author_id: 1, bio: "Writes Ruby")
# --- run
Author.find(1).build_profile(bio: "Never saved")
