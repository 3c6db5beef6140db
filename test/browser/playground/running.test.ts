import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { decodeLink } from "../../../playground/scenario/link.ts";
import { playgroundPath, useSite } from "../../support/browser.ts";
import {
  button,
  codeOf,
  editor,
  fatesOf,
  field,
  headlineOf,
  LIBRARY,
  openPlain,
  paste,
  settled,
  share,
  sqlOf,
  tab,
  textOf,
} from "./page.ts";

const site = useSite();

const BLOG =
  "class Blog < ApplicationRecord\n  has_many :entries, dependent: :destroy\nend\nclass Entry < ApplicationRecord\n  belongs_to :blog\nend\n";

test("opens on a worked example, and reruns from the starting rows as the reader types", async () => {
  const page = await openPlain(site);
  await fatesOf(page, "taggings").toEqual(["deleted", "kept", "deleted", "kept"]);
  await field(page, "run").fill("Post.first.tags.destroy(Tag.second)");
  await fatesOf(page, "taggings").toEqual(["kept", "destroyed", "kept", "kept"]);
  await textOf(page.locator(".wgd-log")).toContain("Removed tag 2");
});

test("every example runs", async () => {
  const page = await openPlain(site);
  await button(page, "Examples").click();
  const titles = await page.locator(".wgd-menu-item").allTextContents();
  expect(titles).toHaveLength(readdirSync("content/scenarios/examples").length);
  for (const title of titles) {
    await button(page, title).click();
    await settled(page);
    expect(await page.locator(".wgd-error").allTextContents(), title).toEqual([]);
    expect(await page.locator(".wgd-sql").count(), title).toBeGreaterThan(0);
    await button(page, "Examples").click();
  }
});

test("two classes pasted over the example are enough for an answer", async () => {
  const page = await openPlain(site);
  await paste(page, "models", BLOG);
  await headlineOf(page).toMatch(/1 blog and \d entries destroyed/);
  await codeOf(page, "run").toBe("blog = Blog.find(1)\nblog.destroy\n");
  await tab(page, "Schema").click();
  await codeOf(page, "schema").toMatch(/create_table\W+entries/);
});

test("new models over the reader's own set-up can start a draft of their own", async () => {
  const page = await openPlain(site, playgroundPath(LIBRARY));
  await field(page, "models").fill(BLOG);
  await button(page, "Keep only the models").click();
  await headlineOf(page).toMatch(/1 blog and \d entries destroyed/);
  await page.goBack();
  await codeOf(page, "run").toBe(LIBRARY.run);
});

test("with a schema and no data, the offered rows travel in the link", async () => {
  const page = await openPlain(site, playgroundPath({ ...LIBRARY, data: "" }));
  await headlineOf(page).toMatch(/1 author and \d books destroyed/);
  expect(decodeLink(await share(page)).scenario.data).toContain("Author.create!");
});

test("offered data is code that can be edited, and stays away while the reader has emptied it", async () => {
  const page = await openPlain(site, playgroundPath({ models: BLOG, run: "Blog.count" }));
  await tab(page, "Data").click();
  const offered = await field(page, "data").inputValue();
  const blogs = Number(await page.locator(".wgd-value code").textContent());
  await field(page, "data").fill(`${offered}\nBlog.create!`);
  await textOf(page.locator(".wgd-value code")).toBe(String(blogs + 1));
  await field(page, "data").fill("");
  await settled(page);
  expect(await field(page, "data").inputValue()).toBe("");
  await field(page, "data").blur();
  await codeOf(page, "data").toBe(offered);
});

test("a mistake gets a message, and a marker on the right characters after non-Latin text", async () => {
  const page = await openPlain(site, playgroundPath(LIBRARY));
  const code = 'puts "ok"\nname = "日本語🙂"; Nobody.first';
  await field(page, "run").fill(code);
  await textOf(page.locator(".wgd-error")).toContain("uninitialized constant Nobody");
  await textOf(editor(page, "run").locator(".wgd-mark-error")).toBe("Nobody");
  expect(await field(page, "run").inputValue()).toBe(code);
});

