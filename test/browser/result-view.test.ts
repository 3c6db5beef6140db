import { describe, expect, test } from "vitest";
import { readScenario } from "../conformance/cases.ts";
import { axeViolations, PHONE, playgroundPath, scrollsSideways, useSite } from "../support/browser.ts";
import { button, fatesOf, headlineOf, LIBRARY, openPlain, tab, textOf } from "./playground/page.ts";

const site = useSite();
const open = (changes = {}, options = {}) => openPlain(site, playgroundPath({ ...LIBRARY, ...changes }), options);
const withOption = (option) => ({ models: LIBRARY.models.replace(", dependent: :destroy", option) });
const line = (page, text) => page.getByRole("treeitem").filter({ hasText: text });
const row = (page, table, index) => page.locator(`[data-table="${table}"] tr[data-index="${index}"]`);
const chosenLine = (page) => textOf(page.locator('[role="treeitem"][aria-selected="true"]'));

describe("the answer", () => {
  test("is one sentence in a live region, over rows whose fate is a word", async () => {
    const page = await open(withOption(""));
    await textOf(page.getByRole("status")).toContain("1 author destroyed; 2 books left orphaned.");
    await textOf(row(page, "books", 0)).toMatch(/orphaned.*missing.*Emma/);
    await textOf(page.locator(".wgd-reasons")).toContain(
      "Why #1, #2 stayed has_many :books on Author has no dependent:",
    );
  });

  test("flags a wrong counter with the true count, and a skipped callback with its line", async () => {
    const page = await open({
      schema: LIBRARY.schema.replace("t.string :name", "t.string :name; t.integer :books_count, default: 0"),
      models: LIBRARY.models.replace(
        "belongs_to :author",
        "belongs_to :author, counter_cache: true\n  after_destroy { }",
      ),
      run: "Book.first.delete",
    });
    await headlineOf(page).toContain("1 counter cache left wrong; 1 callback skipped.");
    await textOf(row(page, "authors", 0)).toContain("2 should be 1");
    await textOf(line(page, "after_destroy")).toBe("Book after_destroy skippedmodels:6");
  });

  test("gives an error its line, and keeps warnings and assertions beside it", async () => {
    const page = await open({
      models: `${LIBRARY.models}class Book\n  acts_as_paranoid\nend\n`,
      run: "class BookTest < Minitest::Test\n  def test_count = assert_equal(9, Book.count)\n  def test_find = Book.find(9)\nend",
    });
    await textOf(page.locator(".wgd-error")).toMatch(/RecordNotFound run:3Couldn't find Book/);
    await textOf(page.locator(".wgd-summary .warning")).toContain("acts_as_paranoid");
    await textOf(page.locator(".wgd-assertions")).toMatch(/1 of 1 assertion failed.*Expected: 9/s);
  });

  test("shows a reader's markup as text, in the log, the rows and the diagram", async () => {
    const markup = "<img src=x>żółć";
    const page = await open({
      run: `Book.first.update!(title: "${markup}")\nputs "${markup}"\nBook.where(title: "${markup}x").delete_all`,
    });
    await textOf(line(page, "UPDATE")).toContain(markup);
    await textOf(page.locator(".wgd-log samp")).toBe(markup);
    await textOf(row(page, "books", 0)).toContain(`Emma → ${markup}`);
    await tab(page, "Diagram").click();
    await page.locator(".wgd-drawing").waitFor();
    expect(await page.locator(".wgd-result img").count()).toBe(0);
  });
});

describe("choosing", () => {
  test("a statement marks its row, and a row its statement and declaration", async () => {
    const page = await open(withOption(", dependent: :delete_all"));
    await line(page, 'DELETE FROM "books"').click();
    await textOf(page.locator("tr.related")).toMatch(/^[^\n]*Emma\n[^\n]*Persuasion$/);
    await textOf(page.locator('[data-section="models"] .wgd-mark-chosen')).toContain("has_many");

    await row(page, "authors", 0).click();
    await textOf(page.locator(".wgd-line.related")).toMatch(/^DELETE FROM "authors"[^\n]*$/);
    await expect.poll(() => page.locator('[data-section="models"] .wgd-mark-chosen').count()).toBe(0);
  });

  test("works by keyboard in the log and in a table", async () => {
    const page = await open();
    await page.getByRole("tree").focus();
    for (const key of ["Home", "ArrowDown", "ArrowDown", "ArrowDown"]) await page.keyboard.press(key);
    await chosenLine(page).toContain("has_many :books, dependent: :destroy");
    await page.keyboard.press("ArrowLeft");
    await expect.poll(() => line(page, 'DELETE FROM "books"').count()).toBe(0);
    await page.keyboard.press("ArrowRight");
    await expect.poll(() => line(page, 'DELETE FROM "books"').count()).toBe(2);

    await row(page, "books", 0).getByRole("button").focus();
    await page.keyboard.press("ArrowDown");
    await textOf(page.locator(".wgd-line.related")).toContain('"books"."id" = 2');
    await textOf(page.locator(":focus")).toBe("Row 2: destroyed");

    await tab(page, "Rows").press("ArrowRight");
    await page.locator(".wgd-drawing").waitFor();
  });
});

test("stepping shows the tables as they stood, through a rollback", async () => {
  const page = await open({ models: `${LIBRARY.models}Author.after_destroy { raise "no" }\n` });
  await button(page, "Step from the start").click();
  await fatesOf(page, "books").toEqual(["kept", "kept", "kept"]);
  for (let count = 0; count < 4; count++) await button(page, "Next statement").click();
  await chosenLine(page).toContain('DELETE FROM "books" WHERE "books"."id" = 1');
  await fatesOf(page, "books").toEqual(["destroyed", "kept", "kept"]);
  await button(page, "Skip to the end").click();
  await fatesOf(page, "books").toEqual(["restored", "restored", "kept"]);
});

test("the diagram is fetched on first use, and shows the path", async () => {
  const fetched = [];
  const page = await open({}, { before: (page) => page.on("request", (request) => fetched.push(request.url())) });
  expect(fetched.join()).not.toContain("diagram");
  await tab(page, "Diagram").click();
  await textOf(page.locator('.wgd-edge[data-fate="destroyed"]')).toContain("has_many :booksdependent: :destroy");
  await textOf(page.locator(".wgd-path li")).toMatch(
    /^Author.first.destroy.*1 author destroyed\nhas_many.*2 books destroyed$/,
  );
  expect(fetched.join()).toContain("diagram");
});

test("the 10,205-statement cascade is folded, and only what is in view is in the page", async () => {
  const page = await open(readScenario(`${import.meta.dirname}/../bench/cascade.rb`));
  await textOf(line(page, 'DELETE FROM "books"')).toBe('DELETE FROM "books" WHERE "books"."id" = ? × 10,000');
  await line(page, "Shelf destroy").getByText("show each").click();
  await page.getByRole("tree").press("End");
  await chosenLine(page).toBe("COMMIT TRANSACTION");
  await line(page, "Shelf #100 destroy").waitFor();

  await row(page, "books", 0).getByRole("button").press("End");
  await textOf(page.locator(":focus")).toBe("Row 10000: destroyed");
  expect(await page.locator(".wgd-result-view").locator('tr, [role="treeitem"]').count()).toBeLessThan(200);

  await page.getByRole("slider", { name: "Step through" }).fill("54");
  await chosenLine(page).toContain('"books"."id" = 50');
  await textOf(page.locator('[data-table="books"] .wgd-table-title')).toBe("books 50 destroyed · 9,950 kept");
  expect(await axeViolations(page)).toEqual([]);
});

const EVERY_FATE = {
  schema: `create_table :owners
%i[pets keys hats maps].each { |name| create_table(name) { |t| t.references :owner } }
create_table(:coats) { |t| t.references :owner, foreign_key: { on_delete: :cascade } }
create_table(:notes) { |t| t.references :owner; t.string :a_rather_long_column_name, default: "and a rather long value" }`,
  models: `class Owner < ApplicationRecord
  has_many :pets, dependent: :destroy_async
  has_many :keys, dependent: :nullify
  has_many :hats, dependent: :delete_all
  has_many :notes
end
class Pet < ApplicationRecord; end
class Key < ApplicationRecord; end
class Hat < ApplicationRecord; after_destroy { }; end
class Map < ApplicationRecord; end
class Coat < ApplicationRecord; end
class Note < ApplicationRecord; end`,
  data: "2.times { owner = Owner.create!; [Pet, Key, Hat, Map, Coat, Note].each { |model| model.create!(owner_id: owner.id) } }",
  run: `Map.create!\nMap.first.update!(owner_id: 2)
Map.transaction { Map.second.destroy; Map.create!; raise ActiveRecord::Rollback }\nputs "going"\nOwner.first.destroy`,
};

test.each([
  ["light", 1440],
  ["dark", PHONE],
])("every fate and every view is accessible, in the %s theme at width %s", async (theme, width) => {
  const page = await open(EVERY_FATE, { theme, width });
  const fates = await page
    .locator("tr[data-fate]")
    .evaluateAll((rows) => new Set(rows.map((row) => row.dataset.fate)).size);
  expect(fates).toBe(11);
  await line(page, 'DELETE FROM "hats"').click();
  for (const [name, ready] of [
    ["Rows", "tr.related"],
    ["Diagram", ".wgd-drawing"],
    ["What if", ".wgd-what-if table"],
  ]) {
    await tab(page, name).click();
    await page.locator(ready).waitFor();
    expect(await axeViolations(page)).toEqual([]);
    expect(await scrollsSideways(page)).toBe(false);
  }
});
