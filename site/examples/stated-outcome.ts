import { isDeepStrictEqual } from "node:util";
import type { Outcome, Result, Row } from "../../playground/scenario/result.ts";
import { statementCount } from "./size.ts";

/**
 * What the prose around an example relies on. It is complete: a row that it does not name must stay as it was, and
 * nothing else may be printed or raised. Rows are named as `posts 1, comments 1 2`, and a row without an id by its
 * values, as `posts_tags 1-2`.
 */
export interface StatedOutcome {
  /** The rows that go, or `nothing`. */
  gone: string;
  added?: string;
  /** The rows that change, with the values that matter: `{ "comments 1 2": { post_id: null } }`. */
  changed?: Record<string, Row>;
  /** Every line printed. */
  prints?: string[];
  /** The error's class, then optionally `: ` and a part of its message. */
  raises?: string;
  /** How many SQL statements are sent, where the prose counts them. */
  statements?: number;
}

function namedRows(text = "nothing"): string[] {
  if (text === "nothing") return [];
  return text.split(",").flatMap((group) => {
    const [table, ...ids] = group.trim().split(/\s+/);
    if (ids.length === 0) throw new Error(`"${group}" names no row. Write a table and its ids, as "posts 1 2".`);
    return ids.map((id) => `${table} ${id}`);
  });
}

function rowsByName(tables: [string, Row[]][]): Map<string, Row> {
  const name = (table: string, row: Row) => `${table} ${row.id ?? Object.values(row).join("-")}`;
  return new Map(tables.flatMap(([table, rows]) => rows.map((row) => [name(table, row), row])));
}

export const printedLines = ({ log }: Outcome): string[] =>
  log
    .map((entry) => ("out" in entry ? entry.out : ""))
    .join("")
    .split("\n")
    .filter((line) => line !== "");

/** Each way in which the result is not as stated. */
export function untruths(stated: StatedOutcome, result: Result): string[] {
  const found: string[] = [];
  const compare = (what: string, said: unknown, actual: unknown) => {
    if (isDeepStrictEqual(said, actual)) return;
    found.push(`${what}: stated ${JSON.stringify(said)}, but it is ${JSON.stringify(actual)}`);
  };

  const [errorClass = null, ...message] = stated.raises?.split(": ") ?? [];
  const { error } = result;
  const isStatedError = error?.class === errorClass && error.message.includes(message.join(": "));
  if (!isStatedError) compare("raises", stated.raises ?? null, error && `${error.class}: ${error.message}`);

  const start = Object.entries(result.startRows);
  const before = rowsByName(start.map(([table, rows]) => [table, rows.map(({ values }) => values)]));
  const after = rowsByName(Object.entries(result.tables));
  const onlyIn = (rows: Map<string, Row>, others: Map<string, Row>) =>
    [...rows.keys()].filter((row) => !others.has(row));
  compare("gone", namedRows(stated.gone).sort(), onlyIn(before, after).sort());
  compare("added", namedRows(stated.added).sort(), onlyIn(after, before).sort());

  const changes = Object.entries(stated.changed ?? {}).flatMap(([rows, values]) =>
    namedRows(rows).map((row) => ({ row, values })),
  );
  const changed = [...after].filter(([row, values]) => before.has(row) && !isDeepStrictEqual(before.get(row), values));
  compare("changed", changes.map(({ row }) => row).sort(), changed.map(([row]) => row).sort());
  for (const { row, values } of changes) {
    for (const [column, value] of Object.entries(values)) compare(`${row} ${column}`, value, after.get(row)?.[column]);
  }

  compare("prints", stated.prints ?? [], printedLines(result));
  if (stated.statements !== undefined) compare("statements", stated.statements, statementCount(result.log));
  return found;
}

/** Throws unless the result is as stated, which is what fails the build. */
export function assertStated(name: string, stated: StatedOutcome, result: Result): void {
  const found = untruths(stated, result);
  if (found.length === 0) return;
  throw new Error([`${name} does not end as its page states, on Rails ${result.rails}.`, ...found].join("\n  "));
}
