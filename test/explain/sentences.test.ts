import { describe, expect, test } from "vitest";
import { modelGraph } from "../../playground/explain/graph.ts";
import { explain } from "../../playground/explain/index.ts";
import { deletionPath } from "../../playground/explain/path.ts";
import { blog, caseScenario, codeAt, library, rowsOf, run } from "./support.ts";

const DESTROYS = ", dependent: :destroy";

describe("the headline", () => {
  test.each([
    [library({ books: DESTROYS }), "1 author and 2 books destroyed; 2 other rows kept.", false],
    [library(), "1 author destroyed; 2 books left orphaned.", true],
    [library({ books: ", dependent: :destroy_async" }), "1 author destroyed; 2 books waiting for a job.", false],
    [library({ code: "Book.count" }), "Nothing was deleted, and no row changed.", false],
    [library({ code: "Author.first.books.clear" }), "Nothing was deleted; 2 books kept with a NULL key.", false],
    [library({ key: ", foreign_key: true" }), "Nothing was deleted: `InvalidForeignKey` was raised.", true],
    [
      library({ code: "Book.first.delete\nraise 'no'" }),
      "1 book deleted without callbacks; both authors kept; then `RuntimeError` was raised.",
      true,
    ],
    [library({ books: ", dependent: :burn" }), "Nothing ran: the models section raised `ArgumentError`.", true],
    [
      library({ books: DESTROYS, book: "before_destroy { throw :abort if id == 2 }" }),
      "Nothing was deleted: `before_destroy` threw `:abort` for Book #2, so `destroy` returned `false`; 1 book restored by a rollback.",
      true,
    ],
    [
      library({ books: ", dependent: :restrict_with_error", code: "ann = Author.first\nann.books.load\nann.destroy" }),
      "Nothing was deleted: `restrict_with_error` protected Author #1, which still has books, so `destroy` returned `false`.",
      true,
    ],
    [
      library({ books: ", dependent: :restrict_with_error", code: "Author.new.destroy\nBook.exists?(9)" }),
      "Nothing was deleted, and no row changed.",
      false,
    ],
    [
      blog({ tagging: "after_destroy { }", code: "Post.first.tag_ids = [2, 3]" }),
      "1 tagging deleted without callbacks, 1 inserted; all 3 tags kept; 1 callback skipped.",
      true,
    ],
    ["failed-update-rolls-back-removed-links", "Nothing was deleted; 2 listings restored by a rollback.", false],
    [
      "ids-writer-leaves-owner-counter-stale",
      "1 seat deleted without callbacks; both singers kept; 1 counter cache left wrong.",
      true,
    ],
    ["nested-destroy-cascade-costs-queries-per-row", "11 rows in 4 tables destroyed; 4 other rows kept.", false],
  ])("%#: says $1", (scenario, text, alarming) => {
    expect(explain(run(scenario)).headline).toMatchObject({ text, alarming });
  });

  test("gives no answer where the engine gave up, whatever had gone by then", () => {
    const result = run(library({ code: "Book.first.delete\nThread.new { }" }));
    expect(result.error.class).toBe("Unsupported");
    expect(explain(result).headline.text).toMatch(/^No answer/);
  });
});

