import type { Result, Row, RowChange } from "../../scenario/result.ts";
import { fetchOr } from "../collections.ts";

export interface RowEvent extends RowChange {
  /** Index in the log. */
  statement: number;
  cause?: number;
  destroys: boolean;
  undoneBy?: number;
}

/** One row from its insert to its delete. A rowid that SQLite uses again begins another history. */
export interface RowHistory {
  key: number;
  table: string;
  before: Row | null;
  events: RowEvent[];
}

/** A moment of the run: just after the log entry with this index. */
export type Step = number;
export const START: Step = -1;
export const END: Step = Number.POSITIVE_INFINITY;

export function rowHistories(result: Pick<Result, "log" | "startRows">): Map<string, RowHistory[]> {
  const histories = new Map<string, RowHistory[]>();
  const occupants = new Map<string, Map<number, RowHistory>>();
  const undoSteps = new Map<number, (() => void)[]>();
  let nextKey = 0;

  const begin = (table: string, before: Row | null) => {
    const history: RowHistory = { key: nextKey++, table, before, events: [] };
    fetchOr(histories, table, () => []).push(history);
    return history;
  };

  for (const [table, rows] of Object.entries(result.startRows)) {
    occupants.set(table, new Map(rows.map(({ rowid, values }) => [rowid, begin(table, values)])));
  }

  for (const [statement, entry] of result.log.entries()) {
    for (const undo of undoSteps.get(statement)?.reverse() ?? []) undo();
    if (!("sql" in entry)) continue;
    const { cause, undoneBy } = entry;
    for (const change of entry.changes ?? []) {
      const byRowid = fetchOr(occupants, change.table, () => new Map<number, RowHistory>());
      const previous = byRowid.get(change.rowid);
      const history = (change.action !== "insert" && previous) || begin(change.table, null);
      history.events.push({ ...change, statement, cause, undoneBy, destroys: entry.destroys === true });
      byRowid.set(change.rowid, history);
      if (undoneBy !== undefined && previous && previous !== history) {
        fetchOr(undoSteps, undoneBy, () => []).push(() => byRowid.set(change.rowid, previous));
      }
    }
  }
  return histories;
}

const standsAt = (event: RowEvent, step: Step) =>
  event.statement <= step && (event.undoneBy === undefined || event.undoneBy > step);

/** The latest write that no rollback has undone. */
export const standingEvent = (history: RowHistory, step: Step) =>
  history.events.findLast((event) => standsAt(event, step));

/** Null while the row does not exist. */
export function valuesAt(history: RowHistory, step: Step): Row | null {
  const event = standingEvent(history, step);
  return event ? (event.values ?? null) : history.before;
}

/** What it held when it last existed. Null before its insert. */
export function lastValues(history: RowHistory, step: Step): Row | null {
  const written = history.events.findLast((event) => event.values && standsAt(event, step));
  const first = history.events[0];
  return written?.values ?? history.before ?? (first && first.statement <= step ? (first.values ?? null) : null);
}
