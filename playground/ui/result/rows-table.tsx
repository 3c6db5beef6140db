import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { TableReport } from "../../explain/explanation.ts";
import { isInvolved } from "../../explain/rows/fates.ts";
import { HeaderRow, RowCells, RowFate, rowAttributes, shownColumns } from "./row-cells.tsx";
import { Reasons, TableTitle } from "./table-parts.tsx";
import type { Reveal } from "./text.tsx";
import type { Exploration } from "./use-exploration.ts";
import { useWindow } from "./use-window.ts";

const LONG = 30;
const ROW_HEIGHT = 26;

interface RowsTableProps {
  table: TableReport;
  exploration: Exploration;
  onReveal?: Reveal;
}

/** One table, whose rows can be chosen. It is one tab stop: the arrow keys move within it. */
export function RowsTable({ table, exploration, onReveal }: RowsTableProps) {
  const { chosenRow, chosenLine, step, isRelated, chooseRow } = exploration;
  const scroller = useRef<HTMLDivElement>(null);
  const [hidesKept, setHidesKept] = useState(false);
  const columns = useMemo(() => shownColumns(table), [table]);
  const involved = useMemo(() => table.rows.filter(isInvolved), [table]);
  const isLong = table.rows.length > LONG;
  const canHide = isLong && step === null && involved.length > 0 && involved.length < table.rows.length;
  const rows = canHide && hidesKept ? involved : table.rows;
  const view = useWindow(scroller, { count: rows.length, wholeUpTo: LONG, estimate: ROW_HEIGHT, header: ROW_HEIGHT });
  const chosen = chosenRow?.table === table.name ? rows.findIndex(({ key }) => key === chosenRow.key) : -1;
  const tabStop = view.indexes.includes(chosen) ? chosen : view.indexes[0];
  const movedByKey = useRef(false);

  useEffect(() => {
    const first = isLong && chosenLine >= 0 ? rows.findIndex(isRelated) : -1;
    if (first >= 0) view.scrollTo(first);
  }, [chosenLine, step]);

  // The row that a key moved to may be rendered only after the scroll.
  useEffect(() => {
    const button =
      movedByKey.current && scroller.current?.querySelector<HTMLElement>(`[data-index="${chosen}"] button`);
    if (!button) return;
    movedByKey.current = false;
    button.focus();
  });

  function onKeyDown(event: KeyboardEvent, index: number) {
    const moves = new Map([
      ["ArrowDown", index + 1],
      ["ArrowUp", index - 1],
      ["Home", 0],
      ["End", rows.length - 1],
    ]);
    if (event.key === "Escape") chooseRow(null);
    const to = moves.get(event.key) ?? -1;
    if (moves.has(event.key)) event.preventDefault();
    if (!rows[to]) return;
    movedByKey.current = true;
    view.scrollTo(to);
    chooseRow(rows[to]);
  }

  const spacer = (height: number) =>
    height > 0 && (
      <tr inert style={{ height }}>
        <td colSpan={columns.length + 1} />
      </tr>
    );

  return (
    <div class="wgd-table" data-table={table.name}>
      <TableTitle table={table} />
      {canHide && (
        <label class="wgd-check">
          <input type="checkbox" checked={hidesKept} onChange={() => setHidesKept(!hidesKept)} />
          Only the rows involved
        </label>
      )}
      {rows.length > 0 && (
        <div ref={scroller} class={`wgd-table-scroller${isLong ? " long" : ""}`}>
          <table aria-label={table.name} aria-rowcount={rows.length + 1}>
            <HeaderRow columns={columns} />
            <tbody>
              {spacer(view.above)}
              {view.indexes.map((index) => {
                const row = rows[index];
                if (!row) return null;
                return (
                  <tr
                    {...rowAttributes(row)}
                    key={row.key}
                    ref={view.measure}
                    data-index={index}
                    aria-rowindex={index + 2}
                    class={`choosable${index === chosen ? " chosen" : isRelated(row) ? " related" : ""}`}
                    onClick={() => chooseRow(index === chosen ? null : row)}
                  >
                    <th scope="row">
                      <button
                        type="button"
                        aria-pressed={index === chosen}
                        tabIndex={index === tabStop ? 0 : -1}
                        onKeyDown={(event) => onKeyDown(event, index)}
                      >
                        <span class="wgd-visually-hidden">Row {row.id ?? index + 1}: </span>
                        <RowFate fate={row.fate} />
                      </button>
                    </th>
                    <RowCells row={row} columns={columns} />
                  </tr>
                );
              })}
              {spacer(view.below)}
            </tbody>
          </table>
        </div>
      )}
      <Reasons table={table} chosen={chosenRow} onReveal={onReveal} />
    </div>
  );
}
