import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { SIDEBAR } from "../../site/navigation.ts";
import { axeViolations, DESKTOP, PHONE, SITE_DIST, scrollsSideways, useSite } from "../support/browser.ts";

const site = useSite();
const PAGES = ["/", ...SIDEBAR.flatMap(({ items }) => items.map(({ slug }) => `/${slug}/`))];

const unfoldAll = (page) =>
  page.evaluate(() => {
    for (const details of document.querySelectorAll(".example, .example details")) details.open = true;
  });

test.each([...PAGES, "/404.html"])("%s is clean for axe, and fits a phone", async (path) => {
  const wide = await site.open(path, { width: DESKTOP, theme: "light" });
  expect(await axeViolations(wide)).toEqual([]);
  const phone = await site.open(path, { width: PHONE, theme: "dark" });
  expect(await axeViolations(phone)).toEqual([]);
  await unfoldAll(phone);
  expect(await scrollsSideways(phone)).toBe(false);
});

test.each(["light", "dark"])("unfolded examples are clean for axe in the %s theme", async (theme) => {
  const page = await site.open("/guides/counter-caches-and-touch/", { theme });
  await unfoldAll(page);
  expect(await axeViolations(page)).toEqual([]);
});

test.each(PAGES)("%s has a link preview and is in the sitemap", async (path) => {
  const page = await site.open(path, { javaScriptEnabled: false });
  const meta = (name) => page.locator(`meta[name="${name}"], meta[property="${name}"]`).getAttribute("content");
  expect(await page.title()).toContain("What Gets Deleted");
  expect((await meta("description")).length).toBeGreaterThan(50);
  const image = await page.request.get(site.url(new URL(await meta("og:image")).pathname));
  expect(image.headers()["content-type"]).toBe("image/png");
  expect(readFileSync(join(SITE_DIST, "sitemap-0.xml"), "utf8")).toContain(`<loc>${await meta("og:url")}</loc>`);
});

test.each([
  ["collection_check_boxes", "/guides/checkbox-forms/"],
  ["destroyed_by_association", "/guides/callbacks/"],
  ["reset_counters", "/guides/counter-caches-and-touch/"],
  ["HasManyThroughOrderError", "/guides/has-many-through/"],
  ["FOREIGN KEY constraint failed", "/guides/foreign-keys-and-orphans/"],
  ["Cannot delete record because of dependent", "/guides/refusing-a-deletion/"],
  ["Failed to remove the existing associated", "/guides/dependent/"],
])("a search for %s finds %s", async (query, path) => {
  const page = await site.open("/");
  await page.getByRole("button", { name: "Search" }).click();
  await page.getByRole("dialog").getByRole("textbox").fill(query);
  const found = () =>
    page
      .locator(".pagefind-ui__result-inner > .pagefind-ui__result-title a")
      .evaluateAll((links) => links.slice(0, 3).map((link) => link.pathname));
  await expect.poll(found).toContain(path);
});
