import * as fc from "fast-check";
import { expect, test } from "vitest";
import { offsetOf, spansOf } from "../../../playground/ui/editor/spans.ts";

const range = (line, column, endLine, endColumn) => ({ section: "run", line, column, endLine, endColumn });
const withClass = (spans, name) => spans.filter(({ classes }) => classes.includes(name)).map(({ text }) => text);
const marked = (line, number, at) => withClass(spansOf(line, number, [{ at, className: "mark" }]), "mark").join("");

test("Ruby is coloured by token", () => {
  const spans = spansOf('if Post.class then has_many :tags, if: "a # b", at: 10 end # :end', 1, []);
  const kinds = ["keyword", "constant", "symbol", "string", "number", "comment"];
  expect(kinds.map((kind) => withClass(spans, `wgd-token-${kind}`))).toEqual([
    ["if", "then", "end"],
    ["Post"],
    [":tags", "if:", "at:"],
    ['"a # b"'],
    ["10"],
    ["# :end"],
  ]);
});

test("a mark covers its own characters after non-Latin text", () => {
  expect(marked('puts "日本🙂"; oops!', 1, range(1, 14, 1, 19))).toBe("oops!");
});

test("a mark over several lines leaves out indentation, and one of no width takes a whole character", () => {
  expect(marked("  dependent: :destroy", 2, range(1, 3, 3, 1))).toBe("dependent: :destroy");
  expect(marked("x = 🙂", 1, range(1, 7, 1, 7))).toBe("🙂");
});

test("the spans of any line join to that line", async () => {
  const column = fc.integer({ min: 1, max: 40 });
  const joins = (line, start, end) => {
    const spans = spansOf(line, 1, [{ at: range(1, start, 1, end), className: "mark" }]);
    expect(spans.map(({ text }) => text).join("")).toBe(line);
  };
  await fc.assert(fc.property(fc.oneof(fc.string(), fc.string({ unit: "grapheme" })), column, column, joins), {
    seed: 1,
  });
});

test("a range's offset counts the lines above it", () => {
  expect(offsetOf("ab\n🙂\ncd", range(3, 2, 3, 3))).toBe(7);
});
