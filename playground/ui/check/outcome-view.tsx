import type { LogEntry, Outcome, Row } from "../../scenario/result.ts";

const MOST_ENTRIES = 200;
const MOST_ROWS = 50;

/** What real Rails did. It records no causes, so this is the log and the rows alone. */
export function OutcomeView({ outcome: { log, error, tables } }: { outcome: Outcome }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must be able to reach it.
    <section class="wgd-real-outcome" tabIndex={0} aria-label="What real Rails did">
      {error && (
        <p class="wgd-notice error">
          <strong>{error.class}</strong> in {error.phase}: {error.message}
        </p>
      )}
      <h3 class="wgd-label">SQL and output</h3>
      <pre>{log.slice(0, MOST_ENTRIES).map(lineOf).join("\n") || "None."}</pre>
      <More count={log.length - MOST_ENTRIES} />
      <h3 class="wgd-label">Rows at the end</h3>
      {Object.entries(tables).map(([name, rows]) => (
        <RowTable key={name} name={name} rows={rows} />
      ))}
    </section>
  );
}

function lineOf(entry: LogEntry): string {
  if ("sql" in entry) return entry.sql;
  if ("job" in entry) return `Enqueued ${entry.job}`;
  return "out" in entry ? entry.out.replace(/\n$/, "").replaceAll(/^/gm, "› ") : "";
}

function RowTable({ name, rows }: { name: string; rows: Row[] }) {
  const columns = Object.keys(rows[0] ?? {});
  return (
    <>
      <table>
        <caption>{rows.length === 0 ? `${name}: no rows` : name}</caption>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column} scope="col">
                {column}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.slice(0, MOST_ROWS).map((row, index) => (
            <tr key={index}>
              {columns.map((column) => (
                <td key={column}>{row[column] ?? "NULL"}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <More count={rows.length - MOST_ROWS} />
    </>
  );
}

function More({ count }: { count: number }) {
  return count > 0 ? <p>and {count.toLocaleString("en")} more</p> : null;
}
