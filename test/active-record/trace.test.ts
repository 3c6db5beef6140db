import { describe, expect, test } from "vitest";
import { loadEngine } from "../../playground/scenario/load-engine.ts";
import { EMPTY_SCENARIO } from "../../playground/scenario/scenario.ts";

const engine = await loadEngine();

const SCHEMA = `create_table(:posts) { |t| t.string :title; t.references :parent, foreign_key: { to_table: :posts, on_delete: :cascade } }
create_table(:comments) { |t| t.references :post, foreign_key: { on_delete: :nullify } }
create_table(:logs)`;

const MODELS = `class Post < ApplicationRecord
  has_many :comments, dependent: :destroy
end
class Comment < ApplicationRecord
  belongs_to :post
  before_destroy :check, if: -> { id == 2 }
  after_destroy { Log.create! }
  def check = throw(:abort)
end
class Log < ApplicationRecord; end`;

const DATA = `Post.create!(comments: [Comment.new]); Post.create!(comments: [Comment.new]); Post.create!(parent_id: 1); Log.create!`;

const run = (code, more = {}) =>
  engine.run({ ...EMPTY_SCENARIO, schema: SCHEMA, models: MODELS, data: DATA, run: code, ...more });
const statement = ({ log }, start) => log.find(({ sql }) => sql?.startsWith(start));

function chain({ causes }, index) {
  const cause = causes[index ?? -1];
  return cause
    ? [...chain({ causes }, cause.parent), `${cause.label}${cause.at ? ` @${cause.at.section}:${cause.at.line}` : ""}`]
    : [];
}

describe("causes", () => {
  test("a statement knows its line, and the declarations and callbacks on the way", () => {
    const result = run("post = Post.first\npost.destroy");
    expect(chain(result, statement(result, 'INSERT INTO "logs"').cause)).toEqual([
      "post.destroy @run:2",
      "Post #1 destroy",
      "has_many :comments, dependent: :destroy @models:2",
      "Comment #1 destroy",
      "after_destroy @models:7",
      "new Log save",
    ]);
  });

  test("an error knows what was under way, and its line", () => {
    const result = run("Post.find(2).comments.destroy_all");
    expect(result.error).toMatchObject({ class: "ActiveRecord::RecordNotDestroyed", at: { section: "run", line: 1 } });
    expect(chain(result, result.error.cause).at(-1)).toBe("Post #2 comments.destroy_all @models:2");
  });
});

describe("callbacks", () => {
  const entries = ({ log }) =>
    log.flatMap(({ callback, halted, skipped, reason, count }) =>
      callback
        ? [`${callback}${halted ? " halted" : ""}`]
        : skipped
          ? [`${skipped} skipped: ${reason} × ${count}`]
          : [],
    );

  test.each([
    ["Comment.find(1).destroy", ["before_destroy skipped: condition × 1", "after_destroy"]],
    ["Comment.find(2).destroy", ["before_destroy halted", "after_destroy skipped: halted × 1"]],
    ["Comment.delete_all", ["before_destroy skipped: no_callbacks × 2", "after_destroy skipped: no_callbacks × 2"]],
    ["Post.first.delete", ["dependent skipped: no_callbacks × 1", "dependent skipped: database × 1"]],
  ])("%s", (code, expected) => {
    expect(entries(run(code))).toEqual(expected);
  });
});

describe("changed rows", () => {
  const changes = (code, start) =>
    statement(run(code), start)
      .changes.map(
        ({ action, table, rowid, byDatabase }) => `${action} ${table} ${rowid}${byDatabase ? " by the database" : ""}`,
      )
      .sort();

  test("a foreign key's own work is told from the statement's, even in the same table", () => {
    expect(changes("Post.where(id: 1).delete_all", "DELETE")).toEqual([
      "delete posts 1",
      "delete posts 3 by the database",
      "update comments 1 by the database",
    ]);
  });

  test("a row that the statement names is its own, even where a cascade reaches it first", () => {
    expect(changes("Post.delete_all", "DELETE").filter((change) => change.startsWith("delete"))).toEqual(
      [1, 2, 3].map((id) => `delete posts ${id}`),
    );
  });

  test("emptying a whole table is seen", () => {
    expect(changes("Log.delete_all", "DELETE")).toEqual(["delete logs 1"]);
  });

  test("a changed id is one row gone and one new", () => {
    expect(changes("Log.update_all(id: 7)", "UPDATE")).toEqual(["delete logs 1", "insert logs 7"]);
  });

  test("a rollback marks only what it undid", () => {
    const result = run(`Post.transaction do
      Log.delete_all
      Post.transaction(requires_new: true) { Comment.delete_all; raise ActiveRecord::Rollback }
    end`);
    expect(statement(result, 'DELETE FROM "logs"').undoneBy).toBeUndefined();
    expect(result.log[statement(result, 'DELETE FROM "comments"').undoneBy].sql).toBe(
      "ROLLBACK TO SAVEPOINT active_record_1",
    );
  });
});

