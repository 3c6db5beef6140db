import type { Result, SkippedEntry } from "../scenario/result.ts";
import { isRemoval } from "./causes.ts";
import { remembered } from "./collections.ts";
import type { Explanation, TableReport, Totals } from "./explanation.ts";
import { type Facts, factsOf } from "./facts.ts";
import { headline } from "./headline/index.ts";
import { survivors } from "./reasons/index.ts";
import { wrongCounters } from "./rows/counters.ts";
import { tableReports } from "./rows/fates.ts";
import { END, START } from "./rows/history.ts";

export * from "./explanation.ts";

/** A callback of the reader's that a removal by SQL left out. */
const isBypassedCallback = ({ skipped, reason }: SkippedEntry) =>
  /^(before|around|after)_/.test(skipped) && (reason === "no_callbacks" || reason === "database");

function totalsOf({ log }: Result, tables: TableReport[]): Totals {
  const totals = { gone: 0, orphaned: 0, wrongCounters: 0, callbacks: 0, skippedCallbacks: 0, statements: 0 };
  for (const { counts, rows } of tables) {
    totals.gone += counts.destroyed + counts.deleted + counts.cascaded;
    totals.orphaned += counts.orphaned;
    for (const row of rows) totals.wrongCounters += row.wrongCounters.filter(({ already }) => !already).length;
  }
  // Callbacks are not missed where the removal that passed them by was rolled back.
  let undone = false;
  for (const entry of log) {
    if ("sql" in entry) {
      totals.statements++;
      undone = entry.undoneBy !== undefined;
    } else if ("callback" in entry) totals.callbacks++;
    else if ("skipped" in entry && isBypassedCallback(entry) && !undone) totals.skippedCallbacks += entry.count;
  }
  return totals;
}

/** Owners before what they took with them, which is the reverse of the order of their DELETEs. */
function inOrderReached({ result }: Facts, tables: TableReport[]): TableReport[] {
  const reached = new Set<string>();
  for (const cause of result.causes) if (cause.record && isRemoval(cause)) reached.add(cause.record.table);
  const order = [...reached];
  const rank = ({ name }: TableReport) => (reached.has(name) ? order.indexOf(name) : order.length);
  return tables.toSorted((a, b) => rank(a) - rank(b));
}

/**
 * What a run did to every row, and why, in time proportional to the result's size.
 *
 * @example explain(engine.run(scenario)).headline.text // "1 author destroyed; 2 books left orphaned."
 */
export const explain = remembered((result: Result): Explanation => {
  const facts = factsOf(result);
  const { reasons, spared } = survivors(facts);
  const tables = tableReports(facts, END, { reasons, counters: wrongCounters(facts) });
  const totals = totalsOf(result, tables);
  const sparedTables = new Set([...spared].map(({ table }) => table));
  return { headline: headline(facts, inOrderReached(facts, tables), sparedTables, totals), tables, totals };
});

/** The tables as a reader wants them: those that the run wrote, then those it only involved, then the rest. */
export function inReadingOrder(result: Result): TableReport[] {
  const rank = ({ rows, counts, involved }: TableReport) => (counts.kept < rows.length ? 0 : involved ? 1 : 2);
  return inOrderReached(factsOf(result), explain(result).tables).sort((a, b) => rank(a) - rank(b));
}

/** The tables just after the log entry with this index; at -1, as the run began. */
export function tablesAt(result: Result, index: number): TableReport[] {
  return tableReports(factsOf(result), Math.max(index, START));
}
