import { expect, test } from "vitest";
import { axeViolations, DESKTOP, PHONE, playgroundPath, scrollsSideways, useSite } from "../../support/browser.ts";
import {
  button,
  choose,
  codeOf,
  fatesOf,
  field,
  headlineOf,
  LIBRARY,
  monacoOf,
  openPlain,
  settled,
  tab,
  tabTo,
  textOf,
} from "./page.ts";

const site = useSite();

const dialog = async (page, open) => {
  await open;
  await page.getByRole("dialog").waitFor();
};

/** Each leads on from the one before. */
const VIEWS = {
  findings: (page) => page.locator(".wgd-findings-drawer summary").click(),
  form: (page) =>
    tab(page, "Form")
      .click()
      .then(() => page.locator(".wgd-form").waitFor()),
  error: (page) =>
    page
      .goto(site.url(playgroundPath({ models: LIBRARY.models, run: "Nobody.first" }, "3.0")))
      .then(() => page.locator(".wgd-error").waitFor()),
  menu: (page) => button(page, "Examples").click(),
  "damaged link": (page) => page.goto(site.url("/playground/#v1.99.abc")).then(() => settled(page)),
  paste: (page) => dialog(page, choose(page, "Your code", "Paste code")),
  app: (page) => dialog(page, choose(page, "Your code", "Open your app")),
  export: (page) => dialog(page, choose(page, "Export", "Markdown")),
  drafts: (page) => dialog(page, button(page, "Drafts").click()),
  blank: (page) => choose(page, "Your code", "Start blank").then(() => settled(page)),
};

test.each([
  [DESKTOP, "light"],
  [DESKTOP, "dark"],
  [PHONE, "light"],
  [PHONE, "dark"],
])(
  "at %i px, %s, no view has a violation or scrolls sideways",
  async (width, theme) => {
    const page = await site.open("/playground/", { width, theme });
    await (width === DESKTOP ? monacoOf(page, "run").waitFor() : settled(page));
    await page.getByRole("checkbox", { name: /food/ }).check();
    for (const [name, show] of Object.entries(VIEWS)) {
      await show(page);
      expect([await axeViolations(page), await scrollsSideways(page)], name).toEqual([[], false]);
      await page.keyboard.press("Escape");
    }
  },
  300_000,
);

test("no width between a small phone and a laptop scrolls sideways", async () => {
  const page = await openPlain(site);
  for (const width of [320, 600, 801, 897, 961, 1200]) {
    await page.setViewportSize({ width, height: 800 });
    await expect.poll(() => scrollsSideways(page), { message: `${width} px` }).toBe(false);
  }
});

test("a phone is served by touch alone, with the answer in sight and no Monaco", async () => {
  const requests = [];
  const before = (blank) => blank.on("request", (request) => requests.push(request.url()));
  const page = await site.open("/playground/", { width: PHONE, height: 700, before });
  await textOf(page.locator(".wgd-peek")).toContain("2 taggings deleted");
  await page.getByRole("checkbox", { name: /food/ }).tap();
  await headlineOf(page).toContain("1 tagging deleted");
  await page.evaluate(() => scrollTo(0, 0));
  await button(page, /Go to the result/).tap();
  await page.locator(".wgd-peek").waitFor({ state: "detached" });
  await page.locator(".wgd-findings-drawer").waitFor();
  expect(requests.filter((url) => url.includes("monaco"))).toEqual([]);
});

test("the plain editor keeps the indentation on a new line", async () => {
  const page = await openPlain(site);
  await field(page, "run").fill("if true\n  puts 1");
  await page.keyboard.type("\nputs 2");
  await codeOf(page, "run").toBe("if true\n  puts 1\n  puts 2");
});

test("menus, dialogs, tabs and the operation bar work by keyboard, and the answer is announced", async () => {
  const page = await openPlain(site);
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key, { delay: 60 });
  };
  await tabTo(page, button(page, "Examples"));
  await press("Enter", "ArrowDown", "ArrowDown", "Enter");
  await textOf(page.getByRole("status")).toContain("1 tagging destroyed");

  await tabTo(page, button(page, "Drafts"));
  await dialog(page, press("Enter"));
  await press("Escape");
  await textOf(page.locator(":focus")).toBe("Drafts");

  await tabTo(page, tab(page, "Models"));
  await press("ArrowRight");
  await codeOf(page, "schema").toContain("create_table");
  await tabTo(page, page.getByRole("checkbox", { name: /winter/ }));
  await press("Space");
  await fatesOf(page, "taggings").toEqual(["destroyed", "destroyed", "kept", "kept"]);
});

test("a cascade of ten thousand statements puts few elements in the page", async () => {
  const page = await openPlain(site, "/playground/#example=large-cascade");
  await headlineOf(page).toContain("10,000 reviews destroyed");
  expect(await page.locator("main *").count()).toBeLessThan(3000);
});
