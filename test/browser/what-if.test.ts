import { expect, test } from "vitest";
import { playgroundPath, useSite } from "../support/browser.ts";
import { button, codeOf, headlineOf, LIBRARY, openPlain, tab, textOf } from "./playground/page.ts";

const site = useSite();

async function openWhatIf(changes = {}) {
  const page = await openPlain(site, playgroundPath({ ...LIBRARY, ...changes }));
  await tab(page, "What if").click();
  return page;
}

const variant = (page, name) =>
  page.locator(".wgd-what-if tbody tr").filter({ has: page.getByRole("rowheader", { name, exact: true }) });
const figuresOf = (page, name) => expect.poll(() => variant(page, name).locator(".figure").allTextContents());

test("every dependent: value is run, and one click puts it in the code", async () => {
  const page = await openWhatIf();
  await figuresOf(page, "none").toEqual(["1", "2", "0", "4"]);
  await figuresOf(page, ":destroy").toEqual(["3", "0", "0", "7"]);
  await textOf(variant(page, ":restrict_with_exception")).toContain("DeleteRestrictionError");

  await button(page, "Apply :nullify").click();
  await codeOf(page, "models").toContain("has_many :books, dependent: :nullify\n");
  await headlineOf(page).toBe("1 author destroyed; 2 books kept with a NULL key.");
  await textOf(page.locator(".wgd-what-if [aria-current] th")).toBe(":nullify");
});

test("two pasted classes are enough: the sample rows and the suggested run are compared", async () => {
  for (const schema of ["", LIBRARY.schema]) {
    const page = await openWhatIf({ schema, data: "", run: "" });
    await textOf(variant(page, "none")).toContain("left orphaned");
  }
});

test("the same table compares Rails versions, and switches to one", async () => {
  const page = await openWhatIf({ run: "Author.first.books.clear" });
  await page.getByLabel("Compare").selectOption({ label: "Rails versions" });
  await textOf(variant(page, "8.1")).toContain("The same SQL and rows as now.");
  await textOf(variant(page, "3.0")).toMatch(/2 books destroyed.*Modelled, not recorded/);
  await button(page, "Apply 3.0").click();
  await headlineOf(page).toContain("2 books destroyed");
});
