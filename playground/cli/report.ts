/** A result as text for a terminal. */

import { explain, FATE_STYLES, inReadingOrder, type RowReport, type TableReport } from "../explain/index.ts";
import { counted } from "../explain/wording.ts";
import type { Cell, LogEntry, Outcome, Result, ScenarioError, SourceRange } from "../scenario/result.ts";
import { type Scenario, SECTIONS } from "../scenario/scenario.ts";

const LOG_LINES = 200;
const TABLE_ROWS = 20;
const CELL_WIDTH = 40;
const WIDE = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}]/gu;

const indented = (lines: string[]) => lines.flatMap((line) => line.split("\n")).map((line) => `  ${line}`.trimEnd());
const part = (title: string, lines: string[]) => (lines.length > 0 ? [[title, ...indented(lines)].join("\n")] : []);
const place = (at: SourceRange | undefined) => (at ? ` (${at.section}:${at.line})` : "");

function logLine(entry: LogEntry): string {
  if ("sql" in entry) return entry.failed ? `${entry.sql}  -- failed` : entry.sql;
  if ("out" in entry) return entry.out.replace(/\n$/, "").replace(/^/gm, "-- printed: ");
  if ("job" in entry) return `-- enqueued ${entry.job}`;
  const name = entry.name ? ` :${entry.name}` : "";
  if ("skipped" in entry) return `-- skipped ${entry.model} ${entry.skipped}${name}${place(entry.at)}`;
  const halted = entry.halted ? ", which halted" : "";
  return `-- ${entry.record.model} #${entry.record.id ?? "new"} ${entry.callback}${name}${place(entry.at)}${halted}`;
}

function logPart({ log, rails }: Outcome): string[] {
  const statements = log.filter((entry) => "sql" in entry).length;
  const title = `SQL (${counted(statements, "statement")}, ${/^\d/.test(rails) ? "Rails " : ""}${rails})`;
  if (log.length <= LOG_LINES) return log.length === 0 ? [title] : part(title, log.map(logLine));
  const half = LOG_LINES / 2;
  const gap = `-- … ${counted(log.length - LOG_LINES, "more line")}; --json has them all`;
  return part(title, [...log.slice(0, half).map(logLine), gap, ...log.slice(-half).map(logLine)]);
}

const widthOf = (text: string) => [...text.replace(/\p{M}/gu, "").replace(WIDE, "xx")].length;

function cellText(cell: Cell | undefined): string {
  const characters = [...String(cell ?? "NULL").replace(/[\n\t]/g, " ")];
  return characters.length > CELL_WIDTH ? `${characters.slice(0, CELL_WIDTH - 1).join("")}…` : characters.join("");
}

function grid(rows: string[][], total: number): string[] {
  const widths = (rows[0] ?? []).map((_, column) => Math.max(...rows.map((row) => widthOf(row[column] ?? ""))));
  const pad = (text: string, column: number) => text + " ".repeat(Math.max(0, (widths[column] ?? 0) - widthOf(text)));
  const more = total > TABLE_ROWS ? [`… ${counted(total - TABLE_ROWS, "more row")}`] : [];
  return total === 0 ? ["no rows"] : [...rows.map((row) => row.map(pad).join("  ")), ...more];
}

function fateOf({ fate, wrongCounters }: RowReport): string {
  const counters = wrongCounters.map(({ column, actual }) => `${column} should be ${actual}`);
  return [FATE_STYLES[fate].meaning, ...counters].join("; ");
}

function tablePart({ name, columns, rows }: TableReport): string[] {
  // In a long table, the rows that something happened to come first.
  const listed =
    rows.length > TABLE_ROWS ? rows.toSorted((one, other) => +(one.fate === "kept") - +(other.fate === "kept")) : rows;
  const cells = listed
    .slice(0, TABLE_ROWS)
    .map((row) => [...columns.map((column) => cellText(row.values[column])), fateOf(row)]);
  const reasons = new Set(rows.flatMap((row) => row.reason?.text ?? []));
  return part(name, [...grid([[...columns, ""], ...cells], rows.length), ...[...reasons].slice(0, TABLE_ROWS)]);
}

function errorPart(error: ScenarioError | null, scenario?: Scenario): string[] {
  if (!error) return [];
  const section = SECTIONS.find((name) => name === error.at?.section);
  const line = section && error.at && scenario?.[section].split("\n")[error.at.line - 1];
  return part(`${error.class}${place(error.at) || ` (${error.phase})`}`, [
    error.message,
    ...(line ? [`> ${line.trim().slice(0, 200)}`] : []),
    ...(error.class === "Unsupported" ? ["Add --real to run it on real Rails."] : []),
  ]);
}

export function reportResult(scenario: Scenario, result: Result): string {
  const assertions = (result.assertions ?? []).map(
    ({ passed, message, test, at }) => `${passed ? "passed" : "FAILED"}  ${test}${place(at)}: ${message}`,
  );
  const notes = result.notes.map(({ level, message, at }) => `${level}${place(at)}: ${message}`);
  const parts = [
    explain(result).headline.text,
    ...part("Inferred schema", result.inferred.schema?.trim() ? [result.inferred.schema.trim()] : []),
    ...part("Sample rows", result.inferred.data?.trim() ? [result.inferred.data.trim()] : []),
    ...logPart(result),
    ...errorPart(result.error, scenario),
    ...(result.value === null ? [] : [`=> ${result.value}`]),
    ...part("Assertions", assertions),
    ...inReadingOrder(result).flatMap(tablePart),
    ...part("Notes", notes),
  ];
  return `${parts.join("\n\n")}\n`;
}

/** Real Rails tells what happened, and not why. */
export function reportOutcome(outcome: Outcome): string {
  const tables = Object.entries(outcome.tables).flatMap(([name, rows]) => {
    const cells = rows.slice(0, TABLE_ROWS).map((row) => Object.values(row).map(cellText));
    return part(name, grid([Object.keys(rows[0] ?? {}), ...cells], rows.length));
  });
  return `${[...logPart(outcome), ...errorPart(outcome.error), ...tables].join("\n\n")}\n`;
}
