import "./compact-result.css";
import type { ComponentChildren } from "preact";
import { explain, inReadingOrder, type TableReport } from "../../explain/index.ts";
import { logLines } from "../../explain/log/lines.ts";
import { type LogNode, logTree } from "../../explain/log/tree.ts";
import { isInvolved } from "../../explain/rows/fates.ts";
import { counted } from "../../explain/wording.ts";
import type { Result } from "../../scenario/result.ts";
import { LogLineContent, lineAttributes } from "./log-line.tsx";
import type { CompactResultProps } from "./props.ts";
import { HeaderRow, RowCells, RowFate, rowAttributes, shownColumns } from "./row-cells.tsx";
import { Summary } from "./summary.tsx";
import { Reasons, TableTitle } from "./table-parts.tsx";

const MOST_LINES_OPEN = 18;
const MOST_LINES = 150;
const MOST_ROWS = 8;
const ROWS_OF_A_LONG_TABLE = 5;

/** A run of one line needs no heading: its code stands just above. */
function withoutLoneLine(result: Result): LogNode[] {
  const roots = logTree(result);
  const cause = result.causes[roots[0]?.cause ?? -1];
  const isLone = roots.length === 1 && cause?.kind === "line" && cause.at?.line === 1;
  return isLone ? roots.flatMap(({ children }) => children) : roots;
}

function StaticTable({ table }: { table: TableReport }) {
  const columns = shownColumns(table);
  const telling = table.involved ? table.rows.filter(isInvolved) : table.rows;
  const rows = table.rows.length > MOST_ROWS ? telling.slice(0, ROWS_OF_A_LONG_TABLE) : table.rows;
  return (
    <div class="wgd-table" data-table={table.name}>
      <TableTitle table={table} />
      {rows.length > 0 && (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: a wide table must scroll by keyboard.
        <div class="wgd-table-scroller" tabIndex={0}>
          <table aria-label={table.name}>
            <HeaderRow columns={columns} />
            <tbody>
              {rows.map((row) => (
                <tr key={row.key} {...rowAttributes(row)}>
                  <th scope="row">
                    <RowFate fate={row.fate} />
                  </th>
                  <RowCells row={row} columns={columns} />
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {rows.length < table.rows.length && (
        <p class="wgd-more">and {counted(table.rows.length - rows.length, "more row")}</p>
      )}
      <Reasons table={table} />
    </div>
  );
}

function Tables({ tables }: { tables: TableReport[] }) {
  return (
    <div class="wgd-tables">
      {tables.map((table) => (
        <StaticTable key={table.name} table={table} />
      ))}
    </div>
  );
}

function Part(props: { label: string; detail: string; open: boolean; children: ComponentChildren }) {
  return (
    <details class="wgd-part" open={props.open}>
      <summary>
        <span class="wgd-label">{props.label}</span> {props.detail}
      </summary>
      {props.children}
    </details>
  );
}

/** A result for a page of prose. It needs no script, and has no headings, ids or landmarks. */
export function CompactResult({ result, tables: wanted, log, rows = "open", value, live = false }: CompactResultProps) {
  const { totals } = explain(result);
  const tables = inReadingOrder(result);
  const lines = logLines(withoutLoneLine(result));
  const main = wanted
    ? wanted.flatMap((name) => tables.filter((table) => table.name === name))
    : tables.filter(({ involved }) => involved);
  const others = tables.filter((table) => !main.includes(table));
  const names = (some: TableReport[]) => some.map(({ name }) => name).join(", ");
  const showsRows = rows !== "none" && (result.error === null || result.error.phase === "run");

  return (
    <div class="wgd-result wgd-compact not-content">
      <Summary result={result} showValue={value ?? result.value === "false"} live={live} />
      {log !== "none" && lines.length > 0 && (
        <Part
          label="SQL"
          detail={counted(totals.statements, "statement")}
          open={log ? log === "open" : lines.length <= MOST_LINES_OPEN}
        >
          <ol class="wgd-log">
            {lines.slice(0, MOST_LINES).map((line) => (
              <li key={line.key} {...lineAttributes(result, line)}>
                <LogLineContent result={result} line={line} />
              </li>
            ))}
          </ol>
          {lines.length > MOST_LINES && <p class="wgd-more">and {counted(lines.length - MOST_LINES, "more line")}</p>}
        </Part>
      )}
      {showsRows && main.length > 0 && (
        <Part label="Rows" detail={names(main)} open={rows === "open"}>
          <Tables tables={main} />
        </Part>
      )}
      {showsRows && others.length > 0 && (
        <Part label={main.length > 0 ? "Other rows" : "Rows"} detail={names(others)} open={false}>
          <Tables tables={others} />
        </Part>
      )}
    </div>
  );
}
