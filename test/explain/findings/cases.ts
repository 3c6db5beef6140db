/** For each check, code that has the fault, and the nearest code that does not. */

const classes = (bodies) =>
  Object.entries(bodies)
    .map(([name, body]) => `class ${name.includes("<") ? name : `${name} < ApplicationRecord`}\n${body}\nend\n`)
    .join("");

/** Posts, comments, likes, tags and taggings, with these options on the comments' and the likes' keys. */
const blog = (bodies, comment = "", like = "") => ({
  schema: `create_table(:posts) { |t| t.string :type }
create_table(:tags) { |t| t.integer :comments_count, default: 0 }
create_table(:comments) { |t| t.references :post${comment && `, ${comment}`}; t.references :tag; t.boolean :spam, default: false; t.integer :state, null: false; t.datetime :deleted_at; t.string :type }
create_table(:likes) { |t| t.references :comment${like && `, ${like}`} }
create_table(:taggings) { |t| t.references :post; t.references :tag }
create_join_table :comments, :tags`,
  models: classes({ Post: "", Comment: "", Like: "", Tag: "", Tagging: "", ...bodies }),
});

const comments = (option) => `has_many :comments, dependent: :${option}`;
const KEY = "foreign_key: true";
const onDelete = (action) => `foreign_key: { on_delete: :${action} }`;
const GUARD = "def check\nthrow :abort if busy?\nend\ndef busy? = comments.any?";
const THROUGH = "has_many :taggings, dependent: :destroy\nhas_many :tags, through: :taggings";
const JOIN = "belongs_to :post\nbelongs_to :tag";
const LIKES = "has_many :likes, dependent: :destroy";

