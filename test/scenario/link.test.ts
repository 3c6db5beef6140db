import { globSync, readFileSync } from "node:fs";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parseScenario } from "../../playground/scenario/file.ts";
import { SAFE_LINK_CHARACTERS, SCENARIO_BYTES } from "../../playground/scenario/limits.ts";
import { decodeLink, encodeLink } from "../../playground/scenario/link.ts";
import { EMPTY_SCENARIO, RAILS_VERSIONS } from "../../playground/scenario/scenario.ts";
import published from "./fixtures/links.json" with { type: "json" };

const [{ fragment, scenario, rails }] = published;
const every = (width, text) => fragment.replace(new RegExp(`.{${width}}`, "g"), (part) => part + text);

// Add to these fixtures when the format changes. Never change one: readers hold such links.
test.each(published)("a published link for Rails $rails still opens", ({ fragment, scenario, rails }) => {
  expect(decodeLink(fragment)).toEqual({ ok: true, scenario, rails });
});

test("any scenario comes back exactly, from letters, digits and dots", () => {
  const text = fc.string({ unit: fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("\ud800", "\r\n")) });
  const scenarios = fc.record(Object.fromEntries(Object.keys(EMPTY_SCENARIO).map((part) => [part, text])));
  fc.assert(
    fc.property(scenarios, fc.constantFrom(...RAILS_VERSIONS), (scenario, rails) => {
      const link = encodeLink({ scenario, rails });
      expect(link).toMatch(/^v1\.\d+\.[A-Za-z0-9]+$/);
      expect(decodeLink(link)).toEqual({ ok: true, scenario, rails });
    }),
    { seed: 1 },
  );
});

test("the link of every question and report is short enough for chat", () => {
  const lengths = globSync("test/conformance/cases/{questions,reports}/*.rb").map(
    (file) => encodeLink({ scenario: parseScenario(readFileSync(file, "utf8")), rails }).length,
  );
  expect(lengths.length).toBeGreaterThan(80);
  expect(Math.max(...lengths) + 100).toBeLessThan(SAFE_LINK_CHARACTERS);
});

test.each([
  ["comes whole", `https://example.test/a/playground/#${fragment}`],
  ["ends a sentence", `${fragment}).`],
  ["has words after it", `${fragment}%20have%20a%20look`],
  ["has tracking added", `${fragment}?utm_source=chat&x=1`],
  ["was wrapped in a quoted mail", every(72, "\r\n> ")],
  ["was wrapped and then escaped twice", every(72, "%250A")],
  ["has invisible break points", every(30, "\u200B\u00AD")],
  ["has escaped break points", every(30, "%E2%80%8B")],
  ["has break tags", every(30, "<wbr>&shy;")],
  ["has escaped dots", fragment.replaceAll(".", "%2E")],
  ["has a doubled #", `##${fragment}`],
])("a link that %s opens", (_, link) => {
  expect(decodeLink(link)).toEqual({ ok: true, scenario, rails });
});

describe("a link that cannot open says why", () => {
  test("cut at any point", () => {
    for (let length = 1; length < fragment.length; length++) {
      expect(decodeLink(fragment.slice(0, length)).problem, `at ${length}`).toBe("cut");
    }
  });

  test("any one character changed", () => {
    for (let at = fragment.lastIndexOf(".") + 1; at < fragment.length; at++) {
      const changed = fragment.slice(0, at) + (fragment[at] === "x" ? "y" : "x") + fragment.slice(at + 1);
      expect(decodeLink(changed).problem, `at ${at}`).toBe("damaged");
    }
  });

  test.each([
    ["shortened for display", `${fragment.slice(0, 50)}…${fragment.slice(-20)}`, "cut"],
    ["lower-cased", fragment.toLowerCase(), "damaged"],
    ["without its start", fragment.slice(20), "damaged"],
    ["of a later format", fragment.replace("v1", "v2"), "newer"],
    ["for a later Rails", encodeLink({ scenario, rails: "12.0" }), "newer"],
    ["with a number for a section", encodeLink({ scenario: { ...scenario, run: 1 }, rails }), "damaged"],
    ["empty", "#", "absent"],
    ["an anchor", "#_top", "absent"],
    ["a heading's anchor", "#why-did-destroying-a-post-leave-its-comments-in-the-table", "absent"],
  ])("%s", (_, link, problem) => {
    expect(decodeLink(link)).toMatchObject({ ok: false, problem });
  });

  test("inflating past the limit", () => {
    const linkOf = (size) => encodeLink({ scenario: { ...EMPTY_SCENARIO, run: "a".repeat(size) }, rails });
    expect(decodeLink(linkOf(SCENARIO_BYTES - 100)).ok).toBe(true);
    expect(decodeLink(linkOf(SCENARIO_BYTES * 10)).message).toContain("more than 2 MiB");
  });
});

test("an edited link gives its own scenario or a message, never another scenario", () => {
  const place = fc.nat(fragment.length);
  fc.assert(
    fc.property(place, fc.nat(9), fc.string({ unit: "binary-ascii" }), (at, removed, added) => {
      const decoded = decodeLink(fragment.slice(0, at) + added + fragment.slice(at + removed));
      if (decoded.ok) expect(decoded).toEqual({ ok: true, scenario, rails });
      else expect(decoded.message).toMatch(/^This /);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
