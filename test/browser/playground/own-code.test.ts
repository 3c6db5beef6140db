import { resolve } from "node:path";
import { expect, test } from "vitest";
import { decodeLink } from "../../../playground/scenario/link.ts";
import { axeViolations, playgroundPath, useSite } from "../../support/browser.ts";
import {
  button,
  choose,
  clipboardOf,
  codeOf,
  editor,
  field,
  headlineOf,
  LIBRARY,
  openPlain,
  openWithMonaco,
  paste,
  share,
  tab,
  textOf,
} from "./page.ts";

const site = useSite();

const SHOP = resolve(import.meta.dirname, "fixtures/shop");
const SCRIPT = `require "bundler/inline"
require "active_record"
ActiveRecord::Base.establish_connection(adapter: "sqlite3", database: ":memory:")
ActiveRecord::Schema.define do
${LIBRARY.schema}end
${LIBRARY.models}
class BugTest < Minitest::Test
  def test_books_go
    author = Author.create!(books: [Book.new])
    author.destroy
    assert_equal 0, Book.count
  end
end
`;

/** As the operating system drops files or folders on a page. */
async function drop(page, ...files) {
  const session = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"]) {
    await session.send("Input.dispatchDragEvent", {
      type,
      x: 300,
      y: 300,
      data: { items: [], files, dragOperationsMask: 1 },
    });
    if (type === "dragOver") await page.getByText("Drop a file, or your app's folder").waitFor();
  }
}

test("the paste dialog sorts a bug report into a new draft, and says what it set aside", async () => {
  const page = await openPlain(site);
  await choose(page, "Your code", "Paste code");
  await page.getByLabel("Code to sort").fill(SCRIPT);
  await button(page, "Sort and run").click();
  await textOf(page.locator(".wgd-notices")).toMatch(/Sorted into schema, models.*set aside/);
  await textOf(page.locator(".wgd-assertions")).toContain("1 assertion passed");
  await page.goBack();
  await codeOf(page, "models").toContain("class Post");
});

test("a file that cannot be read is refused with its cause, and one in UTF-16 opens", async () => {
  const page = await openPlain(site);
  await choose(page, "Your code", "Paste code");
  const pick = (buffer) =>
    page.locator("input[type=file]").setInputFiles({ name: "report.rb", mimeType: "text/plain", buffer });
  await pick(Buffer.from("# ok\n# café", "latin1"));
  await textOf(page.getByRole("alert")).toContain("Line 2");
  await pick(Buffer.from(`\ufeff${SCRIPT}`, "utf16le"));
  await codeOf(page, "models").toContain("class Author");
});

test("a whole script pasted into an editor is offered sorting, which leaves the draft as it was", async () => {
  const page = await openWithMonaco(site, playgroundPath(LIBRARY));
  await paste(page, "run", "puts :mine");
  await paste(page, "models", SCRIPT);
  await button(page, "Sort it").click();
  await textOf(page.locator(".wgd-assertions")).toContain("1 assertion passed");
  await page.goBack();
  expect(decodeLink(await share(page)).scenario).toMatchObject({ ...LIBRARY, run: "puts :mine" });
});

test("text pasted outside any field is sorted", async () => {
  const page = await openPlain(site);
  await page.evaluate((text) => navigator.clipboard.writeText(text), SCRIPT);
  await page.keyboard.press("ControlOrMeta+v");
  await codeOf(page, "models").toContain("class Author");
});

test("dropped files are sorted together", async () => {
  const page = await openWithMonaco(site);
  await drop(page, ...["db/schema.rb", "app/models/order.rb", "app/models/note.rb"].map((file) => `${SHOP}/${file}`));
  await textOf(page.locator(".wgd-notices")).toContain("Sorted into schema and models");
});

test("a finding is marked in the editor, and listed with its fix, its guide and a scenario that shows it", async () => {
  const page = await openPlain(site, playgroundPath(LIBRARY));
  await field(page, "models").fill(
    LIBRARY.models.replace("belongs_to :author", "belongs_to :author, dependent: :destroy"),
  );
  await textOf(editor(page, "models").locator(".wgd-plain-line:has(.wgd-mark-warning)")).toContain(
    "belongs_to :author",
  );
  await page.locator(".wgd-findings-drawer summary").click();
  const finding = page.locator(".wgd-finding").first();
  await textOf(finding).toMatch(/^Serious.*Fix /);
  const guide = await finding.getByRole("link").getAttribute("href");
  expect((await page.request.get(site.url(guide))).status()).toBe(200);
  await button(finding, "Show it happening").click();
  await codeOf(page, "run").toMatch(/Book.*destroy/s);
  await headlineOf(page).toMatch(/author/);
  await button(page, "Go back").click();
  await codeOf(page, "run").toBe(LIBRARY.run);
});

test("an app's folder: only its schema and models are read, a model is tried, and sharing cuts it down", async () => {
  const noteReads = () => {
    const { arrayBuffer } = Blob.prototype;
    window.filesRead = [];
    Blob.prototype.arrayBuffer = function () {
      window.filesRead.push(this.name);
      return arrayBuffer.call(this);
    };
  };
  const page = await openPlain(site, "/playground/", { before: (blank) => blank.addInitScript(noteReads) });
  await choose(page, "Your code", "Open your app");
  await textOf(page.getByRole("dialog")).toContain("Everything stays in this browser");
  await page.locator("input[type=file]").setInputFiles(SHOP);
  await textOf(page.locator(".wgd-app")).toMatch(/4 models, 4 tables.*Serious.*app\/models\/order\.rb:3/s);
  expect(await page.evaluate(() => window.filesRead.sort().join(" "))).toBe(
    "application_record.rb customer.rb farewell.rb note.rb order.rb price_rule.rb schema.rb",
  );

  await codeOf(page, "run").toContain("order.destroy");
  await page.getByLabel("What happens if I destroy a").selectOption("Customer");
  await headlineOf(page).toMatch(/1 customer destroyed.*orphaned/);
  await textOf(page.locator(".wgd-summary")).toContain("Partial");
  expect(await page.evaluate(() => location.hash)).toBe("");
  expect(await axeViolations(page)).toEqual([]);

  await button(page, "Share").click();
  await textOf(page.getByRole("dialog")).toMatch(/Your app's code goes into this link.*Customer/);
  await button(page, "Copy link").click();
  await page.getByText("Copied.").waitFor();
  const { models, schema } = decodeLink(await clipboardOf(page)).scenario;
  expect([models.includes("class Order"), /PriceRule|price_rules/.test(models + schema)]).toEqual([true, false]);
});

test("a dropped folder opens as an app, whose findings can be shown happening", async () => {
  const page = await openPlain(site);
  await drop(page, SHOP);
  await button(page.locator(".wgd-finding", { hasText: "order.rb:3" }).first(), "Show it happening").click();
  await textOf(page.locator(".wgd-error")).toContain("NotNullViolation");
  await button(page, "Close app").click();
  expect(await tab(page, "App").count()).toBe(0);
});

test("a folder that is no app says so", async () => {
  const page = await openPlain(site);
  await drop(page, `${SHOP}/config`);
  await textOf(page.locator(".wgd-app-notes")).toContain("app/models");
});
