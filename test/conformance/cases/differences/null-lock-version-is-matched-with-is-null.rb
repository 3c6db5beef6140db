# A NULL lock_version reads as 0, but the DELETE looks for NULL.
# --- schema
create_table(:posts) { |t| t.integer :lock_version }
# --- models
class Post < ApplicationRecord; end
# --- data
Post.insert_all([{ lock_version: 0 }])
Post.update_all("lock_version = NULL")
# --- run
p Post.first.destroy.lock_version
