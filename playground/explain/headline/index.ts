import type { Fate, Headline, RowReport, TableReport, Tone, Totals } from "../explanation.ts";
import type { Facts } from "../facts.ts";
import { changedColumns } from "../rows/fates.ts";
import { capitalized, counted, countedRows, formatCount, listed, rowsNoun } from "../wording.ts";
import { setback, unfinished } from "./setback.ts";

type Part = Headline["parts"][number];

interface Clause {
  parts: Part[];
  /** The one table that it counts rows of, and how many. The next clause need not name that table again. */
  about?: { table: string; count: number };
}

const MOST_TABLES_NAMED = 3;
const plain = (text: string): Part => ({ text, tone: "plain" });
const alarm = (text: string): Part => ({ text, tone: "alarm" });
const clause = (...parts: Part[]): Clause => ({ parts });

function sentence(clauses: Clause[], alarming: boolean): Headline {
  const [first = plain(""), ...rest] = clauses.flatMap(({ parts, about }, index) => {
    if (index === 0) return parts;
    const continues = about && about.table === clauses[index - 1]?.about?.table;
    return continues ? [plain(`, ${formatCount(about.count)} `), ...parts.slice(1)] : [plain("; "), ...parts];
  });
  const parts = [{ ...first, text: capitalized(first.text) }, ...rest, plain(".")];
  return { text: parts.map(({ text }) => text).join(""), parts, alarming };
}

/** "1 post and 2 comments destroyed", or nothing where no row counts. */
function tally({ catalog }: Facts, tables: TableReport[], counts: (row: RowReport) => boolean, verb: Part): Clause[] {
  const found = tables
    .map(({ name, rows }) => ({ table: name, count: rows.filter(counts).length }))
    .filter(({ count }) => count > 0);
  if (found.length === 0) return [];
  const total = found.reduce((sum, { count }) => sum + count, 0);
  const subject =
    found.length > MOST_TABLES_NAMED
      ? `${formatCount(total)} rows in ${found.length} tables`
      : listed(found.map(({ table, count }) => countedRows(catalog, table, count)));
  return [{ parts: [plain(`${subject} `), verb], about: found.length === 1 ? found[0] : undefined }];
}

/** Tells whether more of a row changed than the counters and timestamps that Rails keeps. */
function changeFinder({ catalog }: Facts): (row: RowReport) => boolean {
  const associations = catalog.models.flatMap((model) => model.associations);
  const kept = new Set([
    "updated_at",
    "updated_on",
    "lock_version",
    ...associations.flatMap(({ counterCache, touch }) => [counterCache, touch]),
  ]);
  return (row) => row.fate === "changed" && changedColumns(row).some((column) => !kept.has(column));
}

/** "all 3 tags kept" */
function wholeTables({ catalog }: Facts, tables: TableReport[]): Clause[] {
  if (tables.length === 0 || tables.length > MOST_TABLES_NAMED) return [];
  const names = tables.map(({ name, rows: { length } }) => {
    if (length === 1) return countedRows(catalog, name, 1);
    return `${length === 2 ? "both" : `all ${formatCount(length)}`} ${rowsNoun(catalog, name)}`;
  });
  return [clause(plain(`${listed(names)} kept`))];
}

/** `tables` in the order in which the run reached them; `spared` names those that removed rows pointed into. */
export function headline(facts: Facts, tables: TableReport[], spared: Set<string>, totals: Totals): Headline {
  const stopped = facts.result.error && unfinished(facts.result.error);
  if (stopped) return sentence([clause(alarm(stopped))], true);

  const told = (fate: Fate, text: string, tone: Tone) =>
    tally(facts, tables, (row) => row.fate === fate, { text, tone });
  const went = [
    ...told("destroyed", "destroyed", "gone"),
    ...told("deleted", "deleted without callbacks", "gone"),
    ...told("cascaded", "removed by the database's cascade", "gone"),
  ];
  const orphaned = told("orphaned", "left orphaned", "alarm");
  const nullified = told("nullified", "kept with a NULL key", "changed");
  const isChanged =
    went.length + nullified.length > 0 ? changeFinder(facts) : ({ fate }: RowReport) => fate === "changed";
  const isIntact = (row: RowReport) => row.fate === "kept" || (row.fate === "changed" && !isChanged(row));
  const restored = told("restored", "restored by a rollback", "pending");
  const stayed = [
    ...orphaned,
    ...nullified,
    ...told("waiting", "waiting for a job", "pending"),
    ...told("inserted", "inserted", "added"),
    ...tally(facts, tables, isChanged, { text: "changed", tone: "changed" }),
    ...(restored.length > 0 ? restored : told("discarded", "inserted and rolled back", "pending")),
    ...wholeTables(
      facts,
      tables.filter(({ name, rows }) => spared.has(name) && rows.every(isIntact)),
    ),
  ];
  const { wrongCounters, skippedCallbacks } = totals;
  const alarms = [
    ...(wrongCounters > 0 ? [clause(alarm(`${counted(wrongCounters, "counter cache")} left wrong`))] : []),
    ...(skippedCallbacks > 0 ? [clause(alarm(`${counted(skippedCallbacks, "callback")} skipped`))] : []),
  ];
  const problem = setback(facts, went.length > 0);
  const alarming = problem !== undefined || orphaned.length + alarms.length > 0;

  if (went.length === 0) {
    const quiet = stayed.length + alarms.length === 0 ? ", and no row changed" : "";
    const opening = problem
      ? clause(plain("nothing was deleted: "), alarm(problem))
      : clause(plain(`nothing was deleted${quiet}`));
    return sentence([opening, ...stayed, ...alarms], alarming);
  }
  const intact = tables.reduce((sum, { rows }) => sum + rows.filter(isIntact).length, 0);
  if (stayed.length === 0 && intact > 0 && !alarming)
    stayed.push(clause(plain(`${counted(intact, "other row")} kept`)));
  return sentence([...went, ...stayed, ...alarms, ...(problem ? [clause(alarm(problem))] : [])], alarming);
}
