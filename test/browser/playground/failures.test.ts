import { expect, test } from "vitest";
import { playgroundPath, useSite } from "../../support/browser.ts";
import { button, codeOf, field, headlineOf, LIBRARY, openPlain, textOf } from "./page.ts";

const site = useSite();

const ENDLESS_SQL = `Author.where("id < (WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT count(*) FROM n)").count`;

async function expectNextRunWorks(page) {
  await field(page, "run").fill("Book.first.destroy");
  await headlineOf(page).toContain("1 book destroyed");
}

test("Stop ends an endless query, and the next run works", async () => {
  const page = await openPlain(site, playgroundPath(LIBRARY));
  await field(page, "run").fill(ENDLESS_SQL);
  await button(page, "Stop").click();
  await textOf(page.getByRole("alert")).toContain("You stopped this run.");
  await codeOf(page, "run").toBe(ENDLESS_SQL);
  await expectNextRunWorks(page);
});

test("the watchdog ends an endless query in a link, and the next run works", async () => {
  const page = await openPlain(site, playgroundPath({ ...LIBRARY, run: ENDLESS_SQL }));
  await textOf(page.getByRole("alert")).toContain("Stopped after 9 seconds");
  await expectNextRunWorks(page);
});

test("typing over an endless run replaces it, with no network", async () => {
  const page = await openPlain(site, playgroundPath(LIBRARY));
  const wasmRequests = [];
  page.on("request", (request) => request.url().endsWith(".wasm") && wasmRequests.push(request.url()));
  await field(page, "run").fill(ENDLESS_SQL);
  await button(page, "Stop").waitFor();
  await expectNextRunWorks(page);
  expect(wasmRequests).toEqual([]);
});

test.each([
  ["a wasm file that is missing", "**/sql-wasm*.wasm", { status: 404 }, "SQLite did not arrive (HTTP 404)"],
  ["a page in place of a wasm file", "**/prism*.wasm", { body: "<html>" }, "something else came in its place"],
  ["a worker script that is missing", "**/worker-*.js", { status: 404 }, "script did not arrive"],
])("%s is named, and trying again works", async (_, url, response, cause) => {
  const before = (blank) => blank.context().route(url, (route) => route.fulfill(response));
  const page = await openPlain(site, playgroundPath(LIBRARY), { before });
  await textOf(page.getByRole("alert")).toContain(cause);
  await page.context().unroute(url);
  await button(page, "Try again").click();
  await headlineOf(page).toContain("1 author and 2 books destroyed");
});

test("a worker that dies is named, and replaced", async () => {
  const page = await openPlain(site, playgroundPath(LIBRARY));
  await page.locator(".wgd-findings-drawer").waitFor();
  await page.workers()[0].evaluate(() => {
    self.onmessage = () => {
      throw new Error("out of memory");
    };
  });
  await button(page, "Run").click();
  await textOf(page.getByRole("alert")).toMatch(/The engine broke down: .*out of memory/);
  await expectNextRunWorks(page);
  site.faults.splice(0, site.faults.length, ...site.faults.filter((fault) => !fault.includes("out of memory")));
});
