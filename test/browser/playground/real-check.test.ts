import { expect, test } from "vitest";
import { axeViolations, playgroundPath, useSite } from "../../support/browser.ts";
import { button, field, LIBRARY, openPlain, settled, textOf } from "./page.ts";

const site = useSite();

const DOWNLOAD = "**/real-rails/*";
const panelOf = (page) => page.getByRole("region", { name: "Check on real Rails" });
const verdictOf = (page) => expect.poll(() => panelOf(page).textContent(), { timeout: 100_000 });

test("nothing loads before the click; a download shows progress and can be cancelled; a failure is named", async () => {
  const requests = [];
  const before = (blank) => blank.context().on("request", (request) => requests.push(request.url()));
  const page = await openPlain(site, playgroundPath(LIBRARY), { before });
  await page.locator(".wgd-findings-drawer").waitFor();
  expect(requests.filter((url) => /real-rails|browser-worker/.test(url))).toEqual([]);

  await page.context().route(DOWNLOAD, () => {});
  await button(page, "Check on real Rails 23 MB").click();
  await panelOf(page).getByRole("progressbar").waitFor();
  await expect.poll(() => page.workers().length).toBe(2);
  await button(page, "Cancel").click();
  await expect.poll(() => page.workers().length).toBe(1);
  expect(await panelOf(page).count()).toBe(0);

  await page.context().route(DOWNLOAD, (route) => route.fulfill({ status: 404 }));
  await button(page, /^Check on real Rails/).click();
  await textOf(panelOf(page)).toMatch(/could not be run.*Try again.*404/);
});

test("real Rails agrees, shows a difference, and runs what the instant engine does not cover", async () => {
  const page = await openPlain(site, playgroundPath({ models: LIBRARY.models, run: LIBRARY.run }, "7.2"));
  await button(page, /^Check on real Rails/).click();
  await verdictOf(page).toMatch(/Real Rails 8\.0\.2 agrees.*result for 8\.0/);

  // The identity of an object is one thing that no two runtimes agree on.
  await field(page, "run").fill("puts Object.new.object_id");
  await textOf(panelOf(page)).toContain("The code has changed");
  await button(page, "Check again").click();
  await verdictOf(page).toMatch(/differs from the instant engine.*log entry 1/);
  await button(page, "Close").click();

  await field(page, "run").fill("puts Marshal.load(Marshal.dump(:thawed))\nAuthor.first.destroy");
  await settled(page);
  await button(page, /^Run it on real Rails/).click();
  await verdictOf(page).toMatch(/what real Rails 8\.0\.2 does.*thawed.*DELETE FROM "authors"/s);
  expect(await axeViolations(page)).toEqual([]);
}, 300_000);
