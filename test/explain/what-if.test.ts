import { describe, expect, test } from "vitest";
import { explain } from "../../playground/explain/index.ts";
import { touchedAssociations } from "../../playground/explain/touched.ts";
import { whatIf } from "../../playground/explain/what-if.ts";
import { blog, engine, library, run } from "./support.ts";

const BOOKS = { vary: "dependent", association: { model: "Author", name: "books" }, rails: "8.0" };
const figures = (rows) =>
  rows.map(({ dependent, totals, error }) => [dependent, totals.gone, totals.orphaned, error?.class]);

const EVERY_VALUE = [
  [null, 1, 2, undefined],
  ["destroy", 3, 0, undefined],
  ["delete_all", 3, 0, undefined],
  ["nullify", 1, 0, undefined],
  ["destroy_async", 1, 0, undefined],
  ["restrict_with_error", 0, 0, undefined],
  ["restrict_with_exception", 0, 0, "ActiveRecord::DeleteRestrictionError"],
];

describe("what if dependent: were different", () => {
  test("runs every value, and marks the one that stands", () => {
    const rows = whatIf(engine, library({ books: ", dependent: :nullify", book: "after_destroy { }" }), BOOKS);
    expect(figures(rows)).toEqual(EVERY_VALUE);
    expect(rows.filter(({ current }) => current).map(({ dependent }) => dependent)).toEqual(["nullify"]);
    expect(rows.map(({ totals }) => totals.callbacks)).toEqual([0, 2, 0, 0, 0, 0, 0]);
  });

  test.each([
    ["with_options", "with_options(dependent: :destroy) { has_many :books }"],
    [
      "with_options and a receiver",
      "with_options(dependent: :destroy) { |it| it.has_many :books, dependent: :nullify }",
    ],
    ["a splat", "OPTIONS = { dependent: :destroy }\nhas_many :books, **OPTIONS"],
    ["a scope in a constant", "ALL = -> { order(:id) }\nhas_many :books, ALL"],
    ["a loop", "%i[books].each { |name| has_many name, dependent: :destroy }"],
  ])("overrides a declaration made with %s", (_, declaration) => {
    const scenario = library();
    scenario.models = scenario.models.replace("has_many :books", declaration);
    expect(figures(whatIf(engine, scenario, BOOKS))).toEqual(EVERY_VALUE);
  });

  test("gives code that, applied, has the outcome shown, with a blank schema and data too", () => {
    for (const row of whatIf(engine, { ...library(), schema: "", data: "" }, BOOKS)) {
      expect(explain(engine.run(row.scenario)).headline).toEqual(row.headline);
      expect(row.caveat).toBeUndefined();
    }
  });

  test("says so where the option changes the starting rows", () => {
    const scenario = library();
    scenario.data += "\nbo.books.clear";
    const rows = whatIf(engine, scenario, BOOKS);
    expect(rows.filter(({ caveat }) => caveat).map(({ dependent }) => dependent)).toEqual(["destroy", "delete_all"]);
  });
});

test("what if Rails were another version runs each, and marks those that differ", () => {
  const rows = whatIf(engine, blog({ code: "Post.first.tags.destroy(Tag.first)" }), { vary: "rails", rails: "8.0" });
  const on = (version) => rows.find(({ rails }) => rails === version);
  expect(rows.map(({ rails }) => rails)).toEqual(["8.1", "8.0", "7.2", "2.3", "3.0", "proposal"]);
  expect(on("8.0")).toMatchObject({ current: true, totals: { gone: 1 } });
  expect(on("8.1").sameAsCurrent).toBe(true);
  expect(on("3.0").sameAsCurrent).toBe(false);
});

test("the associations offered start with the one that left rows behind, or that acted", () => {
  const names = (scenario) => touchedAssociations(run(scenario)).map(({ declaredBy, name }) => `${declaredBy}.${name}`);
  expect(names(library())).toEqual(["Author.books"]);
  expect(names(blog())).toEqual(["Post.tags", "Tagging.post", "Tagging.tag"]);
  expect(names("delete-all-orphans-grandchildren")[0]).toBe("Garden.beds");
  expect(names(blog({ habtm: true }))).toEqual([]);
  expect(names(library({ key: ", foreign_key: true" }))).toEqual(["Author.books"]);
});
