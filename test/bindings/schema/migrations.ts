/** Schemas whose tables, or whose error, must come out as they do on real Rails. */
const POSTS = "create_table(:posts) { |t| t.string :title }\n";
const inMigration = (version, body) =>
  `class Change < ActiveRecord::Migration[${version}]\n  def change\n${body}\n  end\nend\nChange.migrate(:up)`;
const EVERY_ERA = `create_table(:things, id: :integer) { |t| t.datetime :seen_at; t.timestamps; t.references :owner, polymorphic: true }
  create_table(:parts) { |t| t.references :thing }
  add_column :parts, :made_at, :datetime
  add_reference :parts, :maker
  add_timestamps :parts`;

export const MIGRATIONS = {
  "column types": `create_table :all do |t|
    t.string :a, :b, limit: 20; t.text :c; t.integer :d, limit: 2; t.bigint :e; t.float :f; t.decimal :g
    t.decimal :h, precision: 10, scale: 2; t.numeric :i, precision: 5; t.datetime :j; t.datetime :k, precision: nil
    t.timestamp :l; t.time :m; t.date :n; t.binary :o; t.blob :p; t.boolean :q; t.json :r; t.column :s, :uuid
    t.column :u, "varchar(9)"; t.string :v, collation: "NOCASE"; t.timestamps
  end`,
  defaults: `create_table :all do |t|
    t.string :a, default: "it's", null: false; t.string :b, default: 5; t.string :c, default: :draft
    t.integer :d, default: "7"; t.float :e, default: 2; t.decimal :f, default: "0.0"; t.decimal :g, default: 1.25
    t.boolean :h, default: true; t.boolean :i, default: "f"; t.json :j, default: { "a" => [1, nil] }
    t.date :k, default: "2020-01-02"; t.datetime :l, default: "2020-01-02 03:04"; t.time :m, default: "09:30"
    t.datetime :n, default: -> { "CURRENT_TIMESTAMP" }; t.string :o, default: -> { "lower('X')" }; t.binary :p, default: "a"
  end`,
  "primary keys": `create_table :a, id: :string
    create_table :b, id: :uuid
    create_table :c, primary_key: :code
    create_table :d, id: :bigint
    create_table(:e, id: false) { |t| t.string :code, primary_key: true }
    create_table :f, id: { type: :string, limit: 8 }
    create_table(:g, primary_key: [:x, :y]) { |t| t.integer :x; t.integer :y }
    create_table(:h, id: false) { |t| t.primary_key :number }
    create_table :i, id: :integer, default: nil`,
  references: `${POSTS}create_table :comments do |t|
    t.references :post, null: false, foreign_key: true
    t.belongs_to :parent, foreign_key: { to_table: :comments, on_delete: :cascade }, index: { unique: true }
    t.references :owner, polymorphic: true, null: false
    t.references :tag, type: :string, index: false
  end`,
  "join tables": `create_join_table :tags, :posts
    create_join_table(:music_records, :music_artists, column_options: { null: true }) { |t| t.index :music_record_id }
    create_join_table :a, :b, table_name: :links`,
  "foreign keys change places at each rebuild": `${POSTS}create_table :users
    create_table(:comments) { |t| t.references :post; t.references :user; t.references :editor; t.column :code, :uuid }
    add_foreign_key :comments, :posts, on_delete: :cascade
    add_foreign_key :comments, :users, on_delete: :restrict
    add_foreign_key :comments, :users, column: :editor_id, on_delete: :nullify, on_update: :cascade
    add_reference :comments, :reply, foreign_key: { to_table: :comments }`,
  "index names": `create_table(:subscriptions_of_members) { |t| t.string :organization_identifier; t.string :membership_identifier, index: true }
    add_index :subscriptions_of_members, [:organization_identifier, :membership_identifier], unique: true
    add_index :subscriptions_of_members, "lower(membership_identifier)", name: "lowered"
    add_index :subscriptions_of_members, :organization_identifier, where: "id > 1", order: :desc`,
  "changing columns": `${POSTS}add_column :posts, :views, :integer, default: 0, null: false
    add_column :posts, :slug, :string, null: false
    add_column :posts, :gone, :text
    add_index :posts, [:gone, :slug]
    add_index :posts, :title
    change_column :posts, :views, :bigint
    change_column_default :posts, :slug, from: nil, to: "x"
    change_column_null :posts, :title, false
    rename_column :posts, :title, :heading
    remove_column :posts, :gone, :text`,
  change_table: `${POSTS}create_table :users
    change_table :posts do |t|
      t.references :user, foreign_key: true
      t.boolean :draft, default: true
      t.timestamps null: true
      t.rename :title, :name
      t.index :name, unique: true
      t.remove :created_at
    end
    remove_reference :posts, :user, foreign_key: true`,
  "renaming and dropping tables": `${POSTS}create_table(:comments) { |t| t.references :post, foreign_key: true }
    create_table :spare
    add_index :posts, :title
    rename_table :posts, :articles
    rename_table :comments, :notes
    drop_table :spare
    drop_table :absent, if_exists: true
    change_column_null :notes, :post_id, false
    create_table :articles, if_not_exists: true`,
  "rows outlive a rebuild": `${POSTS}execute "INSERT INTO posts (title) VALUES ('Soup'), (NULL)"
    change_column_null :posts, :title, false, "None"
    rename_column :posts, :title, :name`,
  "check constraints": `create_table(:items) { |t| t.integer :price; t.check_constraint "price > 0" }
    execute "INSERT INTO items (price) VALUES (0)"`,
  "Schema.define": `ActiveRecord::Schema[7.1].define(version: 1) do
    create_table("posts", force: :cascade) { |t| t.datetime "at"; t.index ["at"], name: "by_time" }
    create_table("posts", force: :cascade) { |t| t.date "on"; t.index ["on"], name: "by_time" }
  end`,
  ...Object.fromEntries(
    ["4.2", "5.0", "5.2", "6.0", "6.1", "7.0", "8.0"].map((era) => [`Migration[${era}]`, inMigration(era, EVERY_ERA)]),
  ),
  reversible: inMigration(
    "8.0",
    `${POSTS}reversible { |dir| dir.up { add_column :posts, :a, :string }; dir.down { drop_table :posts } }`,
  ),
  "a table made twice": POSTS + POSTS,
  "a column made twice": "create_table(:posts) { |t| t.string :title; t.text :title }",
  "an own id column": "create_table(:posts) { |t| t.integer :id }",
  "an unknown option": "create_table(:posts) { |t| t.string :title, unique: true }",
  "an unknown table option": "create_table :posts, identifier: false",
  "an unknown index option": `${POSTS}add_index :posts, :title, uniq: true`,
  "an unknown action": `${POSTS}create_table(:comments) { |t| t.references :post, foreign_key: { on_delete: :destroy } }`,
  "a polymorphic foreign key":
    "create_table(:comments) { |t| t.references :owner, polymorphic: true, foreign_key: true }",
  "a scale without a precision": "create_table(:items) { |t| t.decimal :price, scale: 2 }",
  "a column for a missing table": "add_column :posts, :title, :string",
  "a foreign key for a missing table": `${POSTS}add_foreign_key :comments, :posts`,
  "a foreign key for a missing column": `${POSTS}create_table :comments\nadd_foreign_key :comments, :posts`,
  "an index made twice": `${POSTS}add_index :posts, :title\nadd_index :posts, :title`,
  "a column added twice": `${POSTS}add_column :posts, :title, :text`,
  "removing a missing index": `${POSTS}remove_index :posts, :title`,
  "renaming a missing column": `${POSTS}rename_column :posts, :name, :label`,
  "dropping a missing table": "drop_table :posts",
};
