/** What the playground's browser tests do to a page, in a reader's terms. */
import { expect } from "vitest";

export const LIBRARY = {
  schema:
    "create_table(:authors) { |t| t.string :name }\ncreate_table(:books) { |t| t.references :author; t.string :title }\n",
  models: `class Author < ApplicationRecord
  has_many :books, dependent: :destroy
end
class Book < ApplicationRecord
  belongs_to :author
end
`,
  data: `Author.create!(name: "Austen").books.create!([{ title: "Emma" }, { title: "Persuasion" }])
Author.create!(name: "Melville").books.create!(title: "Moby-Dick")
`,
  run: "Author.first.destroy\n",
};

/** For tests that are not about Monaco: a textarea's text can be read back, and it spares the download. */
export const plainEditors = (page) =>
  page
    .context()
    .addInitScript(() => location.protocol === "http:" && localStorage.setItem("what-gets-deleted:editor", "plain"));

export async function openPlain(site, path = "/playground/", options = {}) {
  const before = async (page) => {
    await plainEditors(page);
    await options.before?.(page);
  };
  const page = await site.open(path, { ...options, before });
  await settled(page);
  return page;
}

export async function openWithMonaco(site, path = "/playground/", options = {}) {
  const page = await site.open(path, options);
  await monacoOf(page, "run").waitFor();
  return page;
}

export const settled = (scope) => scope.locator('.wgd-outcome[data-status="settled"]').waitFor();
export const button = (scope, name) => scope.getByRole("button", { name, exact: typeof name === "string" });
export const tab = (page, name) => page.getByRole("tab", { name });
export const editor = (scope, section) => scope.locator(`.wgd-editor[data-section="${section}"]`);
export const field = (scope, section) => editor(scope, section).getByRole("textbox");
export const monacoOf = (scope, section) => editor(scope, section).locator(".monaco-editor .view-lines");
export const monacoText = async (scope, section) =>
  (await monacoOf(scope, section).innerText()).replaceAll("\u00a0", " ");

/** `await textOf(locator).toContain(…)` waits for it to become so. */
export const textOf = (locator) => expect.poll(() => locator.allTextContents().then((texts) => texts.join("\n")));
export const codeOf = (scope, section) => expect.poll(() => field(scope, section).inputValue());
export const headlineOf = (scope) => textOf(scope.locator(".wgd-headline"));
export const sqlOf = (scope) => textOf(scope.locator(".wgd-log .wgd-sql"));

export const fatesOf = (scope, table) =>
  expect.poll(() =>
    scope.locator(`[data-table="${table}"] tr[data-fate]`).evaluateAll((rows) => rows.map((row) => row.dataset.fate)),
  );

/** Replaces a section's code by a real paste, which either kind of editor takes. */
export async function paste(page, section, text, scope = page) {
  await page.evaluate((code) => navigator.clipboard.writeText(code), text);
  await field(scope, section).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.press("ControlOrMeta+v");
}

export async function choose(page, menu, item) {
  await button(page, menu).click();
  await page.locator(".wgd-menu-item", { hasText: item }).click();
}

export const clipboardOf = (page) => page.evaluate(() => navigator.clipboard.readText());

export async function share(page) {
  await button(page, "Share").click();
  await page.getByText("Link copied").waitFor();
  return clipboardOf(page);
}

/** Presses Tab until the keyboard reaches the element, as a reader without a mouse would. */
export async function tabTo(page, locator) {
  for (let presses = 0; presses < 60; presses++) {
    if (await locator.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press("Tab");
  }
  throw new Error(`Tab never reached ${locator}.`);
}
