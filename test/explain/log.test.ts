import { describe, expect, test } from "vitest";
import { isLoop, lineHolding, logLines } from "../../playground/explain/log/lines.ts";
import { sqlShape, sqlTokens } from "../../playground/explain/log/sql.ts";
import { generalLabel, logTree } from "../../playground/explain/log/tree.ts";
import { readScenario } from "../conformance/cases.ts";
import { blog, library, run } from "./support.ts";

function outline(result, toggled) {
  return logLines(logTree(result), toggled).map((line) => {
    const [{ entry: index, cause }] = line.nodes;
    const entry = result.log[index];
    const text = entry
      ? (entry.sql?.split(" ")[0] ?? entry.callback ?? entry.out?.trim() ?? `no ${entry.skipped}`)
      : generalLabel(result.causes[cause]);
    const times = line.times ?? line.nodes.length;
    return `${"  ".repeat(line.depth)}${isLoop(line) ? "loop" : text}${times > 1 ? ` × ${times}` : ""}`;
  });
}

describe("the tree of causes", () => {
  test("puts each statement under its declaration, and BEGIN beside its COMMIT", () => {
    const scenario = library({
      books: ", dependent: :destroy",
      book: "after_destroy { puts 'bye' }",
      code: "Author.last.destroy",
    });
    expect(outline(run(scenario))).toEqual([
      "Author.last.destroy",
      "  SELECT",
      "  BEGIN",
      "  has_many :books, dependent: :destroy",
      "    SELECT",
      "    Book destroy",
      "      DELETE",
      "      after_destroy",
      "        bye",
      "  DELETE",
      "  COMMIT",
    ]);
  });

  test("shows a skipped callback where it would have run", () => {
    expect(outline(run(blog({ tagging: "after_destroy { }" }))).slice(-3)).toEqual([
      "  DELETE",
      "  no after_destroy",
      "  COMMIT",
    ]);
  });

  test("folds the benchmark's cascade to a dozen lines, nested repeats too", () => {
    const result = run(readScenario(`${import.meta.dirname}/../bench/cascade.rb`));
    expect(outline(result)).toEqual([
      "Library.first.destroy!",
      "  SELECT",
      "  BEGIN",
      "  has_many :shelves, dependent: :destroy",
      "    SELECT",
      "    Shelf destroy × 100",
      "      has_many :books, dependent: :destroy × 100",
      "        SELECT × 100",
      "        Book destroy × 10000",
      "          before_destroy × 10000",
      "          DELETE × 10000",
      "      DELETE × 100",
      "  DELETE",
      "  COMMIT",
    ]);
    const lines = logLines(logTree(result));
    const lastBook = result.log.findLastIndex(({ sql }) => sql?.startsWith('DELETE FROM "books"'));
    expect(lineHolding(lines, lastBook)).toBe(10);
    const opened = outline(result, new Set([lines[5].key]));
    expect(opened.filter((line) => line.trim() === "Book destroy × 100")).toHaveLength(100);
  });

  test("folds a loop whose body has several lines, and leaves three repeats alone", () => {
    const loop = (times) => outline(run(library({ code: `${times}.times { Book.count; puts "again" }` }))).slice(1);
    expect(loop(5)).toEqual(["  loop × 5", "    SELECT × 5", "    again × 5"]);
    expect(loop(3)).toHaveLength(6);
  });
});

test("values are told from names that look like them", () => {
  const sql = `UPDATE "t1" SET "a 'b' 2" = 'it''s "3" OR', x2 = -1.5 WHERE id IN (1, 2, 3)`;
  expect(sqlShape(sql)).toBe(`UPDATE "t1" SET "a 'b' 2" = ?, x2 = ? WHERE id IN (?)`);
  const tokens = sqlTokens(sql);
  expect(tokens.map(({ text }) => text).join("")).toBe(sql);
  expect(tokens.filter(({ kind }) => kind === "keyword").map(({ text }) => text)).toEqual(["SET", "WHERE", "IN"]);
});
