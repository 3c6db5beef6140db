import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { builtFiles } from "../../site/publish/built-files.ts";
import { SITE_DIST, useSite } from "../support/browser.ts";
import { SHARED_LINK, searchFinds, showsSharedResult } from "../support/visits.ts";

const site = useSite();
const files = builtFiles(SITE_DIST);
const read = (file) => readFileSync(join(SITE_DIST, file), "utf8");
const paths = files.filter((file) => file.endsWith("index.html")).map((file) => `/${file.replace("index.html", "")}`);

test("no file is over 25 MiB, and none names the folder that it was built in", () => {
  expect(files.filter((file) => statSync(join(SITE_DIST, file)).size > 25 * 2 ** 20)).toEqual([]);
  expect(files.filter((file) => /\.(html|js|css)$/.test(file) && read(file).includes(`${process.cwd()}/`))).toEqual([]);
});

test("every page loads within its content policy, has a title of its own, and is in the sitemap", async () => {
  const page = await site.open("/");
  const sitemap = read("sitemap-0.xml");
  const titles = new Set();
  const meta = (selector) => page.locator(`meta[${selector}]`).getAttribute("content", { timeout: 1000 });
  for (const path of paths) {
    await page.goto(site.url(path));
    titles.add(await page.title());
    expect(await meta('http-equiv="Content-Security-Policy"'), path).toContain("default-src 'self'");
    expect(sitemap, path).toContain(`<loc>${await meta('property="og:url"')}</loc>`);
  }
  expect(paths.length).toBeGreaterThan(15);
  expect(titles.size).toBe(paths.length);
});

describe("the content policy", () => {
  test("lets the engine, Monaco and search work", async () => {
    const page = await site.open(SHARED_LINK);
    await showsSharedResult(page);
    await page.locator(".monaco-editor .view-line").first().waitFor();
    await page.goto(site.url("/guides/dependent/"));
    await searchFinds(page, "destroy_all");
    expect(site.faults).toEqual([]);
  });

  test("stops a script that finds its way into a page", async () => {
    const page = await site.open("/");
    await page.evaluate(() => {
      document.body.append(Object.assign(document.createElement("script"), { textContent: "document.title = 'ran'" }));
    });
    expect(await page.title()).not.toBe("ran");
    await expect.poll(() => site.faults.splice(0).join()).toContain("script-src");
  });
});

test("an unknown address gets the 404 page, with a way on", async () => {
  const page = await site.open("/");
  expect((await page.goto(site.url("/guides/nowhere/at/all/"))).status()).toBe(404);
  expect(await page.locator('main a[href^="/guides/"]').count()).toBeGreaterThan(0);
});

test("the licences page, linked from a guide, lists what is shipped", async () => {
  const page = await site.open("/guides/dependent/");
  await page.locator('a[href="/licences/"]').first().click();
  await page.getByRole("heading", { name: "Packages in this site" }).waitFor();
  const listed = (await page.locator("main summary").allTextContents()).map((text) => text.trim().split(/\s/)[0]);
  const shipped = ["sql.js", "@ruby/prism", "@ruby/wasm-wasi", "monaco-editor", "preact", "fflate", "pagefind"];
  expect(listed).toEqual(expect.arrayContaining([...shipped, "@fontsource/ibm-plex-mono"]));
  expect(listed).not.toContain("vitest");
});
