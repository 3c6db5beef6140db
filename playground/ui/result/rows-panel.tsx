import { useEffect, useMemo, useRef } from "preact/hooks";
import { inReadingOrder } from "../../explain/index.ts";
import { counted } from "../../explain/wording.ts";
import type { Result } from "../../scenario/result.ts";
import { RowsTable } from "./rows-table.tsx";
import type { Reveal } from "./text.tsx";
import type { Exploration } from "./use-exploration.ts";
import { scrollWithin } from "./use-window.ts";

const MOST_BYSTANDERS_OPEN = 6;
const MARGIN = 12;

interface RowsPanelProps {
  result: Result;
  exploration: Exploration;
  onReveal?: Reveal;
}

/** Every table, those that the run involved first. The order is the finished run's, so stepping moves nothing. */
export function RowsPanel({ result, exploration, onReveal }: RowsPanelProps) {
  const finished = useMemo(() => inReadingOrder(result), [result]);
  const shown = (involved: boolean) =>
    finished
      .filter((table) => table.involved === involved)
      .flatMap(({ name }) => exploration.tables.filter((table) => table.name === name))
      .map((table) => <RowsTable key={table.name} table={table} exploration={exploration} onReveal={onReveal} />);
  const grid = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const written =
      exploration.chosenLine < 0 ? undefined : exploration.tables.find(({ rows }) => rows.some(exploration.isRelated));
    const tables = [...(grid.current?.querySelectorAll<HTMLElement>(".wgd-table") ?? [])];
    const table = tables.find(({ dataset }) => dataset.table === written?.name);
    const panel = grid.current?.parentElement;
    if (table && panel) scrollWithin(panel, table, MARGIN);
  }, [exploration.chosenLine, exploration.step]);
  const others = shown(false);
  const folds = others.length > MOST_BYSTANDERS_OPEN;
  if (finished.length === 0) return <p class="wgd-empty">There are no tables yet.</p>;
  return (
    <>
      <div ref={grid} class="wgd-tables">
        {shown(true)}
        {!folds && others}
      </div>
      {folds && (
        <details class="wgd-fold">
          <summary>{counted(others.length, "table")} that the run left alone</summary>
          <div class="wgd-tables">{others}</div>
        </details>
      )}
    </>
  );
}
