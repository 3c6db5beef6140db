/** The main flow in a stock Firefox, which Playwright cannot drive. It needs a built site, and FIREFOX_PATH or PATH. */
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { launch } from "puppeteer-core";
import { serveFolder } from "../../playground/cli/static-server.ts";
import { encodeLink } from "../../playground/scenario/link.ts";
import { EMPTY_SCENARIO } from "../../playground/scenario/scenario.ts";

const executablePath = [
  process.env.FIREFOX_PATH,
  ...process.env.PATH.split(delimiter).flatMap((folder) => [join(folder, "firefox-esr"), join(folder, "firefox")]),
  "/Applications/Firefox.app/Contents/MacOS/firefox",
].find((path) => path && existsSync(path));
assert.ok(executablePath, "Firefox was not found. Install it, or set FIREFOX_PATH.");

const host = await serveFolder(resolve(process.env.SITE_DIST ?? "dist"));
const browser = await launch({ browser: "firefox", executablePath, defaultViewport: { width: 1440, height: 900 } });
const faults = [];

async function open(address, context = browser) {
  const page = await context.newPage();
  page.setDefaultTimeout(90_000);
  page.on("pageerror", (error) => faults.push(error.message));
  await page.evaluateOnNewDocument(() => {
    addEventListener("securitypolicyviolation", (event) => reportError(new Error(`Blocked ${event.blockedURI}`)));
  });
  await page.goto(new URL(address, host.url).href);
  return page;
}

const shows = (page, selector, text) =>
  page.waitForFunction(
    (selector, text) => [...document.querySelectorAll(selector)].some((element) => element.textContent.includes(text)),
    { polling: 100 },
    selector,
    text,
  );

const press = (page, label, within = "body") => page.locator(`${within} :is(a, button)::-p-text(${label})`).click();

async function typeRun(page, code, within = "body") {
  await page.locator(`${within} .wgd-editor[data-section="run"] .view-lines`).click();
  const modifier = process.platform === "darwin" ? "Meta" : "Control";
  await page.keyboard.down(modifier);
  await page.keyboard.press("a");
  await page.keyboard.up(modifier);
  await page.keyboard.type(code);
}

const fatesOf = (page, table) =>
  page.$$eval(`[data-table="${table}"] tr[data-fate]`, (rows) => rows.map((row) => row.dataset.fate));

const linkTo = (run) => `/playground/#${encodeLink({ scenario: { ...EMPTY_SCENARIO, run }, rails: "8.0" })}`;

async function step(name, work) {
  await work();
  assert.deepEqual(faults, []);
  console.log(`ok  ${name}`);
}

try {
  console.log(await browser.version());
  const example = "#example-has-many-through-delete";
  const page = await open("/guides/has-many-through/");
  let link = "";

  await step("edits a guide's example", async () => {
    await press(page, "Edit", example);
    await typeRun(page, "Post.find(2).tags.delete(Tag.find(2))", example);
    await shows(page, `${example} .wgd-sql`, '"taggings"."post_id" = 2 AND "taggings"."tag_id" = 2');
  });

  await step("carries the edit to the playground", async () => {
    await Promise.all([page.waitForNavigation(), press(page, "Open in playground", example)]);
    await shows(page, ".wgd-sql", '"taggings"."post_id" = 2 AND "taggings"."tag_id" = 2');
  });

  for (const [call, condition, fates] of [
    ["tags.delete(Tag.find(1))", '"post_id" = 1 AND "taggings"."tag_id" = 1', "deleted kept kept"],
    ["tags.destroy(Tag.find(2))", '"id" = 2', "kept destroyed kept"],
    ["tag_ids = [3]", '"post_id" = 1 AND "taggings"."tag_id" IN (1, 2)', "deleted deleted kept inserted"],
  ]) {
    await step(`runs ${call}`, async () => {
      await typeRun(page, `Post.find(1).${call}`);
      await shows(page, '[data-status="settled"] .wgd-sql', `DELETE FROM "taggings" WHERE "taggings".${condition}`);
      assert.deepEqual(await fatesOf(page, "taggings"), fates.split(" "));
    });
  }

  await step("shares a link that gives another reader the same rows", async () => {
    // Firefox lets no script read the clipboard, so the link is noted on its way there.
    await page.evaluate(() => {
      const write = navigator.clipboard.writeText.bind(navigator.clipboard);
      navigator.clipboard.writeText = (text) =>
        write(text).then(() => Object.assign(globalThis, { copied: text }) && undefined);
    });
    await press(page, "Share");
    await shows(page, "body", "Link copied");
    link = await page.evaluate(() => globalThis.copied);
    const stranger = await open(link, await browser.createBrowserContext());
    await shows(stranger, ".wgd-headline", "2 taggings deleted");
    assert.deepEqual(await fatesOf(stranger, "taggings"), await fatesOf(page, "taggings"));
    await stranger.close();
  });

  await step("agrees with real Rails", async () => {
    await page.bringToFront();
    await press(page, "Check on real Rails");
    await shows(page, "#result", "agree");
  });

  await step("stops endless recursion, and endless SQL", async () => {
    const recursing = await open(linkTo("def again = again\nagain"));
    await shows(recursing, "#result", "SystemStackError");
    const query = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT MAX(i) FROM n";
    const querying = await open(linkTo(`ActiveRecord::Base.connection.select_value("${query}")`));
    await shows(querying, "#result", "9 seconds");
  });

  await step("works offline", async () => {
    await page.bringToFront();
    await page.waitForFunction(() => navigator.serviceWorker.controller !== null, { polling: 100 });
    await host.close();
    await shows(await open(link), ".wgd-headline", "2 taggings deleted");
  });
} finally {
  await browser.close();
  await host.close();
}