export const FAULTY = [
  [
    "scope-hides-children",
    "warning",
    "another cascade may take them",
    blog(
      {
        Post: `has_many :comments, -> { where(spam: false) }, dependent: :destroy\nhas_one :tag, foreign_key: :comments_count, dependent: :destroy`,
        Tag: comments("destroy"),
      },
      KEY,
    ),
  ],
  [
    "guard-after-dependent",
    "error",
    "a guard by method",
    blog({ Post: `${comments("destroy")}\nbefore_destroy :check\n${GUARD}` }),
  ],
  [
    "guard-after-dependent",
    "error",
    "a guard on a through",
    blog({ Post: `${THROUGH}\nbefore_destroy { throw :abort if tags.any? }`, Tagging: JOIN }),
  ],
  [
    "guard-after-dependent",
    "warning",
    "a reader",
    blog({ Post: `${comments("delete_all")}\nbefore_destroy { |post| p post.comment_ids }` }),
  ],
  [
    "belongs-to-dependent",
    "error",
    "takes siblings",
    blog({ Post: comments("destroy"), Comment: "belongs_to :post, dependent: :destroy" }),
  ],
  [
    "belongs-to-dependent",
    "error",
    "orphans siblings",
    blog({ Post: "has_many :comments", Comment: "belongs_to :post, dependent: :delete" }),
  ],
  [
    "belongs-to-dependent",
    "error",
    "trips on siblings",
    blog({ Post: "has_many :comments", Comment: "belongs_to :post, dependent: :destroy" }, KEY),
  ],
  [
    "belongs-to-dependent",
    "error",
    "takes a shared tag",
    blog({ Post: THROUGH, Tagging: `${JOIN}, dependent: :destroy` }),
  ],
  ["nullify-not-null", "error", "by option", blog({ Post: comments("nullify") }, "null: false")],
  ["nullify-not-null", "error", "by foreign key", blog({}, `null: false, ${onDelete("nullify")}`)],
  ["async-against-foreign-key", "error", "refused", blog({ Post: comments("destroy_async") }, KEY)],
  [
    "async-against-foreign-key",
    "warning",
    "overtaken",
    blog({ Post: comments("destroy_async"), Comment: "after_destroy :log" }, onDelete("cascade")),
  ],
  ["broken-through", "error", "two sources", blog({ Post: THROUGH, Tagging: `${JOIN}\nhas_many :tags` })],
  ["missing-foreign-key", "hint", "in a tree", blog({ Comment: 'belongs_to :post, class_name: "Comment"' })],
  ["broken-through", "error", "no source", blog({ Post: THROUGH })],
  ["broken-through", "error", "no first step", blog({ Post: "has_many :tags, through: :taggings" })],
  [
    "broken-through",
    "error",
    "wrong order",
    blog({ Post: "has_many :tags, through: :taggings\nhas_many :taggings", Tagging: JOIN }),
  ],
  [
    "scope-hides-children",
    "warning",
    "own scope",
    blog({ Post: "has_many :comments, -> { where(spam: false) }, dependent: :destroy" }),
  ],
  [
    "scope-hides-children",
    "error",
    "default scope",
    blog(
      { Post: comments("destroy"), Comment: "scope :kept, -> { where(deleted_at: nil) }\ndefault_scope { kept }" },
      KEY,
    ),
  ],
  [
    "scope-hides-children",
    "warning",
    "enum scope",
    blog({ Post: "has_one :comment, -> { live }, dependent: :destroy", Comment: "enum :state, %i[live held]" }),
  ],
  [
    "delete-skips-callbacks",
    "warning",
    "a callback",
    blog({ Post: comments("delete_all"), Comment: "after_destroy_commit :log" }),
  ],
  [
    "delete-skips-callbacks",
    "warning",
    "a subclass's callback",
    blog({ Post: comments("delete_all"), "Reply < Comment": "before_destroy :log" }),
  ],
  [
    "delete-skips-callbacks",
    "warning",
    "grandchildren",
    blog({ Post: "has_one :comment, dependent: :delete", Comment: LIKES }),
  ],
  [
    "delete-skips-callbacks",
    "warning",
    "join rows",
    blog({ Post: comments("delete_all"), Comment: "has_and_belongs_to_many :tags" }),
  ],
  [
    "delete-skips-callbacks",
    "warning",
    "a counter",
    blog({ Post: comments("delete_all"), Comment: "belongs_to :tag, counter_cache: true" }),
  ],
  [
    "delete-skips-callbacks",
    "error",
    "grandchildren with a key",
    blog({ Post: comments("delete_all"), Comment: LIKES }, "", KEY),
  ],
  ["foreign-key-blocks-destroy", "error", "no option", blog({ Post: "has_many :comments" }, KEY)],
  ["foreign-key-blocks-destroy", "error", "no association", blog({}, KEY)],
  [
    "ids-skips-join-callbacks",
    "warning",
    "a callback",
    blog({ Post: THROUGH, Tagging: `${JOIN}\nafter_destroy :log` }),
  ],
  [
    "commit-callback-replaced",
    "warning",
    "two short forms",
    blog({ Post: "after_destroy_commit :sync\nafter_create_commit :sync" }),
  ],
  ["duplicate-association", "warning", "a lost option", blog({ Post: `${comments("destroy")}\nhas_many :comments` })],
  ["duplicate-association", "hint", "the same twice", blog({ Post: "has_many :comments\nhas_many :comments" })],
  [
    "dependent-disagrees",
    "warning",
    "refuses or cascades",
    blog({ Post: comments("restrict_with_exception") }, onDelete("cascade")),
  ],
  ["dependent-disagrees", "hint", "destroys or nullifies", blog({ Post: comments("destroy") }, onDelete("nullify"))],
  ["missing-dependent", "warning", "orphans", blog({ Post: "has_one :comment" })],
  [
    "unchecked-destroy",
    "warning",
    "can be refused",
    blog({
      Post: "has_many :comments\ndef purge\ncomments.each(&:destroy)\nend",
      Comment: "has_many :likes, dependent: :restrict_with_error",
    }),
  ],
  [
    "unchecked-destroy",
    "hint",
    "cannot be refused yet",
    blog({ Comment: "belongs_to :post\nafter_destroy { post.destroy if spam }" }),
  ],
  ["destroy-overridden", "hint", "an own destroy", blog({ Post: "def destroy = super" })],
  ["destroy-could-delete", "hint", "nothing to run", blog({ Post: comments("destroy") })],
  ["missing-foreign-key", "hint", "no constraint", blog({ Comment: "belongs_to :post" })],
  ["unindexed-foreign-key", "hint", "no index", blog({ Comment: "belongs_to :post" }, "index: false")],
];

