import { describe, expect, test } from "vitest";
import { loadEngine } from "../../../playground/scenario/load-engine.ts";
import { EMPTY_SCENARIO } from "../../../playground/scenario/scenario.ts";

const engine = await loadEngine();
const classes = (bodies) =>
  Object.entries(bodies)
    .map(([name, body]) => `class ${name.includes("<") ? name : `${name} < ApplicationRecord`}\n${body}\nend\n`)
    .join("");

function run(bodies, sections = {}) {
  const result = engine.run(
    { ...EMPTY_SCENARIO, models: classes(bodies), run: "nil", ...sections },
    { sampleData: true },
  );
  expect(result.error).toBeNull();
  return result;
}

const columns = (result, table) =>
  Object.fromEntries(
    result.schema.find(({ name }) => name === table).columns.map(({ name, sqlType }) => [name, sqlType.toLowerCase()]),
  );
const allValid = (...models) => `[${models}].each { |model| model.find_each(&:validate!) }`;

describe("the inferred schema", () => {
  test("two classes are enough for an answer", () => {
    const result = run(
      { Post: "has_many :comments, dependent: :destroy", Comment: "belongs_to :post" },
      { run: "Post.first.destroy" },
    );
    expect(result.startRows.comments).toHaveLength(3);
    expect(result.tables.comments).toEqual([{ id: 3, name: "Comment 3", post_id: 2 }]);
    expect(result.inferred.data).toContain('Comment.create!(name: "Comment 1", post_id: 1)');
  });

  test("has the columns that associations rest on", () => {
    const result = run({
      Post: "has_many :comments, as: :target\nhas_and_belongs_to_many :tags\nbelongs_to :shop, primary_key: :code, foreign_key: :shop_code",
      "Draft < Post": "",
      Comment: "belongs_to :target, polymorphic: true, counter_cache: true, touch: :commented_at",
      Tag: "",
      Shop: "",
    });
    expect(columns(result, "posts")).toEqual({
      id: "integer",
      type: "varchar",
      shop_code: "varchar",
      comments_count: "integer",
      commented_at: "datetime(6)",
      created_at: "datetime(6)",
      updated_at: "datetime(6)",
    });
    expect(columns(result, "posts_tags")).toEqual({ post_id: "integer", tag_id: "integer" });
    expect(result.tables.comments.map((row) => row.target_type)).toEqual(["Post", "Post", "Post"]);
    expect(result.tables.posts.map((row) => row.comments_count)).toEqual([2, 1, 0]);
    expect(result.tables.posts_tags).toHaveLength(3);
  });

  test("has the attributes that the code uses, and no method among them", () => {
    const result = run(
      {
        Post: `has_many :comments, -> { where(approved: true).order(:position) }
          accepts_nested_attributes_for :comments
          enum :status, %i[draft live]
          attr_accessor :force
          scope :cheap, -> { where("price < ? AND kind = 'a = b'", 5) }
          before_destroy :log, unless: :pinned?
          def log
            puts "#{slug} #{force} #{draft?} #{label} #{comments.map(&:author_name)}"
            notify_everyone
          end
          def label = title_was`,
        Comment: "belongs_to :post",
      },
      {
        data: 'post = Post.create!(views: 3, comments_attributes: [{ body: "Hi" }])\npost.seen_at = Time.current',
        params: "# post[summary]=x\n# post[comments_attributes][0][mood]=y\n# post[comments_attributes][0][_destroy]=1",
      },
    );
    expect(columns(result, "posts")).toEqual({
      id: "integer",
      status: "integer",
      views: "integer",
      seen_at: "datetime(6)",
      price: "integer",
      kind: "varchar",
      pinned: "boolean",
      slug: "varchar",
      title: "varchar",
      summary: "varchar",
    });
    expect(Object.keys(columns(result, "comments")).sort()).toEqual([
      "approved",
      "author_name",
      "body",
      "id",
      "mood",
      "position",
      "post_id",
    ]);
  });

  test("supplies a class that was not pasted, and says so", () => {
    const result = run(
      { Post: "belongs_to :author\nhas_many :taggings\nhas_many :tags, through: :taggings", Tag: "" },
      { run: "Post.first.tag_ids = [2]" },
    );
    expect(result.tables.taggings.map((row) => [row.post_id, row.tag_id])).toEqual([
      [1, 2],
      [2, 1],
    ]);
    expect(result.notes.map(({ message }) => message).join()).toMatch(/Author.*Tagging|Tagging.*Author/);
  });
});

describe("sample rows", () => {
  test("meet validations", () => {
    const result = run(
      {
        User: `ROLES = %w[owner guest].freeze
          has_one :profile
          validates :email, presence: true, uniqueness: true, format: { with: /\\A\\S+@\\S+\\z/ }
          validates :handle, format: { with: /\\A[a-z]+\\z/ }, length: { in: 10..12 }
          validates :role, inclusion: { in: ROLES }
          validates :age, numericality: { greater_than: 17 }`,
        Profile: "belongs_to :user\nvalidates :bio, presence: true",
      },
      { run: allValid("User", "Profile") },
    );
    expect(result.tables.profiles.map((row) => row.user_id)).toEqual([1, 2, 3]);
  });

  test("meet NOT NULL, unique indexes and foreign keys, also in a cycle", () => {
    const result = run(
      {
        Team: 'has_many :users\nbelongs_to :captain, class_name: "User", optional: true',
        User: "belongs_to :team, counter_cache: true\nafter_create { Mailer.welcome(self) }",
        Follow: 'belongs_to :from, class_name: "User"\nbelongs_to :to, class_name: "User"',
      },
      {
        schema: `create_table(:teams, id: :string) { |t| t.references :captain, foreign_key: { to_table: :users }; t.integer :users_count, default: 0 }
          create_table(:users) { |t| t.references :team, type: :string, null: false, foreign_key: true; t.date :born_on, null: false; t.string :code, default: "", index: { unique: true } }
          create_table(:follows) { |t| t.references :from, null: false; t.references :to, null: false; t.index %i[from_id to_id], unique: true }`,
      },
    );
    expect(result.tables.teams.map((row) => [row.captain_id, row.users_count])).toEqual([
      [1, 2],
      [1, 1],
      [2, 0],
    ]);
    expect(result.tables.follows.map((row) => [row.from_id, row.to_id])).toEqual([
      [1, 2],
      [1, 3],
      [2, 1],
    ]);
  });

  test("make a tree of a model that points at itself", () => {
    const result = run({
      Node: 'belongs_to :parent, class_name: "Node"\nhas_many :children, class_name: "Node", foreign_key: :parent_id',
    });
    expect(result.tables.nodes.map((row) => row.parent_id)).toEqual([null, 1, 2, null]);
  });

  test("give a scoped association a row that it sees, and one that it does not", () => {
    const bodies = {
      Post: "has_many :comments, -> { shown }",
      Comment: "belongs_to :post\nscope :shown, -> { where(shown: true) }",
    };
    expect(run(bodies, { run: "Post.first.comment_ids" }).value).toBe("[1]");
  });

  test("are left out when the code makes its own", () => {
    expect(run({ Post: "" }, { run: 'Post.create!(title: "Soup")' }).tables.posts).toEqual([{ id: 1, title: "Soup" }]);
  });
});
