import { describe, expect, test } from "vitest";
import { explain, tablesAt } from "../../playground/explain/index.ts";
import { blog, fatesOf, library, rowsOf, run } from "./support.ts";

describe("a row's fate", () => {
  test.each([
    ["destroyed", { books: ", dependent: :destroy" }],
    ["deleted", { books: ", dependent: :delete_all" }],
    ["cascaded", { key: ", foreign_key: { on_delete: :cascade }" }],
    ["nullified", { books: ", dependent: :nullify" }],
    ["nullified", { key: ", foreign_key: { on_delete: :nullify }" }],
    ["waiting", { books: ", dependent: :destroy_async" }],
    ["destroyed", { books: ", dependent: :destroy_async", code: "Author.first.destroy\nperform_enqueued_jobs" }],
    ["orphaned", {}],
    ["restored", { books: ", dependent: :destroy", author: "before_destroy { throw :abort }" }],
    ["changed", { code: "Author.first.books.update_all(title: 'New')" }],
    ["kept", { code: "Author.first.books.update_all(author_id: 1)" }],
  ])("is %s with %j", (fate, options) => {
    expect(fatesOf(run(library(options)), "books")).toEqual([fate, fate, "kept"]);
  });

  test("tells an insert that lasted from one that was rolled back or deleted again", () => {
    const code = `Book.create!
Book.transaction { Book.create!; raise ActiveRecord::Rollback }
Book.create!.delete`;
    expect(fatesOf(run(library({ code })), "books").slice(3)).toEqual(["inserted", "discarded", "deleted"]);
  });

  test("follows a savepoint, which undoes only its own part", () => {
    const code = `Book.transaction do
  Book.find(1).destroy
  Book.transaction(requires_new: true) { Book.find(2).destroy; raise ActiveRecord::Rollback }
end`;
    expect(fatesOf(run(library({ code })), "books")).toEqual(["destroyed", "restored", "kept"]);
  });

  test("keeps two rows apart when SQLite gives the second the first one's rowid", () => {
    const rows = rowsOf(run(blog({ habtm: true, code: "Post.last.tag_ids = [3]" })), "posts_tags");
    expect(rows.slice(2).map(({ fate, values }) => [fate, values.tag_id])).toEqual([
      ["deleted", 2],
      ["inserted", 3],
    ]);
  });

  test("gives a reused rowid back to its first row after a rollback", () => {
    const code = "Post.transaction { Post.last.tag_ids = [3]; raise ActiveRecord::Rollback }\nPost.last.tags.clear";
    expect(fatesOf(run(blog({ habtm: true, code })), "posts_tags")).toEqual(["kept", "kept", "deleted", "discarded"]);
  });
});

describe("orphans", () => {
  test("are found when only the parent declares the key, and when only the child does", () => {
    const { models, ...rest } = library();
    for (const declaration of [/has_many.*/, /belongs_to.*/]) {
      const data = "Author.create!\nBook.create!(author_id: 1)";
      expect(fatesOf(run({ ...rest, data, models: models.replace(declaration, "") }), "books")).toEqual(["orphaned"]);
    }
  });

  test("are found among HABTM links, from the side that declares nothing", () => {
    const result = run(blog({ habtm: true, code: "Tag.find(2).destroy" }));
    expect(fatesOf(result, "posts_tags")).toEqual(["kept", "orphaned", "orphaned"]);
  });

  test("follow a polymorphic key's type", () => {
    const result = run({
      schema:
        "create_table :posts\ncreate_table :videos\ncreate_table(:notes) { |t| t.references :on, polymorphic: true }",
      models: `class Post < ApplicationRecord; end
class Video < ApplicationRecord; end
class Note < ApplicationRecord; belongs_to :on, polymorphic: true; end`,
      data: "Note.create!(on: Post.create!)\nNote.create!(on: Video.create!)",
      run: "Video.first.destroy",
    });
    expect(fatesOf(result, "notes")).toEqual(["kept", "orphaned"]);
  });

  test("follow each subclass's own belongs_to on a shared column", () => {
    const result = run({
      schema:
        "create_table :people\ncreate_table :farms\ncreate_table(:animals) { |t| t.string :type; t.references :home }",
      models: `class Person < ApplicationRecord; end
class Farm < ApplicationRecord; end
class Animal < ApplicationRecord; end
class Dog < Animal; belongs_to :home, class_name: "Person"; end
class Cow < Animal; belongs_to :home, class_name: "Farm"; end`,
      data: "Dog.create!(home: Person.create!)\nCow.create!(home: Farm.create!)",
      run: "Farm.first.destroy",
    });
    expect(fatesOf(result, "animals")).toEqual(["kept", "orphaned"]);
  });

  test("that were orphans already are not put down to the run", () => {
    const scenario = library();
    const result = run({ ...scenario, data: `${scenario.data}\nBook.create!(author_id: 99)` });
    expect(rowsOf(result, "books")[3]).toMatchObject({
      fate: "kept",
      dangling: [{ column: "author_id", already: true }],
    });
    expect(explain(result).totals.orphaned).toBe(2);
  });
});

describe("counter caches", () => {
  const counted = (code) => library({ belongsTo: ", counter_cache: true", code });
  const wrong = (scenario) => rowsOf(run(scenario), "authors").map(({ wrongCounters }) => wrongCounters);

  test("that the run left wrong carry the true count", () => {
    expect(wrong(counted("Book.first.delete"))).toEqual([
      [{ column: "books_count", stored: 2, actual: 1, already: false }],
      [],
    ]);
  });

  test("that kept up are not flagged", () => {
    expect(wrong(counted("Book.first.destroy"))).toEqual([[], []]);
  });

  test("that were out by as much before are told apart", () => {
    const scenario = counted("Book.first.destroy");
    scenario.data += "\nAuthor.first.update_column(:books_count, 7)";
    expect(wrong(scenario)[0]).toEqual([{ column: "books_count", stored: 6, actual: 1, already: true }]);
    expect(explain(run(scenario)).totals.wrongCounters).toBe(0);
  });

  test("are not seen in a column that no association counts in", () => {
    expect(wrong(library({ code: "Book.first.delete" }))).toEqual([[], []]);
  });
});

test("the tables at each statement show a cascade go, and a rollback bring it back", () => {
  const result = run(library({ books: ", dependent: :destroy", author: "after_destroy { raise 'no' }" }));
  const moments = result.log.flatMap((entry, index) =>
    /^(DELETE|ROLLBACK)/.test(entry.sql)
      ? [
          tablesAt(result, index)
            .flatMap(({ rows }) => rows.map(({ fate }) => fate[0]))
            .join(""),
        ]
      : [],
  );
  // Two authors, then three books, by the first letter of each fate.
  expect(moments).toEqual(["kkdkk", "kkddk", "dkddk", "rkrrk"]);
  expect(tablesAt(result, -1).map(({ counts }) => counts.kept)).toEqual([2, 3]);
});
