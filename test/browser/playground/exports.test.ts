import { readFile } from "node:fs/promises";
import { expect, test } from "vitest";
import { parseScenario } from "../../../playground/scenario/file.ts";
import { playgroundPath, useSite } from "../../support/browser.ts";
import { button, choose, clipboardOf, LIBRARY, openPlain } from "./page.ts";

const site = useSite();

async function exported(format) {
  const page = await openPlain(site, playgroundPath(LIBRARY));
  await choose(page, "Export", format);
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, /^Download/).click()]);
  const text = await readFile(await download.path(), "utf8");
  await button(page, "Copy").click();
  await expect.poll(() => clipboardOf(page)).toBe(text);
  return { name: download.suggestedFilename(), text };
}

test("a scenario file holds the sections", async () => {
  const { name, text } = await exported("Scenario file");
  expect(name).toBe("scenario.rb");
  expect(parseScenario(text)).toMatchObject(LIBRARY);
});

test("Markdown holds the answer, the SQL and a link back", async () => {
  const { text } = await exported("Markdown");
  for (const part of ["1 author and 2 books destroyed", 'DELETE FROM "books"', site.url("/playground/#v1.")])
    expect(text).toContain(part);
});

test("a bug report script holds the models and assertions", async () => {
  const { text } = await exported("Bug report script");
  for (const part of ['require "bundler/inline"', "has_many :books, dependent: :destroy", "assert_equal"])
    expect(text).toContain(part);
});
