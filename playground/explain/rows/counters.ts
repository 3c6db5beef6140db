import { fetchOr } from "../collections.ts";
import type { WrongCounter } from "../explanation.ts";
import type { Facts } from "../facts.ts";
import type { RowHistory } from "./history.ts";
import type { Key } from "./keys.ts";
import type { RowIndex } from "./row-index.ts";

type Counts = Map<RowHistory, Map<string, number>>;

/** A scoped `has_many` may share a counter with the unscoped one, so it proves nothing about it. */
function counterOf({ association, side }: Key): string | undefined {
  return side === "parent" && association?.scoped ? undefined : association?.counterCache;
}

/** The counter columns of each table. */
function counterColumns({ catalog, keys, start }: Facts): Map<string, Set<string>> {
  const columns = new Map<string, Set<string>>();
  const add = (table: string | undefined, key: Key) => {
    const column = counterOf(key);
    if (table && column && catalog.hasColumn(table, column)) fetchOr(columns, table, () => new Set()).add(column);
  };
  for (const key of keys.all) add(key.toTable, key);
  // A polymorphic counter is known only by the rows that point at it.
  for (const key of keys.all.filter((key) => !key.toTable && counterOf(key))) {
    for (const [, row] of start.rows(key.table)) {
      for (const pointer of keys.pointers(key.table, row)) if (pointer.keys.includes(key)) add(pointer.table, key);
    }
  }
  return columns;
}

function trueCounts({ keys }: Facts, rows: RowIndex): Counts {
  const counts: Counts = new Map();
  for (const table of new Set(keys.all.filter(counterOf).map((key) => key.table))) {
    for (const [, row] of rows.rows(table)) {
      for (const pointer of keys.pointers(table, row)) {
        const parent = rows.find(pointer);
        if (!parent) continue;
        const own = fetchOr(counts, parent, () => new Map<string, number>());
        for (const column of new Set(pointer.keys.map(counterOf))) {
          if (column) own.set(column, (own.get(column) ?? 0) + 1);
        }
      }
    }
  }
  return counts;
}

/** The counter caches that differ from the number of rows that they count, at the end of the run. */
export function wrongCounters(facts: Facts): Map<RowHistory, WrongCounter[]> {
  const wrong = new Map<RowHistory, WrongCounter[]>();
  const atStart = trueCounts(facts, facts.start);
  const atEnd = trueCounts(facts, facts.end);
  for (const [table, columns] of counterColumns(facts)) {
    for (const [history, row] of facts.end.rows(table)) {
      for (const column of columns) {
        const stored = Number(row[column] ?? 0);
        const actual = atEnd.get(history)?.get(column) ?? 0;
        if (stored === actual) continue;
        const driftBefore = Number(history.before?.[column] ?? 0) - (atStart.get(history)?.get(column) ?? 0);
        const already = driftBefore === stored - actual;
        fetchOr(wrong, history, () => []).push({ column, stored, actual, already });
      }
    }
  }
  return wrong;
}
