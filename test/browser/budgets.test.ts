import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { builtFiles } from "../../site/publish/built-files.ts";
import { describeDeployment } from "../../site/publish/offline/build.ts";
import { SITE_DIST, useSite } from "../support/browser.ts";
import { SHARED_LINK, showsSharedResult } from "../support/visits.ts";

/** In kB after gzip. docs/hosting.md states them. */
const BUDGETS = { guideScript: 50, guideInAll: 220, sharedLink: 800, offline: 3200 };

const site = useSite();

function fileAt(path) {
  const file = join(SITE_DIST, path);
  return statSync(file).isDirectory() ? join(file, "index.html") : file;
}

const kilobytes = (contents) => contents.reduce((sum, content) => sum + gzipSync(content).length, 0) / 1000;
const contentsOf = (paths) => [...paths].map((path) => readFileSync(fileAt(path)));

/** Every path that the page and its workers ask for, as they ask. */
async function openAndRecord(path, prepare = () => {}) {
  const asked = new Set();
  const before = async (page) => {
    page
      .context()
      .on("request", (request) => request.url().startsWith("http") && asked.add(new URL(request.url()).pathname));
    await prepare(page);
  };
  return { page: await site.open(path, { before }), asked };
}

const guides = builtFiles(SITE_DIST).flatMap((file) => /^(guides\/.*)index\.html$/.exec(file)?.[1] ?? []);

test.for(["/", ...guides])("%s stays light until the reader edits", async (path, { annotate }) => {
  const { page, asked } = await openAndRecord(path);
  // Whatever waits to come into view counts as well.
  await page.setViewportSize({ width: 1440, height: await page.evaluate(() => document.body.scrollHeight) });
  await page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)));
  for (let count = 0; count < asked.size; await page.waitForTimeout(500)) count = asked.size;
  const inline = await page.locator('script:not([src], [type$="json"])').allTextContents();
  const script = kilobytes([inline.join(""), ...contentsOf([...asked].filter((file) => /\.(js|wasm)$/.test(file)))]);
  const inAll = kilobytes(contentsOf(asked));
  await annotate(`${script} kB of script, ${inAll} kB in all`);
  expect(script).toBeLessThan(BUDGETS.guideScript);
  expect(inAll).toBeLessThan(BUDGETS.guideInAll);
});

test("a shared link shows its result within its budget, before anything of Monaco or real Rails", async ({
  annotate,
}) => {
  // The page notes the moment itself: by the time that the test could look, later downloads have begun.
  const noteFirstResult = (page) =>
    page.addInitScript(() => {
      new MutationObserver(() => {
        if (/2 apples deleted/.test(document.body?.textContent)) globalThis.shownAt ??= Date.now();
      }).observe(document, { childList: true, subtree: true });
    });
  const finished = [];
  const { page } = await openAndRecord(SHARED_LINK, (page) => {
    page.context().on("requestfinished", (request) => finished.push(request));
    return noteFirstResult(page);
  });
  await showsSharedResult(page);
  await page.locator(".monaco-editor .view-line").first().waitFor();
  const shownAt = await page.evaluate(() => globalThis.shownAt);
  const early = finished.filter((request) => request.url().startsWith("http") && request.timing().startTime < shownAt);
  const paths = new Set(early.map((request) => new URL(request.url()).pathname));

  expect([...paths].filter((path) => path.endsWith(".wasm"))).toHaveLength(2);
  await annotate(`${kilobytes(contentsOf(paths))} kB`);
  const sizes = [...paths].map((path) => `${path} ${kilobytes(contentsOf([path]))}`).join("\n");
  expect.soft([...paths].filter((path) => /monaco|real-rails/.test(path))).toEqual([]);
  expect.soft(kilobytes(contentsOf(paths)), sizes).toBeLessThan(BUDGETS.sharedLink);
});

test("what is stored for offline use stays within its budget", async ({ annotate }) => {
  const size = kilobytes(contentsOf(describeDeployment(SITE_DIST).files.map(([path]) => path)));
  await annotate(`${size} kB`);
  expect(size).toBeLessThan(BUDGETS.offline);
});
