import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { encodeLink } from "../../playground/scenario/link.ts";
import { EMPTY_SCENARIO } from "../../playground/scenario/scenario.ts";
import { brokenLinks } from "../../site/integrations/check-links.ts";

const SHARED = encodeLink({ scenario: { ...EMPTY_SCENARIO, run: "Post.first.destroy\n" }, rails: "8.0" });

function faultsOf(href) {
  const folder = mkdtempSync(join(tmpdir(), "links-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const pages = {
    "index.html": `<h1 id="top"></h1><a href="${href}"></a>`,
    "guide/index.html": '<h2 id="fix"></h2>',
    "playground/index.html": "",
  };
  for (const [path, html] of Object.entries(pages)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), html);
  }
  return brokenLinks(folder, "/docs");
}

test.each(["/docs/", "#top", "guide/", "/docs/guide/#fix", `/docs/playground/#${SHARED}`, "https://example.com/#x"])(
  "%s is sound",
  (href) => {
    expect(faultsOf(href)).toEqual([]);
  },
);

test.each([
  ["/docs/gone/", "leads to no page"],
  ["/docs/guide", "leads to no page"],
  ["/docs/guide/#cost", "leads to no anchor"],
  ["#fix", "leads to no anchor"],
  [`/docs/playground/#${SHARED.slice(0, -5)}`, "leads to no anchor"],
  ["/guide/", "is outside the base path"],
])("%s %s", (href, fault) => {
  expect(faultsOf(href)).toEqual([`index.html: ${href} ${fault}`]);
});
