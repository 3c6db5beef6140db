import { expect, test } from "vitest";
import { decodeLink } from "../../../playground/scenario/link.ts";
import { axeViolations, playgroundPath, useSite } from "../../support/browser.ts";
import {
  button,
  choose,
  editor,
  field,
  headlineOf,
  LIBRARY,
  monacoOf,
  monacoText,
  openWithMonaco,
  paste,
  settled,
  share,
  tab,
  tabTo,
  textOf,
} from "./page.ts";

const site = useSite();

const MONACO = "**/monaco-editor*.js";
const suggestions = (page) => textOf(page.locator(".suggest-widget.visible .monaco-list-row .label-name"));

/** The box of some text in an editor. */
function boxOf(page, section, text) {
  return monacoOf(page, section).evaluate((lines, wanted) => {
    const span = [...lines.querySelectorAll("span > span")].find(({ textContent }) => textContent.includes(wanted));
    const range = new Range();
    range.setStart(span.firstChild, span.textContent.indexOf(wanted));
    range.setEnd(span.firstChild, range.startOffset + wanted.length);
    return range.getBoundingClientRect().toJSON();
  }, text);
}

test("the result does not wait for Monaco, which takes over with the text and the cursor", async () => {
  const { promise: released, resolve: release } = Promise.withResolvers();
  const before = (blank) => blank.route(MONACO, (route) => released.then(() => route.continue()));
  const page = await site.open(playgroundPath(LIBRARY), { before });
  await headlineOf(page).toContain("1 author and 2 books destroyed");
  await field(page, "run").fill("puts 13");
  await page.keyboard.press("ArrowLeft");
  release();
  await monacoOf(page, "run").waitFor();
  await page.keyboard.type("2");
  expect(decodeLink(await share(page)).scenario.run).toBe("puts 123");
});

test("where Monaco cannot be fetched, the plain editor stays", async () => {
  const page = await site.open(playgroundPath(LIBRARY), {
    before: (blank) => blank.route(MONACO, (route) => route.abort()),
  });
  await page.waitForEvent("requestfailed");
  await field(page, "run").fill("Book.first.delete");
  await headlineOf(page).toContain("1 book deleted");
});

test("completes options, dependent: values and the reader's associations", async () => {
  const page = await openWithMonaco(
    site,
    playgroundPath({ ...LIBRARY, models: LIBRARY.models.replace(", dependent: :destroy", "") }),
  );
  await field(page, "models").focus();
  for (const key of ["ArrowDown", "End"]) await page.keyboard.press(key);
  await page.keyboard.type(", depe");
  await suggestions(page).toBe("dependent:");
  await page.keyboard.press("Tab");
  await suggestions(page).toContain(":restrict_with_error");
  expect(await axeViolations(page)).toEqual([]);
  await page.keyboard.type(":null");
  await suggestions(page).toBe(":nullify");
  await page.keyboard.press("Enter");
  await headlineOf(page).toContain("2 books kept with a NULL key");

  await paste(page, "run", "Author.first");
  await page.keyboard.type(".");
  await suggestions(page).toMatch(/^books\nbook_ids\n/);
});

test("models typed from nothing are indented, and not changed by completion", async () => {
  const page = await openWithMonaco(site);
  await choose(page, "Your code", "Start blank");
  await page.locator('[data-section="models"] :focus').waitFor();
  await page.keyboard.type(LIBRARY.models.replaceAll("\n  ", "\n"), { delay: 40 });
  await headlineOf(page).toMatch(/1 author and \d books destroyed/);
  expect(decodeLink(await share(page)).scenario.models).toBe(LIBRARY.models);
});

test("hovering over an option explains it, and its link opens the guide", async () => {
  const page = await openWithMonaco(site, playgroundPath(LIBRARY));
  const { x, y } = await boxOf(page, "models", "dependent");
  await page.mouse.move(x + 20, y + 8, { steps: 3 });
  await textOf(page.locator(".monaco-hover:visible")).toContain("when the owner is destroyed");
  const [guide] = await Promise.all([
    page.context().waitForEvent("page"),
    page.getByText("Read the guide").locator("visible=true").click(),
  ]);
  await guide.waitForURL(site.url("/guides/dependent/"));
});

test("a finding's marker gives its fix and its guide on hover", async () => {
  const page = await openWithMonaco(site, "/playground/#example=guard-too-late", { theme: "dark" });
  const { x, y } = await editor(page, "models").locator(".squiggly-warning").boundingBox();
  await page.mouse.move(x + 30, y + 8, { steps: 3 });
  await textOf(page.locator(".monaco-hover:visible .marker")).toMatch(/prepend: true.*guide/s);
  await expect.poll(() => axeViolations(page)).toEqual([]);
});

test("a marker stands under the right characters after non-Latin text", async () => {
  const page = await openWithMonaco(site, playgroundPath({ ...LIBRARY, run: 'name = "日本語🙂"; Nobody.first' }));
  const marker = await editor(page, "run").locator(".squiggly-error").boundingBox();
  const word = await boxOf(page, "run", "Nobody");
  expect(Math.abs(marker.x - word.x) + Math.abs(marker.width - word.width)).toBeLessThan(3);
});

test("undo outlasts a change of tab, and never leads into another scenario", async () => {
  const page = await openWithMonaco(site, playgroundPath(LIBRARY));
  await paste(page, "models", "# gone");
  for (const name of ["Schema", "Models"]) await tab(page, name).click();
  await field(page, "models").press("ControlOrMeta+z");
  await headlineOf(page).toContain("1 author and 2 books destroyed");
  await choose(page, "Examples", "Setting ids");
  await settled(page);
  await field(page, "models").press("ControlOrMeta+z");
  expect(await monacoText(page, "models")).toContain("class Post");
});

test("Tab passes through an editor, indents once the reader is in it, and leaves after Escape", async () => {
  const page = await openWithMonaco(site, playgroundPath(LIBRARY));
  await tabTo(page, field(page, "run"));
  expect(await editor(page, "run").getByText("Esc, then Tab").isVisible()).toBe(true);
  for (const key of ["Home", "Tab", "Escape"]) await page.keyboard.press(key);
  await tabTo(page, button(page, /^Check on real Rails/));
  expect(decodeLink(await share(page)).scenario).toMatchObject({ models: LIBRARY.models, run: `  ${LIBRARY.run}` });
});
