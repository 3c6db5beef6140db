import { expect, test } from "vitest";
import { parser } from "../support/parser.ts";

test("ranges count UTF-16 units, whatever comes before them", () => {
  const { program, source } = parser.parse('# é\r\na("😀", "語"); b\nc', "models");
  const [, second, third] = program.statements.body;
  expect(source.range(second.location)).toEqual({ section: "models", line: 2, column: 15, endLine: 2, endColumn: 16 });
  expect(source.slice(third.location)).toBe("c");
});

test("a syntax error has a message and a place", () => {
  const [error] = parser.parse("x = 'é'\ny = 1 + )", "run").errors;
  expect(error).toMatchObject({ kind: "syntax", at: { section: "run", line: 2, column: 9 } });
  expect(error.message).toContain("unexpected ')'");
});

test("nesting of any depth is read or refused, and the parser still works", () => {
  const kinds = new Set();
  for (const [open, close] of [
    ["[", "]"],
    ["a { ", "}"],
    ["if a then ", " end"],
    ['"#{', '}"'],
  ]) {
    for (let depth = 50; depth < 30_000; depth = Math.ceil(depth * 1.5)) {
      kinds.add(parser.parse(`${open.repeat(depth)}1${close.repeat(depth)}`).errors[0]?.kind);
      expect(parser.parse("foo(1)").program.statements.body[0].name).toBe("foo");
    }
  }
  expect(kinds).toEqual(new Set([undefined, "limit"]));
});

test("hundreds of unclosed classes are a syntax error, and do not corrupt the parser", () => {
  const { errors } = parser.parse("class A\n has_many :b\n".repeat(500));
  expect(new Set(errors.map(({ kind }) => kind))).toEqual(new Set(["syntax"]));
});
