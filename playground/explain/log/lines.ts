import { groupBy } from "../collections.ts";
import type { LogNode } from "./tree.ts";

/** One line of the log as it is shown. */
export interface LogLine {
  /** Stays the same while other lines open and close. */
  key: string;
  depth: number;
  /** What the line stands for: one node, or the repeats that it folds. */
  nodes: LogNode[];
  /** Set on the line that heads a fold: how many times its contents repeat. */
  times?: number;
  /** It sums up nodes that lie apart in the log, beneath a fold. */
  summary: boolean;
  /** Undefined where there is nothing to open. A closed fold shows a summary, an open one each repeat. */
  open?: boolean;
}

const FEWEST_REPEATS = 4;
const LONGEST_PERIOD = 8;

interface Run {
  nodes: LogNode[];
  times: number;
}

/** Cuts siblings into single nodes and runs that repeat, such as a loop's SELECT, DELETE, SELECT, DELETE. */
function runs(nodes: LogNode[]): Run[] {
  const found: Run[] = [];
  for (let start = 0; start < nodes.length; ) {
    let length = 1;
    let times = 1;
    for (let period = 1; period <= LONGEST_PERIOD && times === 1; period++) {
      let end = start + period;
      while (end < nodes.length && nodes[end]?.shape === nodes[end - period]?.shape) end++;
      const repeats = Math.floor((end - start) / period);
      if (repeats >= FEWEST_REPEATS) [length, times] = [repeats * period, repeats];
    }
    found.push({ nodes: nodes.slice(start, start + length), times });
    start += length;
  }
  return found;
}

const keyOf = (kind: string, nodes: LogNode[]) => `${kind}${nodes[0]?.id}`;

function summaries(nodes: LogNode[], depth: number): LogLine[] {
  return [...groupBy(nodes, ({ shape }) => shape).values()].map((alike) => ({
    key: keyOf("sum", alike),
    depth,
    nodes: alike,
    summary: true,
  }));
}

/** The lines on show. Groups start open and folds closed; `toggled` holds the keys of those that are not. */
export function logLines(roots: LogNode[], toggled: ReadonlySet<string> = new Set()): LogLine[] {
  const single = (node: LogNode, depth: number): LogLine => {
    const key = keyOf("node", [node]);
    return {
      key,
      depth,
      nodes: [node],
      summary: false,
      open: node.children.length > 0 ? !toggled.has(key) : undefined,
    };
  };
  const folded = (siblings: LogNode[], depth: number) =>
    runs(siblings).flatMap(({ nodes, times }): LogLine[] => {
      const key = keyOf("fold", nodes);
      if (times === 1) return nodes.map((node) => single(node, depth));
      return [{ key, depth, nodes, times, summary: false, open: toggled.has(key) }];
    });

  function beneath(line: LogLine): LogLine[] {
    const { nodes, times, open } = line;
    const depth = line.depth + 1;
    if (times !== undefined && open) return nodes.map((node) => single(node, depth));
    if (times !== undefined && isLoop(line)) return summaries(nodes, depth);
    const children = nodes.flatMap((node) => node.children);
    if (times !== undefined || line.summary) return summaries(children, depth);
    return open ? folded(children, depth) : [];
  }

  const lines: LogLine[] = [];
  const pending = folded(roots, 0).reverse();
  for (let line = pending.pop(); line; line = pending.pop()) {
    lines.push(line);
    for (const child of beneath(line).reverse()) pending.push(child);
  }
  return lines;
}

/** A fold of several different lines that repeat together. */
export const isLoop = ({ nodes, times }: LogLine) => times !== undefined && nodes.length > times;

/** The line's node that holds the log entry with this index. */
export function nodeHolding({ nodes }: LogLine, index: number): LogNode | undefined {
  let [low, high] = [0, nodes.length - 1];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if ((nodes[middle]?.first ?? 0) <= index) low = middle;
    else high = middle - 1;
  }
  const node = nodes[low];
  return node && node.first <= index && index <= node.last ? node : undefined;
}

/** The innermost line on show that holds the log entry. */
export const lineHolding = (lines: LogLine[], index: number) => lines.findLastIndex((line) => nodeHolding(line, index));
