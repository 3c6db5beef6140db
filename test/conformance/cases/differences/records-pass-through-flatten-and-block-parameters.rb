# A record is no array: flatten keeps it, and a block with two parameters takes it whole.
# --- schema
create_table(:posts)
# --- models
class Post < ApplicationRecord; end
# --- data
2.times { Post.create! }
# --- run
[Post.first, [Post.last]].flatten.each { |post, other| p post.destroy.id, other }