export const SOUND = [
  [
    "delete-skips-callbacks",
    "has_one through ignores the option",
    blog({
      Post: "has_one :tagging\nhas_one :tag, through: :tagging, dependent: :delete",
      Tagging: `${JOIN}\nafter_destroy :log`,
    }),
  ],
  [
    "guard-after-dependent",
    "prepended",
    blog({ Post: `${comments("destroy")}\nbefore_destroy :check, prepend: true\n${GUARD}` }),
  ],
  [
    "guard-after-dependent",
    "declared first",
    blog({ Post: `before_destroy :check\n${comments("destroy")}\n${GUARD}` }),
  ],
  [
    "guard-after-dependent",
    "about something else",
    blog({ Post: `${comments("destroy")}\nbefore_destroy { throw :abort if id == 1 }` }),
  ],
  [
    "belongs-to-dependent",
    "an only child",
    blog({ Post: "has_one :comment", Comment: "belongs_to :post, dependent: :destroy" }),
  ],
  ["nullify-not-null", "a nullable key", blog({ Post: comments("nullify") })],
  ["async-against-foreign-key", "no key", blog({ Post: comments("destroy_async") })],
  ["broken-through", "a gem may supply the source", blog({ Post: THROUGH, Tagging: "acts_as_tagging" })],
  ["scope-hides-children", "an order", blog({ Post: "has_many :comments, -> { order(:spam) }, dependent: :destroy" })],
  [
    "scope-hides-children",
    "an unscoped twin",
    blog({
      Post: `has_many :junk, -> { where(spam: true) }, class_name: "Comment", dependent: :destroy\n${comments("destroy")}`,
    }),
  ],
  [
    "scope-hides-children",
    "two scopes that cover every row",
    blog({
      Post: `has_many :comments, -> { where(deleted_at: nil) }, dependent: :destroy
        has_many :removed, -> { where.not(deleted_at: nil) }, class_name: "Comment", dependent: :destroy`,
    }),
  ],
  [
    "scope-hides-children",
    "a cascade",
    blog({ Post: "has_many :comments, -> { where(spam: false) }, dependent: :destroy" }, onDelete("cascade")),
  ],
  [
    "delete-skips-callbacks",
    "a callback on create",
    blog({ Post: comments("delete_all"), Comment: "after_create_commit :log" }),
  ],
  [
    "delete-skips-callbacks",
    "a cascade below",
    blog({ Post: comments("delete_all"), Comment: LIKES }, "", onDelete("cascade")),
  ],
  [
    "foreign-key-blocks-destroy",
    "a callback clears up",
    blog({ Post: "before_destroy { Comment.delete_by(post_id: id) }" }, KEY),
  ],
  ["foreign-key-blocks-destroy", "a deliberate restriction", blog({}, onDelete("restrict"))],
  [
    "foreign-key-blocks-destroy",
    "a through clears up",
    blog({ Post: "has_many :comments\nhas_many :tags, through: :comments, dependent: :destroy", Comment: JOIN }, KEY),
  ],
  [
    "ids-skips-join-callbacks",
    "dependent on the through",
    blog({ Post: `${THROUGH}, dependent: :destroy`, Tagging: `${JOIN}\nafter_destroy :log` }),
  ],
  ["commit-callback-replaced", "two methods", blog({ Post: "after_destroy_commit :drop\nafter_create_commit :add" })],
  [
    "duplicate-association",
    "a subclass's own",
    blog({ Post: "has_many :comments", "Draft < Post": "has_many :comments" }),
  ],
  ["dependent-disagrees", "both delete", blog({ Post: comments("destroy") }, onDelete("cascade"))],
  ["missing-dependent", "orphans are meant", blog({ Post: "has_many :comments, dependent: nil" })],
  [
    "unchecked-destroy",
    "the result is used",
    blog({ Comment: "belongs_to :post\ndef purge\nreturn unless post.destroy\ndestroy\nend" }),
  ],
  ["destroy-could-delete", "a gem's macro", blog({ Post: comments("destroy"), Comment: "has_paper_trail" })],
  ["missing-foreign-key", "a constraint", blog({ Comment: "belongs_to :post" }, KEY)],
  ["unindexed-foreign-key", "an index", blog({ Comment: "belongs_to :post" })],
];
