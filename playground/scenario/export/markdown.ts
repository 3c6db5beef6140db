import { formatScenario } from "../file.ts";
import type { Cell, LogEntry, Result, Row } from "../result.ts";
import { CURRENT_VERSIONS } from "../scenario.ts";
import { asRun, type Report } from "./report.ts";

// GitHub takes 65,536 characters in an issue, and Stack Overflow 30,000.
const LOG_LINES = 100;
const TABLE_ROWS = 25;

/** Longer than any run of backticks in the text, so that nothing in it can end the code. */
const backticks = (text: string, least: number) =>
  "`".repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));

function fenced(language: string, text: string): string {
  const fence = backticks(text, 3);
  return `${fence}${language}\n${text.trimEnd()}\n${fence}`;
}

/** Code is the only place where GitHub makes nothing of `@name`, `#1`, `:smile:` or an address. */
function code(text: string): string {
  const oneLine = text.replace(/\r?\n|\r/g, "↵");
  const padding = /^[` ]|[` ]$/.test(oneLine) ? " " : "";
  const quote = backticks(oneLine, 1);
  return quote + padding + oneLine + padding + quote;
}

const sentence = (text: string) =>
  text
    .split(/`([^`]+)`/)
    .map((part, index) =>
      index % 2
        ? code(part)
        : part
            .replace(/\s+/g, " ")
            .replace(/[\\`*_[\]<>&|~$!]|^[#+=-]/g, "\\$&")
            .replace(/[@#](?=\w)/g, "$&&#8203;"),
    )
    .join("");

const sqlComment = (text: string) =>
  text
    .replace(/\n$/, "")
    .split(/\r?\n|\r/)
    .map((line) => `-- ${line}`);

function logLines(entry: LogEntry): string[] {
  if ("sql" in entry) return [entry.sql];
  if ("out" in entry) return sqlComment(entry.out);
  return "job" in entry ? sqlComment(`enqueued ${entry.job}`) : [];
}

function logBlock({ log }: Result): string {
  const all = log.flatMap(logLines);
  if (all.length === 0) return "It ran no SQL.";
  const more = all.length > LOG_LINES ? [`-- and ${all.length - LOG_LINES} more lines`] : [];
  return fenced("sql", [...all.slice(0, LOG_LINES), ...more].join("\n"));
}

function cell(value: Cell | undefined): string {
  if (typeof value !== "string") return String(value ?? "NULL");
  return value === "" ? "" : code(value).replaceAll("|", "\\|");
}

function table(name: string, rows: Row[], before: number): string {
  const title = `${code(name)}: ${rows.length} ${rows.length === 1 ? "row" : "rows"} now, ${before} before`;
  const columns = Object.keys(rows[0] ?? {});
  if (columns.length === 0) return title;
  const grid = [
    columns.map(cell),
    columns.map(() => "---"),
    ...rows.slice(0, TABLE_ROWS).map((row) => columns.map((column) => cell(row[column]))),
  ];
  const shown = rows.length > TABLE_ROWS ? ` (the first ${TABLE_ROWS} are shown)` : "";
  return `${title}${shown}\n\n${grid.map((cells) => `| ${cells.join(" | ")} |`).join("\n")}`;
}

/** For an issue or an answer: the scenario, its SQL and the rows. The importer reads it back. */
export function toMarkdown(report: Report): string {
  const { result, rails, summary, link } = report;
  const startRows = new Map(Object.entries(result.startRows));
  const engine = CURRENT_VERSIONS.some((version) => version === rails)
    ? `Rails ${rails} on SQLite`
    : `the modelled era ${code(rails)}`;
  const blocks = [
    `<!-- what-gets-deleted rails: ${rails} -->`,
    summary && `**${sentence(summary).trim()}**`,
    fenced("ruby", formatScenario(asRun(report))),
    `With ${engine}, as What Gets Deleted runs it:`,
    logBlock(result),
    result.error && `It raised:\n\n${fenced("text", `${result.error.class}: ${result.error.message}`)}`,
    ...result.notes.filter((note) => note.level === "warning").map((note) => `Warning: ${sentence(note.message)}`),
    result.partial && "This result is partial: some callbacks could not be run.",
    ...Object.entries(result.tables).map(([name, rows]) => table(name, rows, startRows.get(name)?.length ?? 0)),
    link && `[Run it in the playground](<${link.replace(/[<>\s\\]/g, encodeURIComponent)}>)`,
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
