import { FATE_STYLES, type RowReport, type TableReport } from "../../explain/explanation.ts";
import { changedColumns } from "../../explain/rows/fates.ts";
import { formatCount } from "../../explain/wording.ts";
import type { Cell } from "../../scenario/result.ts";
import { FateLabel } from "./fate-label.tsx";
import { clipped } from "./text.tsx";

/** Timestamps take much room, and matter only where the run moved them. */
export function shownColumns({ columns, rows }: TableReport): string[] {
  const moved = (column: string) => rows.some(({ before, values }) => before && before[column] !== values[column]);
  return columns.filter((column) => (column !== "created_at" && column !== "updated_at") || moved(column));
}

function Value({ cell }: { cell: Cell | undefined }) {
  return cell === null || cell === undefined ? <i>NULL</i> : clipped(String(cell), 60);
}

function remark({ dangling, wrongCounters }: RowReport, column: string) {
  const key = dangling.find((each) => each.column === column);
  if (key) return { text: key.already ? "was already missing" : "missing", already: key.already };
  const counter = wrongCounters.find((each) => each.column === column);
  if (!counter) return undefined;
  return {
    text: `should be ${formatCount(counter.actual)}${counter.already ? ", as before" : ""}`,
    already: counter.already,
  };
}

export function RowCells({ row, columns }: { row: RowReport; columns: string[] }) {
  const changed = FATE_STYLES[row.fate].tone === "gone" ? [] : changedColumns(row);
  return (
    <>
      {columns.map((column) => {
        const flag = remark(row, column);
        return (
          <td key={column}>
            {changed.includes(column) && (
              <>
                <del>
                  <Value cell={row.before?.[column]} />
                </del>
                {" → "}
              </>
            )}
            <span class="wgd-cell">
              <Value cell={row.values[column]} />
            </span>
            {flag && (
              <span class="wgd-flag" data-tone={flag.already ? "plain" : "alarm"}>
                {" "}
                {flag.text}
              </span>
            )}
          </td>
        );
      })}
    </>
  );
}

export function RowFate({ fate }: Pick<RowReport, "fate">) {
  return <FateLabel fate={fate} text={fate === "deleted" ? "deleted, no callbacks" : undefined} />;
}

export function HeaderRow({ columns }: { columns: string[] }) {
  return (
    <thead>
      <tr>
        <th scope="col">
          <span class="wgd-visually-hidden">Fate</span>
        </th>
        {columns.map((column) => (
          <th key={column} scope="col">
            {column}
          </th>
        ))}
      </tr>
    </thead>
  );
}

export const rowAttributes = ({ fate }: RowReport) => ({ "data-fate": fate, "data-tone": FATE_STYLES[fate].tone });
