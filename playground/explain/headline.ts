import { demodulize } from "../active-record/inflector.ts";
import type { ScenarioError, SkippedEntry } from "../scenario/result.ts";
import type { Fate, Headline, TableReport, Tone, Totals } from "./explanation.ts";
import type { Facts } from "./facts.ts";
import { refusalsOf, refusalText } from "./refusals.ts";
import { changedColumns } from "./rows/fates.ts";
import { capitalized, counted, countedRows, formatCount, listed, rowsNoun } from "./wording.ts";

type Part = Headline["parts"][number];
type Clause = Part[];

const MOST_TABLES_NAMED = 3;
const plain = (text: string): Part => ({ text, tone: "plain" });
const alarm = (text: string): Part => ({ text, tone: "alarm" });

/** A callback of the reader's that a removal by SQL left out. */
export const isBypassedCallback = ({ skipped, reason }: SkippedEntry) =>
  /^(before|around|after)_/.test(skipped) && (reason === "no_callbacks" || reason === "database");

function unfinished({ phase, class: name }: ScenarioError): string | undefined {
  if (name === "Unsupported") return "No answer: this needs Ruby or Rails that the instant engine does not cover";
  if (name === "LimitExceeded") return "No answer: the run was stopped at a limit";
  if (name === "SyntaxError") return `Nothing ran: the ${phase} section has a syntax error`;
  return phase === "run" ? undefined : `Nothing ran: the ${phase} section raised \`${demodulize(name)}\``;
}

function sentence(clauses: Clause[], alarming: boolean): Headline {
  const parts = clauses.flatMap((clause, index) => (index === 0 ? clause : [plain("; "), ...clause]));
  const [first = plain(""), ...rest] = parts;
  const whole = [{ ...first, text: capitalized(first.text) }, ...rest, plain(".")];
  return { text: whole.map(({ text }) => text).join(""), parts: whole, alarming };
}

/** What stopped the run or a removal in it. */
function setback(facts: Facts): Part | undefined {
  const { error, value, log } = facts.result;
  const refusals = refusalsOf(facts);
  const [refusal] = refusals;
  const raised = error && `\`${demodulize(error.class)}\` was raised`;
  if (!refusal) {
    if (raised) return alarm(raised);
    const rolledBack = log.findLast((entry) => "sql" in entry);
    return value === "false" && rolledBack?.sql.startsWith("ROLLBACK") ? alarm("it returned `false`") : undefined;
  }
  const others = refusals.length > 1 ? ` (1 of ${formatCount(refusals.length)} refusals)` : "";
  const outcome = raised ? `, and ${raised}` : value === "false" ? ", so it returned `false`" : "";
  return alarm(`${refusalText(refusal)}${others}${outcome}`);
}

/** `tables` in the order in which the run reached them. */
export function headline(facts: Facts, tables: TableReport[], spared: Set<string>, totals: Totals): Headline {
  const { catalog, result } = facts;
  const stopped = result.error && unfinished(result.error);
  if (stopped) return sentence([[alarm(stopped)]], true);

  const rows = (countOf: (table: TableReport) => number): string | undefined => {
    const found = tables.filter((table) => countOf(table) > 0);
    const total = found.reduce((sum, table) => sum + countOf(table), 0);
    if (found.length > MOST_TABLES_NAMED) return `${formatCount(total)} rows in ${found.length} tables`;
    return total > 0 ? listed(found.map((table) => countedRows(catalog, table.name, countOf(table)))) : undefined;
  };
  const say = (subject: string | undefined, verb: string, tone: Tone): Clause[] =>
    subject ? [[plain(`${subject} `), { text: verb, tone }]] : [];
  const told = (fate: Fate, verb: string, tone: Tone) =>
    say(
      rows(({ counts }) => counts[fate]),
      verb,
      tone,
    );

  const skipped = result.log.some((entry) => "skipped" in entry && isBypassedCallback(entry));
  const went = [
    ...told("destroyed", "destroyed", "gone"),
    ...told("deleted", "deleted without callbacks", "gone"),
    ...told("cascaded", "removed by the database's cascade", "gone"),
  ];
  const alarms = told("orphaned", "left orphaned", "alarm");
  if (totals.wrongCounters > 0) alarms.push([alarm(`${counted(totals.wrongCounters, "counter cache")} left wrong`)]);
  if (skipped && totals.skippedCallbacks > 0)
    alarms.push([alarm(`${counted(totals.skippedCallbacks, "callback")} skipped`)]);

  // Beside a removal, counters and timestamps that moved with it are not news.
  const isNews = (row: TableReport["rows"][number]) =>
    row.fate === "changed" &&
    (went.length === 0 || changedColumns(row).some((name) => !/_count$|^updated_at$/.test(name)));
  const written = [
    ...told("nullified", "kept with a NULL key", "changed"),
    ...told("waiting", "waiting for a job", "pending"),
    ...told("inserted", "inserted", "added"),
    ...say(
      rows((table) => table.rows.filter(isNews).length),
      "changed",
      "changed",
    ),
  ];
  const restored = told("restored", "restored by a rollback", "pending");
  if (restored.length === 0) restored.push(...told("discarded", "inserted and rolled back", "pending"));

  const whole = tables.filter(
    ({ name, rows, counts }) => spared.has(name) && counts.kept + counts.changed === rows.length,
  );
  const all = ({ name, rows }: TableReport) =>
    rows.length === 1
      ? countedRows(catalog, name, 1)
      : `${rows.length === 2 ? "both" : `all ${formatCount(rows.length)}`} ${rowsNoun(catalog, name)}`;
  const kept = whole.length > 0 && whole.length <= MOST_TABLES_NAMED ? [[plain(`${listed(whole.map(all))} kept`)]] : [];

  const problem = setback(facts);
  const clauses = [...went, ...written, ...kept, ...restored, ...alarms];
  const untouched = tables.reduce((sum, { counts }) => sum + counts.kept + counts.changed, 0);
  if (clauses.length === went.length && went.length > 0 && untouched > 0 && !problem) {
    clauses.push([plain(`${counted(untouched, "other row")} kept`)]);
  }
  if (went.length > 0) {
    if (problem) clauses.push([problem]);
  } else if (problem) {
    clauses.unshift([plain("nothing was deleted: "), problem]);
  } else {
    clauses.unshift([plain(clauses.length > 0 ? "nothing was deleted" : "nothing was deleted, and no row changed")]);
  }
  return sentence(clauses, problem !== undefined || alarms.length > 0);
}
