import type { Row } from "../../scenario/result.ts";
import { fetchOr, groupBy } from "../collections.ts";
import { FATES, type Fate, type Reason, type RowReport, type TableReport, type WrongCounter } from "../explanation.ts";
import type { Facts } from "../facts.ts";
import { END, lastValues, type RowEvent, type RowHistory, type Step, standingEvent } from "./history.ts";
import type { RowIndex } from "./row-index.ts";

export const changedColumns = ({ before, values }: Pick<RowReport, "before" | "values">): string[] =>
  before && before !== values ? Object.keys(values).filter((column) => values[column] !== before[column]) : [];

export function removalFate(event: RowEvent): Fate {
  if (event.byDatabase) return "cascaded";
  return event.destroys ? "destroyed" : "deleted";
}

/** The columns of the row whose key matches no row. */
function danglingColumns({ keys }: Facts, table: string, row: Row, rows: RowIndex): string[] {
  const pointers = keys.pointers(table, row);
  if (pointers.every((pointer) => rows.find(pointer))) return [];
  return [...groupBy(pointers, ({ from }) => from)]
    .filter(([, candidates]) => !candidates.some((pointer) => rows.find(pointer)))
    .map(([column]) => column);
}

export function danglingKeys(facts: Facts, { table, before }: RowHistory, values: Row, rows: RowIndex) {
  return danglingColumns(facts, table, values, rows).map((column) => ({
    column,
    already:
      before !== null &&
      before[column] === values[column] &&
      danglingColumns(facts, table, before, facts.start).includes(column),
  }));
}

/** Tells whether a job that is enqueued, and has not run, names a row. */
function awaitedRows({ result }: Facts, step: Step): (table: string, row: Row) => boolean {
  const awaited = new Map<string, Map<string, Set<string>>>();
  for (const [index, entry] of result.log.entries()) {
    if (!("job" in entry) || !entry.targets || index > step || (entry.performed && step === END)) continue;
    const columns = fetchOr(awaited, entry.targets.table, () => new Map<string, Set<string>>());
    const values = fetchOr(columns, entry.targets.column, () => new Set<string>());
    for (const value of entry.targets.values) values.add(String(value));
  }
  return (table, row) => [...(awaited.get(table) ?? [])].some(([column, values]) => values.has(String(row[column])));
}

function survivorFate({ keys }: Facts, history: RowHistory, values: Row, step: Step): Fate {
  const { table, before } = history;
  if (!before) return "inserted";
  if (changedColumns({ before, values }).length > 0) {
    return keys.pointers(table, before).some(({ from }) => values[from] === null) ? "nullified" : "changed";
  }
  return history.events.some(({ undoneBy }) => undoneBy !== undefined && undoneBy <= step) ? "restored" : "kept";
}

export interface Remarks {
  counters?: Map<RowHistory, WrongCounter[]>;
  reasons?: Map<RowHistory, Reason>;
}

/** Every table at a step of the run, with the fate that each row had met by then. */
export function tableReports(facts: Facts, step: Step, { counters, reasons }: Remarks = {}): TableReport[] {
  const rows = step === END ? facts.end : facts.at(step);
  const isAwaited = awaitedRows(facts, step);

  function rowReport(history: RowHistory, primaryKey: string | null): RowReport[] {
    const values = lastValues(history, step);
    if (!values) return [];
    const { key, table, before } = history;
    const event = standingEvent(history, step);
    const exists = event ? event.action !== "delete" : before !== null;
    const dangling = exists ? danglingKeys(facts, history, values, rows) : [];
    let fate: Fate;
    if (!exists) fate = event ? removalFate(event) : "discarded";
    else if (isAwaited(table, values)) fate = "waiting";
    else if (dangling.some(({ already }) => !already)) fate = "orphaned";
    else fate = survivorFate(facts, history, values, step);
    const id = primaryKey === null || values[primaryKey] === null ? null : String(values[primaryKey]);
    const statements = history.events.map(({ statement }) => statement);
    const wrongCounters = counters?.get(history) ?? [];
    return [
      { key, table, id, fate, values, before, statements, dangling, wrongCounters, reason: reasons?.get(history) },
    ];
  }

  return facts.catalog.tables.map(({ name, columns, primaryKey }) => {
    const reports = (facts.histories.get(name) ?? []).flatMap((history) => rowReport(history, primaryKey));
    const counts = Object.fromEntries(FATES.map((fate) => [fate, 0])) as Record<Fate, number>;
    for (const { fate } of reports) counts[fate]++;
    return {
      name,
      model: facts.catalog.baseModel(name)?.name ?? null,
      columns: columns.map((column) => column.name),
      rows: reports,
      counts,
      involved: reports.some(isInvolved),
    };
  });
}

export const isInvolved = (row: RowReport) =>
  row.fate !== "kept" || row.reason !== undefined || row.wrongCounters.some(({ already }) => !already);
