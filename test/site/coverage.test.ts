import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { EMBEDDING_PAGES } from "../../site/examples/embeds.ts";
import { SCENARIO_NAMES } from "../../site/examples/scenarios.ts";
import { SIDEBAR } from "../../site/navigation.ts";
import answers from "./answers.json";

const namesIn = (folder, extension) =>
  readdirSync(folder)
    .filter((file) => file.endsWith(extension))
    .map((file) => file.slice(0, -extension.length));

test("every recorded question and report has an example in a guide that answers it", () => {
  const asked = ["questions", "reports"].flatMap((group) => namesIn(`test/conformance/cases/${group}`, ".rb"));
  expect(Object.keys(answers).sort()).toEqual(asked.sort());
  const unanswered = Object.entries(answers).filter(([, name]) => !EMBEDDING_PAGES.get(name)?.startsWith("/guides/"));
  expect(unanswered).toEqual([]);
});

test("every scenario is embedded, so that its outcome is stated", () => {
  expect([...EMBEDDING_PAGES.keys()].sort()).toEqual(SCENARIO_NAMES.toSorted());
});

const pages = ["guides", "reference"].flatMap((section) =>
  namesIn(`content/docs/${section}`, ".mdx").map((name) => `${section}/${name}`),
);

test("every page is in the sidebar", () => {
  expect(SIDEBAR.flatMap(({ items }) => items.map(({ slug }) => slug)).sort()).toEqual(pages.toSorted());
});

test.each(pages)("%s has a summary and no SQL typed by hand", (page) => {
  const text = readFileSync(`content/docs/${page}.mdx`, "utf8");
  expect(text).toMatch(/^summary: ./m);
  expect(text).not.toMatch(/```sql|DELETE FROM|INSERT INTO|UPDATE \S+ SET|SELECT .* FROM/);
});
