import { existsSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "vite";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { DOWNLOAD_BYTES, RAILS_ASSET, UNPACKED_BYTES } from "../../playground/real-rails/asset.ts";
import { packRails } from "../../playground/real-rails/integration.ts";
import { railsWasmPath } from "../../playground/real-rails/wasm-path.ts";
import { launchChromium } from "../support/chromium.ts";
import { javaScriptAttempts, notes, printed, startServer } from "./support.ts";

// The runner alone, bundled as the site bundles it, under a sub-path and a policy that forbids `eval`.
const BASE = "/some/where/";
const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".wasm": "application/wasm" };

const root = mkdtempSync(join(tmpdir(), "real-rails-"));
const packed = await packRails(new URL("../../node_modules/.astro/", import.meta.url));
const browser = await launchChromium();
let serveRails = (response) => response.end(readFileSync(packed));
const serveRailsPlainly = serveRails;

const server = await startServer((request, response) => {
  response.setHeader("Content-Security-Policy", POLICY);
  if (request.url === BASE + RAILS_ASSET) return serveRails(response);
  const file = join(root, "dist", request.url.slice(BASE.length));
  if (!request.url.startsWith(BASE) || !existsSync(file)) return response.writeHead(404).end();
  response.writeHead(200, { "Content-Type": TYPES[extname(file)] }).end(readFileSync(file));
});

beforeAll(async () => {
  const runner = fileURLToPath(new URL("../../playground/real-rails/browser.ts", import.meta.url));
  writeFileSync(join(root, "main.js"), `import * as runner from ${JSON.stringify(runner)}; window.runner = runner;`);
  writeFileSync(join(root, "index.html"), '<script type="module" src="./main.js"></script>');
  await build({ root, base: BASE, configFile: false, logLevel: "error", worker: { format: "es" } });
});

afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  server.requests.length = 0;
  serveRails = serveRailsPlainly;
});

afterAll(async () => {
  await browser.close();
  server.close();
  rmSync(root, { recursive: true });
});

async function openPage() {
  const page = await browser.newPage();
  await page.goto(`${server.url}${BASE}index.html`);
  return page;
}

const check = (page, scenario, cancelAt = "") =>
  page.evaluate(
    async ([scenario, cancelAt]) => {
      const progress = [];
      const controller = new AbortController();
      const onProgress = (step) => {
        progress.push(step);
        if (step.stage === cancelAt) controller.abort();
      };
      return window.runner.checkOnRealRails(scenario, { onProgress, signal: controller.signal }).then(
        (outcome) => ({ outcome, progress }),
        (error) => ({ failure: `${error.name}: ${error.message}` }),
      );
    },
    [scenario, cancelAt],
  );

const downloads = () => server.requests.filter((path) => path.endsWith(RAILS_ASSET)).length;

test("the stated sizes and version are those of the file", () => {
  const { version } = JSON.parse(readFileSync(join(railsWasmPath(), "../../package.json"), "utf8"));
  expect(RAILS_ASSET).toContain(version);
  expect(statSync(railsWasmPath()).size).toBe(UNPACKED_BYTES);
  expect(statSync(packed).size / DOWNLOAD_BYTES).toBeCloseTo(1, 1);
  expect(statSync(packed).size).toBeLessThan(25 * 1024 * 1024);
});

test("loads nothing before the call, reports progress, and downloads once", async () => {
  const page = await openPage();
  expect(server.requests.filter((path) => /worker|wasm/.test(path))).toEqual([]);

  const { outcome, progress } = await check(page, notes({ run: "Note.first.destroy" }));
  expect(outcome).toMatchObject({ rails: "8.0.2", error: null, tables: { notes: [{ id: 2, text: "two" }] } });
  expect([...new Set(progress.map((step) => step.stage))]).toEqual(["downloading", "starting", "running"]);

  expect(printed((await check(page, notes({ run: "p Note.count" }))).outcome)).toBe("2\n");
  expect(downloads()).toBe(1);
});

test("works on a host that adds Content-Encoding", async () => {
  serveRails = (response) => response.writeHead(200, { "Content-Encoding": "gzip" }).end(readFileSync(packed));
  const { outcome, progress } = await check(await openPage(), notes({ run: "p Note.count" }));
  expect(printed(outcome)).toBe("2\n");
  expect(progress.findLast((step) => step.stage === "downloading").loaded).toBe(DOWNLOAD_BYTES);
});

test.each([
  ["is missing", (response) => response.writeHead(404).end(), /the server answered 404/],
  ["is a page", (response) => response.end("<!doctype html>"), /is another file/],
  ["is cut short", (response) => response.end(readFileSync(packed).subarray(0, 100_000)), /download failed/],
])("says so when the file %s", async (_name, respond, message) => {
  serveRails = respond;
  expect((await check(await openPage(), notes({}))).failure).toMatch(message);
});

test("can be cancelled while it downloads and while it runs", async () => {
  const page = await openPage();
  expect((await check(page, notes({}), "downloading")).failure).toMatch(/^AbortError/);
  expect((await check(page, notes({ run: "loop { }" }), "running")).failure).toMatch(/^AbortError/);
  await expect.poll(() => page.workers().length, { timeout: 30_000 }).toBe(0);
});

test("Ruby reaches neither the network nor the site's storage", async () => {
  const page = await openPage();
  for (const run of javaScriptAttempts(`fetch("${server.url}/reached"); caches.open("a"); indexedDB.open("b")`)) {
    expect((await check(page, notes({ run }))).outcome.error.class).toBe("SecurityError");
  }
  expect(server.requests).not.toContain("/reached");
  expect(await page.evaluate(async () => [await caches.keys(), await indexedDB.databases()])).toEqual([[], []]);
});
