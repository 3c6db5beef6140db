import { expect, test } from "vitest";
import { decodeLink } from "../../playground/scenario/link.ts";
import { axeViolations, DESKTOP, PHONE, useSite } from "../support/browser.ts";

const site = useSite();
const GUIDE = "/guides/has-many-through/";
const example = (page, name) => page.locator(`#example-${name}`);
const headlineOf = (scope) => () => scope.locator(".wgd-headline").filter({ visible: true }).first().textContent();
const linkedScenario = async (link) => decodeLink(await link.getAttribute("href"));

test("results are in the page without JavaScript, and folded ones open", async () => {
  const page = await site.open(GUIDE, { javaScriptEnabled: false });
  const first = example(page, "has-many-through-delete");
  expect(await first.innerText()).toContain('DELETE FROM "taggings"');
  expect(await first.getByRole("button", { name: "Edit" }).isVisible()).toBe(false);
  const folded = example(page, "has-many-through-habtm");
  expect(await folded.innerText()).not.toContain("DELETE FROM");
  await folded.locator("> summary").click();
  expect(await folded.innerText()).toContain('DELETE FROM "posts_tags"');
});

test("print has the folded results, and no buttons", async () => {
  const page = await site.open(GUIDE);
  await page.emulateMedia({ media: "print" });
  expect(await example(page, "has-many-through-habtm").innerText()).toContain('DELETE FROM "posts_tags"');
  expect(await page.getByRole("button", { name: "Edit" }).count()).toBe(0);
});

test("edited examples share one engine, and carry their edits to the playground", async () => {
  const wasm = [];
  const page = await site.open(GUIDE, { width: PHONE });
  page.context().on("request", (request) => request.url().endsWith(".wasm") && wasm.push(request.url()));
  const [first, second] = ["delete", "destroy"].map((name) => example(page, `has-many-through-${name}`));
  for (const each of [first, second]) {
    await each.getByRole("button", { name: "Edit" }).click();
    await each.locator(".live .wgd-headline").waitFor();
  }
  expect(wasm).toHaveLength(new Set(wasm).size);

  await first.getByRole("textbox", { name: /^Run/ }).fill("Tag.find(2).destroy");
  await expect.poll(headlineOf(first)).toMatch(/1 tag destroyed.*2 taggings left orphaned/);
  const { scenario } = await linkedScenario(first.getByRole("link", { name: "Open in playground" }));
  expect(scenario.run).toContain("Tag.find(2).destroy");
  expect(await axeViolations(page)).toEqual([]);
});

test("an editor that fails to load says so, and leaves the example readable", async () => {
  const page = await site.open(GUIDE);
  await page.waitForLoadState("networkidle");
  await page.route("**/*.js", (route) => route.abort());
  const first = example(page, "has-many-through-delete");
  await first.getByRole("button", { name: "Edit" }).click();
  await expect.poll(() => first.innerText()).toMatch(/DELETE FROM.*could not be loaded/s);
});

test("the first use of the checkbox form makes it live, and is not lost", async () => {
  const page = await site.open("/guides/checkbox-forms/");
  const form = example(page, "checkbox-forms-last-box");
  expect(await headlineOf(form)()).toContain("Nothing was deleted");
  await form.getByLabel("Hidden blank field").check();
  await expect.poll(headlineOf(form)).toContain("2 taggings deleted");
  await form.getByRole("checkbox", { name: "ruby" }).check();
  await expect.poll(headlineOf(form)).toContain("1 tagging deleted");
});

test("the cascade's statements are counted again at the reader's size", async () => {
  const page = await site.open("/guides/large-cascades/");
  const counts = () => page.locator(".costs-count strong").allTextContents();
  expect(await counts()).toEqual(["10,205", "205", "6", "4", "5"]);
  await page.getByLabel("Posts", { exact: true }).fill("2");
  await page.getByLabel("Comments on each").fill("3");
  await page.getByRole("button", { name: "Count again" }).click();
  await expect.poll(counts).toEqual(["15", "9", "6", "4", "5"]);
});

test("an example that ends otherwise on another version says so, and a link to it unfolds it", async () => {
  const page = await site.open("/guides/counter-caches-and-touch/#example-counter-caches-and-touch-destroyed-parent");
  const notice = page.getByRole("link", { name: "Different on Rails 8.1." });
  await notice.waitFor();
  expect((await linkedScenario(notice)).rails).toBe("8.1");
});

test("the matrix narrows to one cell, keeps the choice in its address, and opens the cell", async () => {
  const page = await site.open("/reference/matrix/", { width: PHONE });
  await page.getByLabel("Association").selectOption("through");
  await page.getByLabel("Operation").selectOption("assign");
  await page.getByLabel("dependent:").selectOption("destroy");
  await page.reload();
  const cell = page.locator("a.cell:visible");
  await expect.poll(() => cell.allInnerTexts()).toEqual([expect.stringContaining("1 tagging destroyed")]);
  await cell.click();
  await expect.poll(headlineOf(page)).toContain("1 tagging destroyed");
});

test.each([DESKTOP, PHONE])("the home page has a deletion on its first screen at %i px", async (width) => {
  const page = await site.open("/", { width, height: 800 });
  const row = await page.locator('.choices tr[data-fate="deleted"]').first().boundingBox();
  expect(row.y + row.height).toBeLessThan(800);
  await page.getByLabel("post.delete").check();
  expect(await headlineOf(page)()).toContain("2 taggings left orphaned");
});
