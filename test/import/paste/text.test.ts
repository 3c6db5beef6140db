import { globSync, readFileSync } from "node:fs";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { parseScenario } from "../../../playground/scenario/file.ts";
import { SCENARIO_BYTES } from "../../../playground/scenario/limits.ts";
import { attempt, fixture, sorted } from "./support.ts";

const FILE =
  '# --- models\nclass Post < ApplicationRecord\n  has_many :tags\nend\n# --- run\nPost.create!(title: "Žlutý 🗑")\n';
const CASES = globSync("test/conformance/cases/**/*.rb").map((file) => readFileSync(file, "utf8"));
const utf16 = (text) => Buffer.from(text, "utf16le");

test.each([
  ["a byte-order mark", (text) => Buffer.from(`\uFEFF${text}`)],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["CR", (text) => text.replaceAll("\n", "\r")],
  ["UTF-16LE", (text) => utf16(`\uFEFF${text}`)],
  ["UTF-16BE", (text) => utf16(`\uFEFF${text}`).swap16()],
  ["UTF-16LE without a mark", utf16],
  ["UTF-16BE without a mark", (text) => utf16(text).swap16()],
  ["non-breaking spaces", (text) => text.replace(/(?<!Žlutý) /g, "\u00A0")],
  ["zero-width spaces", (text) => text.replaceAll("_", "_\u200B")],
  ["curly quotes", (text) => text.replace(/"(.*)"/, "“$1”")],
  ["German quotes", (text) => text.replace(/"(.*)"/, "„$1“")],
])("text with %s gives the clean result", (_, vary) => {
  expect(attempt(vary(FILE)).scenario).toEqual(parseScenario(FILE));
  const paste = FILE.replace(/# ---.*\n/g, "");
  expect(attempt(vary(paste)).scenario).toEqual(attempt(paste).scenario);
});

test.each([
  ["puts “it's #1”, “b c”\nputs ‘d’ # “e”", `puts "it's #1", "b c"\nputs 'd' # “e”`],
  ['puts “say "hi"”', 'puts "say \\"hi\\""'],
  ["puts “#{1}\u00A0kg”", 'puts "#{1}\u00A0kg"'],
  ['puts "“kept”\u00A0", /[’]/', 'puts "“kept”\u00A0", /[’]/'],
])("%s has only the quotes of its literals straightened", (run, expected) => {
  expect(sorted(`# --- run\n${run}\n`).run).toBe(`${expected}\n`);
});

test.each([
  ["an unpaired curly quote", "# --- run\n1\nputs “a\n", /^Line 3: the curly quote “ has no clear partner/],
  ["nested curly quotes", "# --- run\nputs “a “b” c”\n", /^Line 2: the curly quote/],
  ["a half-curly string", '# --- run\nputs "a”\n1\n', /^Line 2: a string opens with a straight quote/],
  [
    "Windows-1252",
    Buffer.from('# --- run\nputs "café"\n', "latin1"),
    /^Line 2: this is not valid UTF-8.*save it as UTF-8/,
  ],
  ["a picture", Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0, 1, 2, 3, 4, 5), /not text/],
  ["too much", "#".repeat(SCENARIO_BYTES + 1), /more than 2 MiB/],
])("%s is refused with its cause", (_, input, message) => {
  expect(attempt(input)).toMatchObject({ ok: false, message: expect.stringMatching(message) });
});

test("every conformance case is read as it stands", () => {
  expect(CASES.length).toBeGreaterThan(200);
  for (const text of CASES) expect(attempt(text)).toEqual({ ok: true, scenario: parseScenario(text), notes: [] });
});

test("every conformance case keeps each line of code, and its models together, when pasted without markers", () => {
  const codeLines = (text) =>
    text
      .split(/[\n;]/)
      .map((line) => line.trim())
      .filter((line) => /^[^#]/.test(line));
  for (const text of CASES) {
    const original = parseScenario(text);
    const pasted = sorted(original.schema + original.models + original.data + original.run);
    const kept = codeLines(pasted.schema + pasted.models + pasted.data + pasted.run);
    expect(kept).toEqual(
      expect.arrayContaining(codeLines(original.schema + original.models + original.data + original.run)),
    );
    expect(codeLines(pasted.models)).toEqual(expect.arrayContaining(codeLines(original.models)));
  }
});

test("any text gives a scenario or a message", () => {
  const lines = ["issue.md", "old-bug-report.rb", "question.txt"].flatMap((name) => fixture(name).split("\n"));
  const oddities = ["# --- run", "<<~A", "=begin", "__END__", "“", "’", "...", "def __proto__", ";", "constructor.rb"];
  const line = fc.oneof(fc.constantFrom(...lines), fc.constantFrom(...oddities), fc.string({ unit: "binary" }));
  const text = fc.tuple(fc.array(line), fc.constantFrom("\n", "\n", " ")).map(([parts, gap]) => parts.join(gap));
  fc.assert(
    fc.property(fc.oneof({ arbitrary: text, weight: 5 }, fc.uint8Array()), (input) => {
      const imported = attempt(input);
      if (imported.ok)
        expect(Object.values(imported.scenario).map((part) => typeof part)).toEqual(Array(6).fill("string"));
      else expect(imported.message).toMatch(/^(Line \d+: |This |There ).*\.$/s);
    }),
    { seed: 1, numRuns: 1000 },
  );
});
