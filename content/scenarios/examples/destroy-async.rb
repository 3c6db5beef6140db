# destroy_async leaves it to a job
# The books wait for a job. Remove the `#` from the last line to run it.
# --- schema
create_table(:authors) { |t| t.string :name }
create_table :books do |t|
  t.references :author
  t.string :title
end
# --- models
class Author < ApplicationRecord
  has_many :books, dependent: :destroy_async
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
# perform_enqueued_jobs
