import { cpSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { builtFiles } from "../../site/publish/built-files.ts";
import { writeServiceWorker } from "../../site/publish/offline/build.ts";
import { SITE_DIST, serveSite, useSite } from "../support/browser.ts";
import { SHARED_LINK, searchFinds, showsSharedResult, storedOffline } from "../support/visits.ts";

const site = useSite();

/** A host of this test's own, which it can change or shut down. */
async function visitOwnHost(path) {
  const dist = mkdtempSync(join(tmpdir(), "deployment-"));
  cpSync(SITE_DIST, dist, { recursive: true });
  const host = await serveSite({ dist });
  onTestFinished(() => host.close().then(() => rmSync(dist, { recursive: true })));
  const context = await site.newContext({ serviceWorkers: "allow" });
  const open = async (address) => {
    const page = await context.newPage();
    await page.goto(new URL(address, host.url).href);
    return page;
  };
  return { dist, context, open, shutDown: host.close, page: await open(path) };
}

/** As a real deployment does, this gives every script a new name and removes the old. */
async function deployAnew(dist) {
  const scripts = builtFiles(dist).filter((file) => /^_astro\/.*\.js$/.test(file));
  const names = new RegExp(scripts.map((file) => RegExp.escape(basename(file))).join("|"), "g");
  const renamed = (name) => name.replace(/\.js$/, ".next.js");
  for (const file of builtFiles(dist).filter((path) => /^_astro\/.*\.js$|\.html$/.test(path))) {
    const text = readFileSync(join(dist, file), "utf8");
    writeFileSync(join(dist, file), text.replace(names, renamed).replace("<title>", "<title>Next: "));
  }
  for (const file of scripts) renameSync(join(dist, file), join(dist, renamed(file)));
  await writeServiceWorker(dist);
}

const cacheCount = (page) => page.evaluate(async () => (await caches.keys()).length);

const update = (page) =>
  page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
    const worker = registration.installing ?? registration.active;
    while (!["activated", "redundant"].includes(worker.state)) await new Promise((wake) => setTimeout(wake, 50));
    return worker.state;
  });

test("after one visit to one page, the guides, search and the playground work with no host", async () => {
  const { page, open, shutDown } = await visitOwnHost("/guides/dependent/");
  await storedOffline(page);
  await shutDown();

  const guide = await open("/guides/callbacks");
  expect(await guide.locator("h1").textContent()).toMatch(/callbacks/i);
  await searchFinds(guide, "destroy_all");
  const playground = await open(SHARED_LINK);
  await showsSharedResult(playground);
  await playground.locator(".monaco-editor .view-line").first().waitFor();
  expect((await guide.goto(new URL("/nowhere/", guide.url()).href)).status()).toBe(404);
});

test("nothing is stored before the first result, and real Rails never is", async () => {
  const { page, context } = await visitOwnHost("/licences/");
  const [held, asked] = [Promise.withResolvers(), []];
  context.on("request", (request) => asked.push(request.url()));
  await page.route("**/*.wasm", (route) => held.promise.then(() => route.continue()));
  await page.goto(new URL(SHARED_LINK, page.url()).href);
  await page.waitForTimeout(8000);
  expect(await page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).length)).toBe(0);

  held.resolve();
  await showsSharedResult(page);
  await storedOffline(page);
  expect(asked.filter((url) => url.endsWith("/guides/callbacks/"))).toHaveLength(1);
  const isOfRealRails = (url) => /real-rails|browser-worker/.test(url);
  expect(builtFiles(SITE_DIST).filter(isOfRealRails).length).toBeGreaterThan(1);
  expect(asked.filter(isOfRealRails)).toEqual([]);
});

test("a new deployment takes over, while an open tab and a draft live on", async () => {
  const { dist, page: oldTab, open, shutDown } = await visitOwnHost("/guides/has-many-through/");
  const editing = await open(SHARED_LINK);
  await editing.locator(".monaco-editor .view-line", { hasText: "Tree.first" }).click();
  await editing.keyboard.press("End");
  await editing.keyboard.insertText("; puts 'my ' + 'draft'");
  await editing.getByText("my draft").first().waitFor();
  await storedOffline(oldTab);

  await deployAnew(dist);
  expect(await update(oldTab)).toBe("activated");
  await editing.reload();
  expect(await editing.title()).toMatch(/^Next: /);
  await editing.getByText("my draft").first().waitFor();

  // The old tab has not loaded its engine yet, and the host no longer has those scripts.
  await oldTab.getByRole("button", { name: /^Edit/ }).first().click();
  await oldTab.locator('.wgd-outcome[data-status="settled"]').waitFor();
  expect(await cacheCount(oldTab)).toBe(2);

  await oldTab.close();
  await shutDown();
  await expect.poll(() => editing.reload().then(() => cacheCount(editing))).toBe(1);
  expect(await editing.title()).toMatch(/^Next: /);
  await editing.getByText("my draft").first().waitFor();
});

test("a deployment that arrives in part does not replace a whole one", async () => {
  const { dist, page, open, shutDown } = await visitOwnHost("/guides/dependent/");
  await storedOffline(page);
  await deployAnew(dist);
  rmSync(join(dist, "guides/callbacks/index.html"));
  expect(await update(page)).toBe("redundant");
  await shutDown();

  const playground = await open(SHARED_LINK);
  await showsSharedResult(playground);
  expect(await playground.title()).not.toMatch(/^Next: /);
});
