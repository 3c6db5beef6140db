import { explain } from "../../explain/index.ts";
import { counted } from "../../explain/wording.ts";
import type { Result } from "../../scenario/result.ts";
import { RowsTable } from "./rows-table.tsx";
import type { Reveal } from "./text.tsx";
import type { Exploration } from "./use-exploration.ts";

const MOST_BYSTANDERS_OPEN = 6;

interface RowsPanelProps {
  result: Result;
  exploration: Exploration;
  onReveal?: Reveal;
}

/** Every table, those that the run involved first. The order is the finished run's, so stepping moves nothing. */
export function RowsPanel({ result, exploration, onReveal }: RowsPanelProps) {
  const finished = explain(result).tables;
  const shown = (involved: boolean) =>
    exploration.tables
      .filter((_, index) => finished[index]?.involved === involved)
      .map((table) => <RowsTable key={table.name} table={table} exploration={exploration} onReveal={onReveal} />);
  const others = shown(false);
  const folds = others.length > MOST_BYSTANDERS_OPEN;
  if (finished.length === 0) return <p class="wgd-empty">There are no tables yet.</p>;
  return (
    <>
      <div class="wgd-tables">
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