test("an error in a hidden section is flagged on its tab, and its link leads to the line", async () => {
  const page = await openPlain(site, playgroundPath({ ...LIBRARY, data: "Author.create!\nAuthor.create!(age: 3)\n" }));
  await textOf(tab(page, "Data")).toBe("Data error");
  await button(page, "data:2").click();
  await expect
    .poll(() => field(page, "data").evaluate((area) => area === document.activeElement && area.selectionStart))
    .toBe(15);
});

test("the operation bar writes the Ruby, and gives the reader's own code back", async () => {
  const page = await openPlain(site, playgroundPath(LIBRARY));
  await page.getByLabel("Association").selectOption("books");
  await page.getByLabel("Operation", { exact: true }).selectOption("setIds");
  await codeOf(page, "run").toBe("author = Author.find(1)\nauthor.book_ids = [2]\n");
  await page.getByLabel("Operation", { exact: true }).selectOption("delete");
  await page.getByLabel("#2 Persuasion").check();
  await codeOf(page, "run").toContain("author.books.delete(Book.find(1), Book.find(2))");
  await fatesOf(page, "books").toEqual(["destroyed", "destroyed", "kept"]);
  await page.getByLabel("Record", { exact: true }).selectOption({ label: "Author #2 Melville" });
  await page.getByLabel("Operation", { exact: true }).selectOption("clear");
  await fatesOf(page, "books").toEqual(["kept", "kept", "deleted"]);
  await button(page, "Put my code back").click();
  await codeOf(page, "run").toBe(LIBRARY.run);
});

test("the version switch changes the answer, marks an era as modelled, and is pinned by links", async () => {
  const page = await openPlain(site, playgroundPath(LIBRARY));
  await sqlOf(page).toContain("BEGIN immediate TRANSACTION");
  await page.getByLabel("Rails version").selectOption("7.2");
  await sqlOf(page).toContain("begin transaction");
  const link = await share(page);
  expect(decodeLink(link).rails).toBe("7.2");
  const other = await openPlain(site, link);
  expect(await other.getByLabel("Rails version").inputValue()).toBe("7.2");
  await other.getByLabel("Rails version").selectOption("2.3");
  await textOf(other.locator(".wgd-result-pane")).toMatch(/modelled/);
});

test("choosing a statement marks its declaration, and what-if applies a value to the code", async () => {
  const page = await openPlain(site, playgroundPath(LIBRARY));
  await tab(page, "Schema").click();
  await page.getByRole("treeitem", { name: /SELECT "books"/ }).click();
  await textOf(editor(page, "models").locator(".wgd-mark-chosen-line")).toContain("has_many :books");
  await tab(page, "What if").click();
  await button(page, /:nullify/).click();
  await codeOf(page, "models").toContain("dependent: :nullify");
  await headlineOf(page).toContain("2 books kept with a NULL key");
});

test("the checkbox form's state travels in a link", async () => {
  const page = await openPlain(site, "/playground/#example=last-checkbox");
  await page.getByRole("checkbox", { name: /food/ }).uncheck();
  await page.getByLabel("Hidden blank field").check();
  const other = await openPlain(site, await share(page));
  expect(await other.getByLabel("Hidden blank field").isChecked()).toBe(true);
  await fatesOf(other, "taggings").toEqual(["kept", "kept", "kept", "deleted"]);
});

test("markup in code, values, comments and messages stays text", async () => {
  const markup = "<img src=x onerror=alert(1)>";
  const page = await openPlain(
    site,
    playgroundPath({
      ...LIBRARY,
      comment: `# ${markup}\n`,
      data: "Author.create!(name: '<b>é</b>')",
      run: `raise '${markup}'`,
    }),
  );
  await textOf(page.locator(".wgd-introduction")).toContain(markup);
  await textOf(page.locator(".wgd-error")).toContain(markup);
  await textOf(page.getByLabel("Record", { exact: true })).toContain("<b>é</b>");
  await field(page, "run").fill(`puts '${markup}'`);
  await button(page, "Drafts").click();
  await textOf(page.getByRole("dialog")).toContain(markup);
  expect(await page.locator("main img, main b").count()).toBe(0);
});