describe("why a row survived", () => {
  test.each([
    [library(), "books", /on Author has no `dependent:` option\.$/, "has_many :books"],
    [
      library({ books: DESTROYS, code: "Author.first.delete" }),
      "books",
      /author was deleted without callbacks/,
      "has_many :books",
    ],
    [library({ books: `, -> { where(title: "Two") }${DESTROYS}` }), "books", /has a scope/, "has_many :books"],
    [
      library({ books: DESTROYS, book: 'default_scope { where(title: "Two") }' }),
      "books",
      /`default_scope` of Book/,
      "has_many :books",
    ],
    [library({ books: DESTROYS, book: "def destroy = true" }), "books", /defines its own `destroy`/, "def destroy"],
    [library({ books: ", dependent: :nullify" }), "books", /clears `author_id` and keeps the row/, "has_many :books"],
    [library({ books: ", dependent: :destroy_async" }), "books", /enqueued a job/, "has_many :books"],
    [
      library({ key: ", foreign_key: true" }),
      "books",
      /blocked the DELETE of the author.*has no `dependent:`/,
      "has_many :books",
    ],
    [
      library({ books: ", dependent: :restrict_with_exception" }),
      "authors",
      /refuses while the record has books/,
      "has_many :books",
    ],
    [library({ author: "around_destroy { }" }), "authors", /never yielded/, "around_destroy"],
    [
      library({ belongsTo: DESTROYS, code: "Book.first.delete" }),
      "authors",
      /book was deleted without callbacks/,
      "belongs_to :author",
    ],
    [
      library({ code: "Book.first.update_column(:author_id, 9)" }),
      "books",
      /^No author has the `id`/,
      "has_many :books",
    ],
    [
      library({ books: DESTROYS, code: "Author.first.destroy\nBook.create!(author_id: 1)" }),
      "books",
      /set after the author had gone/,
      "has_many :books",
    ],
    [
      library({
        books: `, -> { order(:title) }${DESTROYS}`,
        book: "default_scope { order(:id) }",
        code: "ann = Author.first\nann.books.load\nBook.create!(author_id: 1)\nann.destroy",
      }),
      "books",
      /only the records that it has loaded/,
      "has_many :books",
    ],
    [
      library({
        books: ", dependent: :destroy_async",
        book: "default_scope { where('author_id IN (SELECT id FROM authors)') }",
        code: "Author.first.destroy\nperform_enqueued_jobs",
      }),
      "books",
      /job, which ran and left/,
      "has_many :books",
    ],
    [
      caseScenario("destroy-async-collides-with-a-foreign-key"),
      "jars",
      /waits until after that DELETE/,
      "has_many :jars",
    ],
    [blog(), "tags", /removes the link, and leaves the tag/, "has_many :tags"],
    [blog({ habtm: true, code: "Post.first.destroy" }), "tags", /removes the link/, "has_and_belongs_to_many :tags"],
    [blog({ code: "Tagging.first.destroy" }), "tags", /^Only the tagging went/, "belongs_to :tag"],
    [blog({ code: "Tag.first.destroy" }), "taggings", /^Tag has no association to taggings/, "belongs_to :tag"],
    [
      caseScenario("has-many-destroy-uses-the-loaded-target"),
      "jars",
      /only the records that it has loaded/,
      "has_many :jars",
    ],
    [
      caseScenario("stale-zero-counter-lets-restrict-pass"),
      "jars",
      /went by the counter `jars_count`/,
      "has_many :jars",
    ],
    [
      caseScenario("sti-polymorphic-owner-uses-the-base-class-name"),
      "notes",
      /names the subclass Van/,
      "has_many :notes",
    ],
    [
      caseScenario("delete-all-hits-grandchild-foreign-key"),
      "plantings",
      /blocked the DELETE of the bed. That DELETE came without callbacks/,
      "has_many :plantings",
    ],
  ])("%#: in $1, $2", (scenario, table, text, declaration) => {
    const { reason } = rowsOf(run(scenario), table).find((row) => row.reason);
    expect(reason.text).toMatch(text);
    expect(codeAt(scenario, reason.at)).toContain(declaration);
  });

  test("is not said of bystanders, nor of the owner whose collection lost a record", () => {
    const explained = explain(run(blog())).tables.flatMap(({ name, rows }) =>
      rows.filter(({ reason }) => reason).map(({ id }) => `${name} ${id}`),
    );
    expect(explained).toEqual(["tags 1"]);
  });

  test("does not blame an association for what a callback beneath it did", () => {
    const book = "after_destroy { Book.where(id: 3).update_all(author_id: nil) }";
    expect(rowsOf(run(library({ books: DESTROYS, book })), "books")[2]).toMatchObject({
      fate: "nullified",
      reason: undefined,
    });
  });
});

describe("the path", () => {
  const steps = (scenario) => deletionPath(run(scenario)).map(({ by, rows, fate }) => `${by}: ${rows} ${fate}`);

  test("runs from the line, through each declaration, to where it stopped", () => {
    expect(steps("delete-all-orphans-grandchildren").slice(1)).toEqual([
      "has_many :beds, dependent: :delete_all: 1 bed deleted",
      "has_many :plantings: 2 plantings orphaned",
    ]);
  });

  test("follows the database's own cascade, and passes through an around callback", () => {
    const author = "around_destroy { |_, destroy| destroy.call }";
    expect(steps(library({ author, key: ", foreign_key: { on_delete: :cascade }" }))).toEqual([
      "Author.first.destroy: 1 author destroyed",
      "books.author_id, on_delete: :cascade: 2 books cascaded",
    ]);
  });

  test("is drawn in the direction that it took, and a through on its join rows", () => {
    const edges = (scenario) =>
      modelGraph(run(scenario)).edges.map(({ parent, child, down, up }) => [parent, child, down, up]);
    expect(edges(library({ belongsTo: DESTROYS, code: "Book.first.destroy" }))).toEqual([
      ["authors", "books", "orphaned", "destroyed"],
    ]);
    expect(edges(blog())).toEqual([
      ["posts", "taggings", "deleted", undefined],
      ["tags", "taggings", undefined, undefined],
    ]);
  });
});