describe("what is not covered", () => {
  const declaring = (line, code = "Post.count") => run(code, { models: `${MODELS}\nclass Post\n  ${line}\nend` });

  test.each([
    ["has_secure_password", "note"],
    ["searchkick word_start: [:title]", "note"],
    ["mount_uploader :cover, CoverUploader", "note"],
    ["include Searchable", "warning"],
    ["acts_as_paranoid", "warning"],
    ["has_ancestry", "warning"],
    ["counter_culture :author", "warning"],
    ["has_one_attached :cover", "warning"],
    ["include Discard::Model", "warning"],
    ["def destroy_row = 0", "warning"],
  ])("`%s` is a %s on its line", (line, level) => {
    expect(declaring(line)).toMatchObject({ error: null, notes: [{ level, at: { section: "models", line: 12 } }] });
  });

  test("a concern that fails halfway is not passed over", () => {
    const concern = "module Broken; extend ActiveSupport::Concern; included { Missing.setup }; end";
    expect(run("", { models: `${MODELS}\n${concern}\nclass Post; include Broken; end` }).error.class).toBe("NameError");
  });

  test("a composite primary key is refused", () => {
    const schema = `${SCHEMA}\ncreate_table(:seats, primary_key: [:row, :number]) { |t| t.integer :row, :number }`;
    const result = run("Seat.create!(row: 1, number: 2)", {
      schema,
      models: `${MODELS}\nclass Seat < ApplicationRecord; end`,
    });
    expect(result.error).toMatchObject({
      class: "Unsupported",
      message: expect.stringContaining("composite primary key"),
    });
  });

  test("a method that is never called is never judged", () => {
    expect(declaring("def export = Marshal.dump(self)")).toMatchObject({ error: null, notes: [] });
  });

  test.each(["Post.first.signed_id", "Post.strict_loading.first", "begin; Post.columns_hash; rescue Exception; end"])(
    "%s is Unsupported",
    (code) => {
      expect(run(code).error).toMatchObject({ class: "Unsupported", at: { section: "run", line: 1 } });
    },
  );

  test("a callback that cannot run stops the scenario, unless the scenario asks to carry on", () => {
    const models = `${MODELS}\nclass Post; after_destroy { PostMailer.gone.deliver_later }; end`;
    expect(run("Post.first.destroy", { models }).error.class).toBe("NameError");
    const result = run("Post.first.destroy", { models: `# skip-unsupported: true\n${models}` });
    expect(result).toMatchObject({ error: null, partial: true, tables: { posts: [{ id: 2 }] } });
    expect(result.log).toContainEqual(expect.objectContaining({ skipped: "after_destroy", reason: "unsupported" }));
  });
});

test("showing the value runs no SQL", () => {
  const result = run("Post.where(id: 1)");
  expect([result.log, result.value]).toEqual([[], "#<ActiveRecord::Relation of Post, not loaded>"]);
});

test("JavaScript's own names are ordinary as columns, associations and tables", () => {
  const result = engine.run({
    ...EMPTY_SCENARIO,
    schema: `create_table("__proto__") { |t| t.string "__proto__"; t.references :constructor }\ncreate_table(:constructors)`,
    models: `class Thing < ApplicationRecord; self.table_name = "__proto__"; belongs_to :constructor; end\nclass Constructor < ApplicationRecord; end`,
    run: `Thing.create!(__proto__: "it's", constructor: Constructor.new).reload.__proto__`,
  });
  expect(result.value).toBe(`"it's"`);
  expect(JSON.stringify(result.tables)).toBe(
    `{"__proto__":[{"id":1,"__proto__":"it's","constructor_id":1}],"constructors":[{"id":1}]}`,
  );
});

test("a class that stood in for a missing one still does once the inferred schema is written down", () => {
  const pasted = {
    ...EMPTY_SCENARIO,
    models: "class Post < ApplicationRecord\n  has_many :notes, dependent: :destroy\nend",
    run: "Post.first.destroy",
  };
  const first = engine.run(pasted);
  expect(first.inferred.models).toContain("class Note < ApplicationRecord");
  const written = { ...pasted, ...first.inferred, models: pasted.models };
  expect(engine.run(written, { sampleData: true })).toMatchObject({
    error: null,
    tables: first.tables,
    notes: [{ level: "warning" }],
  });
  expect(engine.run(written).error.class).toBe("NameError");
});
