import type { LogEntry, Outcome, Row, ScenarioError } from "./result.ts";

/** Errors of these libraries must match in their wording too. */
const WORDED_ERROR = /^(ActiveRecord|ActiveModel|ActionController)::/;

/**
 * The first difference between two outcomes, in words, or null where they agree: the same SQL, output and jobs to the
 * letter and in order, the same rows at the end, and the same error.
 *
 * @example difference(recording, engine.run(scenario)) // 'log entry 3: expected sql: DELETE …, got nothing'
 */
export function difference(expected: Outcome, actual: Outcome): string | null {
  return (
    errorDifference(expected.error, actual.error) ??
    logDifference(expected.log, actual.log) ??
    tablesDifference(expected.tables, actual.tables)
  );
}

/** The part of a log that agreement looks at, one string an entry, with adjacent output joined. */
export function comparedEntries(log: LogEntry[]): string[] {
  const entries: string[] = [];
  for (const entry of log) {
    if ("sql" in entry) entries.push(`sql: ${entry.sql}`);
    else if ("job" in entry) entries.push(`job: ${entry.job}`);
    else if ("out" in entry) entries.push((entries.at(-1)?.startsWith("out: ") ? entries.pop() : "out: ") + entry.out);
  }
  return entries;
}

function errorDifference(expected: ScenarioError | null, actual: ScenarioError | null): string | null {
  if (errorIdentity(expected) === errorIdentity(actual)) return null;
  return `error: expected ${describeError(expected)}, got ${describeError(actual)}`;
}

function errorIdentity(error: ScenarioError | null): string {
  if (!error) return "";
  return WORDED_ERROR.test(error.class) ? describeError(error) : `${error.class} in ${error.phase}`;
}

function describeError(error: ScenarioError | null): string {
  return error ? `${error.class} in ${error.phase} (${error.message.split("\n", 1)[0]})` : "none";
}

function logDifference(expected: LogEntry[], actual: LogEntry[]): string | null {
  const [wanted, got] = [comparedEntries(expected), comparedEntries(actual)];
  for (let index = 0; index < Math.max(wanted.length, got.length); index++) {
    if (wanted[index] === got[index]) continue;
    return `log entry ${index + 1}: expected ${describeEntry(wanted[index])}, got ${describeEntry(got[index])}`;
  }
  return null;
}

function describeEntry(entry: string | undefined): string {
  return entry === undefined ? "nothing" : entry.replaceAll("\n", "\\n");
}

function tablesDifference(expected: Outcome["tables"], actual: Outcome["tables"]): string | null {
  const [wanted, got] = [new Map(Object.entries(expected)), new Map(Object.entries(actual))];
  for (const name of new Set([...wanted.keys(), ...got.keys()])) {
    const [wantedRows, gotRows] = [wanted.get(name), got.get(name)];
    if (!wantedRows) return `table ${name}: expected no such table`;
    if (!gotRows) return `table ${name}: expected, but missing`;
    for (let index = 0; index < Math.max(wantedRows.length, gotRows.length); index++) {
      const [wantedRow, gotRow] = [wantedRows[index], gotRows[index]];
      if (wantedRow && gotRow && sameRow(wantedRow, gotRow)) continue;
      return `table ${name}, row ${index + 1}: expected ${describeRow(wantedRow)}, got ${describeRow(gotRow)}`;
    }
  }
  return null;
}

function sameRow(expected: Row, actual: Row): boolean {
  const cells = Object.entries(expected);
  return (
    cells.length === Object.keys(actual).length &&
    cells.every(([column, value]) => Object.hasOwn(actual, column) && Object.is(actual[column], value))
  );
}

function describeRow(row: Row | undefined): string {
  return row ? JSON.stringify(row) : "no row";
}
