import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, beforeAll, expect, test } from "vitest";
import { builtFiles } from "../../site/publish/built-files.ts";
import { useSite } from "../support/browser.ts";
import { SHARED_LINK, searchFinds, showsSharedResult, storedOffline } from "../support/visits.ts";

const base = "/team/deletions/";
const dist = mkdtempSync(join(tmpdir(), "sub-path-"));

beforeAll(async () => {
  // Vitest's own variables would make this a development build.
  const { NODE_ENV, BASE_URL, MODE, DEV, PROD, SSR, VITEST, ...inherited } = process.env;
  const env = { ...inherited, SITE_BASE: base, SITE_URL: "https://example.test" };
  await promisify(execFile)(process.execPath, [".ci/astro.ts", "build", "--outDir", dist], { env });
}, 600_000);
afterAll(() => rmSync(dist, { recursive: true }));

const site = useSite({ dist, base });

const refuseMissingFiles = (page) =>
  page.context().on("response", (response) => response.status() === 404 && site.faults.push(response.url()));

test("every address in every page is under the sub-path", () => {
  const addresses = builtFiles(dist)
    .filter((file) => /\.(html|css|xml)$/.test(file))
    .flatMap((file) => [
      ...readFileSync(join(dist, file), "utf8").matchAll(
        /(?: (?:href|src)="|url\(|https:\/\/example\.test)(\/[^"<)]*)/g,
      ),
    ])
    .map(([, address]) => address);
  expect(addresses.length).toBeGreaterThan(500);
  expect(addresses.filter((address) => !`${address}/`.startsWith(base))).toEqual([]);
});

test("a guide, its embed and search work, and lead to the playground", async () => {
  const page = await site.open("/guides/has-many-through/", { before: refuseMissingFiles });
  await searchFinds(page, "destroy_all");
  expect(await page.locator(".pagefind-ui__result-link").first().getAttribute("href")).toContain(base);
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: /^Edit/ }).first().click();
  await page.locator('.wgd-outcome[data-status="settled"]').waitFor();
  const link = await page
    .getByRole("link", { name: /Open in playground/ })
    .first()
    .evaluate((anchor) => anchor.href);
  expect(link).toContain(`${base}playground/#v1.`);
});

test("the playground runs, shares, reaches real Rails and is stored for offline use", async () => {
  const page = await site.open(SHARED_LINK, { before: refuseMissingFiles, serviceWorkers: "allow" });
  await showsSharedResult(page);
  await page.getByRole("button", { name: "Share" }).click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(site.url(SHARED_LINK));

  await storedOffline(page);
  await page.reload();
  await page.getByRole("button", { name: /Check on real Rails/ }).click();
  await page.getByText(/agree/).first().waitFor({ timeout: 100_000 });

  await page.context().setOffline(true);
  await page.reload();
  await showsSharedResult(page);
});
