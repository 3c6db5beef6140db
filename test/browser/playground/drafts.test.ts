import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { decodeLink } from "../../../playground/scenario/link.ts";
import { playgroundPath, useSite } from "../../support/browser.ts";
import { button, choose, codeOf, field, headlineOf, LIBRARY, openPlain, settled, share, textOf } from "./page.ts";

const site = useSite();

async function withDraft(run = "puts :mine", options = {}) {
  const page = await openPlain(site, "/playground/", options);
  await field(page, "run").fill(run);
  return page;
}

async function secondTab(page) {
  const other = await page.context().newPage();
  await other.goto(site.url("/playground/"));
  await settled(other);
  return other;
}

async function draftsOf(page) {
  await button(page, "Drafts").click();
  await page.getByRole("dialog").waitFor();
  return page.locator(".wgd-draft code").allTextContents();
}

test("a draft survives a reload at once, and is there in a new tab", async () => {
  const page = await withDraft();
  await page.reload();
  await codeOf(page, "run").toBe("puts :mine");
  await codeOf(await secondTab(page), "run").toBe("puts :mine");
});

test("editing an example and a link leaves the draft, and back and forward walk through all three", async () => {
  const page = await withDraft();
  await choose(page, "Examples", "Refusing to delete");
  await field(page, "run").fill("puts :example");
  await page.goto(site.url(playgroundPath(LIBRARY)));
  await codeOf(page, "run").toBe(LIBRARY.run);
  await field(page, "run").fill("puts :link");
  expect(await page.evaluate(() => location.hash)).toBe("");

  for (const [move, run] of [
    ["goBack", "example"],
    ["goBack", "mine"],
    ["goForward", "example"],
    ["goForward", "link"],
  ]) {
    await page[move]();
    await codeOf(page, "run").toBe(`puts :${run}`);
    await textOf(page.locator(".wgd-log")).toContain(run);
  }
  expect(await draftsOf(page)).toEqual(["puts :link", "puts :example", "puts :mine"]);
  await page.locator(".wgd-draft").last().click();
  await codeOf(page, "run").toBe("puts :mine");
});

test("looking at an example, in any version, makes no draft", async () => {
  const page = await withDraft();
  await choose(page, "Examples", "A cascade");
  await page.getByLabel("Rails version").selectOption("8.1");
  await button(page, "Back to it").click();
  await codeOf(page, "run").toBe("puts :mine");
  expect(await draftsOf(page)).toEqual(["puts :mine"]);
});

test("a deleted draft can be restored", async () => {
  const page = await withDraft();
  await draftsOf(page);
  await button(page, /^Delete/).click();
  expect(await page.evaluate(() => Object.keys(localStorage).filter((key) => key.includes(":draft:")))).toEqual([]);
  await button(page, /^Restore/).click();
  await codeOf(await secondTab(page), "run").toBe("puts :mine");
});

test.each([
  ["cut", (path) => path.slice(0, -40), "cut short"],
  ["changed", (path) => `${path.slice(0, -20)}${"A".repeat(20)}`, "changed on its way"],
  ["newer", (path) => path.replace("#v1", "#v9"), "newer version"],
])("a %s link says so and leaves the draft alone", async (_, spoil, message) => {
  const page = await withDraft();
  await page.goto(site.url(spoil(playgroundPath(LIBRARY))));
  await textOf(page.getByRole("alert")).toContain(message);
  await codeOf(page, "run").toBe("puts :mine");
});

test("a draft of format 1 opens, with its version", async () => {
  const draft = readFileSync("test/ui/state/fixtures/draft-1.json", "utf8");
  const before = (page) =>
    page.addInitScript((json) => localStorage.setItem("what-gets-deleted:draft:old", json), draft);
  const page = await openPlain(site, "/playground/", { before });
  await headlineOf(page).toMatch(/1 author and \d books destroyed/);
  expect(await page.getByLabel("Rails version").inputValue()).toBe("7.2");
});

test("two tabs that edit one draft each keep their own", async () => {
  const first = await withDraft();
  const second = await secondTab(first);
  await field(first, "run").fill("puts :first");
  await codeOf(second, "run").toBe("puts :first");
  await field(second, "run").fill("puts :second");
  await first.getByText("edited in another tab").waitFor();
  await Promise.all([first.reload(), second.reload()]);
  await codeOf(first, "run").toBe("puts :first");
  await codeOf(second, "run").toBe("puts :second");
});

test("full storage is named, the edit survives a reload, and making room saves it", async () => {
  const page = await withDraft(`puts :old # ${"x".repeat(5000)}`);
  await choose(page, "Examples", "A cascade");
  await page.evaluate(() => {
    for (let size = 2 ** 22, count = 0; size >= 1; ) {
      try {
        localStorage.setItem(`filler ${count++}`, "x".repeat(size));
      } catch {
        size /= 2;
      }
    }
  });
  await field(page, "run").fill("puts :new");
  await page.getByText("storage is full").waitFor();
  await page.reload();
  await codeOf(page, "run").toBe("puts :new");
  await button(page, "Delete old drafts").click();
  await button(page.getByRole("dialog"), /^Delete/)
    .last()
    .click();
  await page.getByText("storage is full").waitFor({ state: "detached" });
  await codeOf(await secondTab(page), "run").toBe("puts :new");
});

test("with storage blocked, the page says so and keeps edits through examples and reloads", async () => {
  const block = () =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Denied", "SecurityError");
      },
    });
  const page = await site.open("/playground/", { width: 390, before: (blank) => blank.addInitScript(block) });
  await field(page, "run").fill("puts :mine");
  await page.getByText("blocks storage").waitFor();
  await choose(page, "Examples", "A cascade");
  await page.goBack();
  await page.reload();
  await codeOf(page, "run").toBe("puts :mine");
  await button(page, "Export it").click();
  await expect.poll(() => page.getByLabel("Exported text").inputValue()).toContain("# --- run\nputs :mine");
});

test("a shared link is short, and stands in the address only until the next edit", async () => {
  const page = await withDraft();
  const link = await share(page);
  expect(link.length).toBeLessThan(2000);
  await expect.poll(() => page.url()).toBe(link);
  await field(page, "run").fill("puts :later");
  await expect.poll(() => page.url()).toBe(site.url("/playground/"));
});

test("where the clipboard is refused, the link is shown selected", async () => {
  const refuse = () => {
    navigator.clipboard.writeText = () => Promise.reject(new DOMException("Denied", "NotAllowedError"));
  };
  const page = await withDraft("puts :mine", { before: (blank) => blank.addInitScript(refuse) });
  await button(page, "Share").click();
  await textOf(page.getByRole("dialog")).toContain("refused the clipboard");
  const selected = () =>
    page
      .getByLabel("Link", { exact: true })
      .evaluate((area) => area.value.slice(area.selectionStart, area.selectionEnd));
  await expect.poll(async () => decodeLink(await selected()).scenario?.run).toBe("puts :mine");
});
