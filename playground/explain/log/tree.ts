import type { Cause, LogEntry, Result } from "../../scenario/result.ts";
import { fetchOr, remembered } from "../collections.ts";
import { closesTransaction, opensTransaction, sqlShape } from "./sql.ts";

/** A log entry, or a cause with what it caused. A callback that did something is both. */
export interface LogNode {
  id: number;
  /** Index in the log. */
  entry?: number;
  /** Index in the causes: of the group, or of the entry. */
  cause?: number;
  /** The indexes of the first and last entries within it. */
  first: number;
  last: number;
  children: LogNode[];
  /** Equal for nodes that differ only in their values, and in how often their parts repeat. */
  shape: number;
}

/** Rails sends BEGIN late, with the first statement that needs it. It belongs where its COMMIT is. */
function transactionOwners(log: LogEntry[]): Map<number, number | undefined> {
  const owners = new Map<number, number | undefined>();
  const open: number[] = [];
  for (const [index, entry] of log.entries()) {
    if (!("sql" in entry)) continue;
    if (opensTransaction(entry.sql)) open.push(index);
    const opener = closesTransaction(entry.sql) ? open.pop() : undefined;
    if (opener !== undefined) owners.set(opener, entry.cause);
  }
  return owners;
}

/** Nests the entries under their causes, keeping the log's order. A cause that resumes later appears again. */
function nest({ log, causes }: Pick<Result, "log" | "causes">): LogNode[] {
  let nextId = 0;
  const node = (first: number, cause?: number, entry?: number): LogNode => {
    return { id: nextId++, entry, cause, first, last: first, children: [], shape: 0 };
  };
  const root = node(0);
  const open = [root];
  const depths = new Map<number, number>();
  const owners = transactionOwners(log);

  for (const [index, entry] of log.entries()) {
    let unopened: number[] = [];
    let cause = entry.cause ?? null;
    for (; cause !== null && !depths.has(cause); cause = causes[cause]?.parent ?? null) unopened.push(cause);
    const depth = cause === null ? 0 : (depths.get(cause) ?? 0);
    const owner = owners.get(index);
    if (owner !== undefined) unopened = unopened.includes(owner) ? unopened.slice(unopened.indexOf(owner)) : [];

    for (const closed of open.splice(depth + 1)) if (closed.cause !== undefined) depths.delete(closed.cause);
    for (const opened of unopened.reverse()) {
      const group = node(index, opened);
      open.at(-1)?.children.push(group);
      depths.set(opened, open.push(group) - 1);
    }
    open.at(-1)?.children.push(node(index, entry.cause, index));
  }
  return root.children;
}

/** The child says nothing that its parent does not: the one call of a line, or the call that an option makes. */
function repeatsParent(parent: Cause | undefined, child: Cause | undefined, isOnly: boolean): boolean {
  if (!parent || child?.kind !== "operation") return false;
  if (parent.kind === "line") return isOnly;
  if (!child.association)
    return (
      !parent.association &&
      parent.record?.table === child.record?.table &&
      parent.record?.id === child.record?.id &&
      parent.kind === "operation"
    );
  return (
    parent.association?.name === child.association.name &&
    parent.record?.id === child.record?.id &&
    parent.record?.table === child.record?.table
  );
}

function entryShape(entry: LogEntry): string {
  if ("sql" in entry) return `${sqlShape(entry.sql)}\n${entry.failed}${entry.undoneBy === undefined}`;
  if ("out" in entry) return "out";
  if ("job" in entry) return `${entry.job}\n${entry.performed}`;
  const place = `${entry.name}\n${entry.at?.line}:${entry.at?.column}`;
  if ("callback" in entry) return `${entry.callback}\n${place}\n${entry.record.model}\n${entry.halted}`;
  return `${entry.skipped}\n${place}\n${entry.model}\n${entry.reason}`;
}

/** A cause's label without the id of its record. */
export function generalLabel({ label, record }: Cause): string {
  return record ? label.replace(`${record.model} #${record.id}`, record.model) : label;
}

/** The log as a tree of causes, without the causes that only repeat their parent. */
export const logTree = remembered((result: Pick<Result, "log" | "causes">): LogNode[] => {
  const { log, causes } = result;
  const shapes = new Map<string, number>();
  const causeOf = (node: LogNode) => (node.cause === undefined ? undefined : causes[node.cause]);
  const entryOf = (node: LogNode | undefined) => (node?.entry === undefined ? undefined : log[node.entry]);
  const isGroup = (node: LogNode) => node.entry === undefined;

  function tidy(node: LogNode): LogNode {
    const cause = causeOf(node);
    const isOnly = node.children.filter(isGroup).length === 1;
    node.children = node.children.flatMap((child) =>
      isGroup(child) && repeatsParent(cause, causeOf(child), isOnly) ? child.children : [child],
    );
    node.last = node.children.at(-1)?.last ?? node.last;
    const [first] = node.children;
    const opening = entryOf(first);
    if (cause?.kind === "callback" && first?.cause === node.cause && opening && "callback" in opening) {
      node.entry = node.children.shift()?.entry;
    }
    const entry = entryOf(node);
    const own = entry ? entryShape(entry) : `${cause?.kind}\n${cause && generalLabel(cause)}`;
    const parts = node.children.length > 0 ? [...new Set(node.children.map(({ shape }) => shape))].join() : "";
    node.shape = fetchOr(shapes, `${own}\n${parts}`, () => shapes.size);
    return node;
  }

  // Children first, without recursion: a chain of records can be thousands deep.
  const roots = nest(result);
  const nodes = [...roots];
  for (const node of nodes) for (const child of node.children) nodes.push(child);
  for (const node of nodes.reverse()) tidy(node);
  return roots;
});
