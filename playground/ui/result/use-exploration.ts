import { useEffect, useMemo, useState } from "preact/hooks";
import { nearestCause } from "../../explain/causes.ts";
import { explain, type RowReport, type TableReport, tablesAt } from "../../explain/index.ts";
import { type LogLine, lineHolding, logLines, nodeHolding } from "../../explain/log/lines.ts";
import { logTree } from "../../explain/log/tree.ts";
import type { Result, SourceRange } from "../../scenario/result.ts";
import { placeOf } from "./log-line.tsx";
import type { ResultViewProps } from "./props.ts";

/** What the reader has chosen, opened and stepped to in one result, and what follows from it. */
export interface Exploration {
  lines: LogLine[];
  /** As they stood at the step. */
  tables: TableReport[];
  /** Index in the log of the statement stepped to; -1 before the first; null when not stepping. */
  step: number | null;
  /** Index in `lines`, or -1. */
  chosenLine: number;
  chosenRow: RowReport | null;
  /** Indexes in `lines` of the statements that bear on the chosen row. */
  relatedLines: number[];
  /** The chosen line wrote this row. */
  isRelated(row: RowReport): boolean;
  chooseLine(line: LogLine | null): void;
  chooseRow(row: RowReport | null): void;
  stepTo(step: number | null): void;
  toggle(line: LogLine): void;
  reveal(line: LogLine): void;
}

interface State {
  result: Result;
  toggled: ReadonlySet<string>;
  step: number | null;
  lineKey: string | null;
  row: RowReport | null;
}

const MOST_RELATED = 50;
const NOTHING_TOGGLED: ReadonlySet<string> = new Set();

const statementsOf = ({ statements, reason }: RowReport) =>
  reason?.statement === undefined ? statements : [...statements, reason.statement];

export function useExploration({ result, onHighlight, onReveal }: ResultViewProps): Exploration {
  const fresh: State = { result, toggled: NOTHING_TOGGLED, step: null, lineKey: null, row: null };
  const [stored, setState] = useState(fresh);
  const state = stored.result === result ? stored : fresh;
  const { toggled, step, lineKey, row } = state;
  const change = (changes: Partial<State>) => setState({ ...state, ...changes });

  const lines = useMemo(() => logLines(logTree(result), toggled), [result, toggled]);
  const tables = useMemo(() => (step === null ? explain(result).tables : tablesAt(result, step)), [result, step]);
  const placed = useMemo(() => nearestCause(result.causes, ({ at }) => at !== undefined), [result]);
  const chosenLine = useMemo(() => {
    if (lineKey !== null) return lines.findIndex(({ key }) => key === lineKey);
    return step === null || row ? -1 : lineHolding(lines, step);
  }, [lines, lineKey, step, row]);
  const relatedLines = useMemo(() => {
    const statements = row ? statementsOf(row).slice(-MOST_RELATED) : [];
    return statements.map((statement) => lineHolding(lines, statement));
  }, [lines, row]);

  const declarationOf = (cause: number | undefined) => result.causes[placed(cause) ?? -1]?.at;
  const responsibleFor = ({ nodes }: LogLine) => placeOf(result, nodes) ?? declarationOf(nodes[0]?.cause);
  const line = lines[chosenLine];
  let highlight: SourceRange | undefined;
  if (row) highlight = row.reason?.at ?? declarationOf(result.log[row.statements.at(-1) ?? -1]?.cause);
  else if (line) highlight = responsibleFor(line);
  useEffect(() => onHighlight?.(highlight ?? null), [highlight]);

  return {
    lines,
    tables,
    step,
    chosenLine,
    chosenRow: row,
    relatedLines,
    isRelated: ({ statements }) =>
      line !== undefined &&
      (step !== null && lineKey === null
        ? statements.includes(step)
        : statements.some((statement) => nodeHolding(line, statement))),
    chooseLine(chosen) {
      const stepped = step !== null && chosen ? (chosen.nodes.at(-1)?.last ?? step) : step;
      change({ lineKey: chosen?.key ?? null, row: null, step: chosen ? stepped : null });
    },
    chooseRow: (chosen) => change({ row: chosen, lineKey: null }),
    stepTo: (to) => change({ step: to, lineKey: null, row: null }),
    toggle({ key }) {
      const next = new Set(toggled);
      if (!next.delete(key)) next.add(key);
      change({ toggled: next });
    },
    reveal(chosen) {
      const at = responsibleFor(chosen);
      change({ lineKey: chosen.key, row: null });
      if (at) onReveal?.(at);
    },
  };
}
