/** Operations on a list of conditions that are joined by AND. */
import { fitsSqliteInteger } from "../attributes/numbers.ts";
import { type ColumnRef, fingerprint, type Operator, type Predicate, union } from "../sql/nodes.ts";

type Clause = readonly Predicate[];

const OPPOSITES: Record<Operator, Operator> = { "=": "!=", "!=": "=", "<": ">=", ">=": "<", ">": "<=", "<=": ">" };

export const allOf = (clause: Clause): Predicate =>
  clause.length === 1 && clause[0] ? clause[0] : { kind: "and", of: [...clause] };

export const anyOf = (alternatives: Predicate[]): Predicate => ({
  kind: "group",
  of: { kind: "or", of: alternatives },
});

export function invert(clause: Clause): Predicate {
  const node = allOf(clause);
  if (node.kind === "compare") return { ...node, operator: OPPOSITES[node.operator] };
  if (node.kind === "null" || node.kind === "in" || node.kind === "subquery")
    return { ...node, negated: !node.negated };
  return { kind: "not", of: node };
}

/** Every column that a condition tests; null where some part of it tests none. */
export function columnsOf(node: Predicate): ColumnRef[] | null {
  if ("column" in node) return [node.column];
  if (node.kind === "group") return columnsOf(node.of);
  if (node.kind !== "and" && node.kind !== "or") return null;
  const parts = node.of.map(columnsOf);
  return parts.includes(null) ? null : parts.flatMap((part) => part ?? []);
}

export function withoutColumns(clause: Clause, columns: readonly { table?: string; name: string }[]): Clause {
  const listed = (column: ColumnRef) =>
    columns.some(({ table, name }) => name === column.name && (table ?? column.table) === column.table);
  return clause.filter((node) => !columnsOf(node)?.every(listed));
}

/** The columns of those conditions that test exactly one. */
export function testedColumns(clause: Clause): ColumnRef[] {
  return clause.flatMap((node) => {
    const [first, ...rest] = columnsOf(node) ?? [];
    return first && rest.every(({ table, name }) => table === first.table && name === first.name) ? [first] : [];
  });
}

/** The other's conditions replace ours on the same column. */
export const mergeClauses = (ours: Clause, theirs: Clause): Clause =>
  union(ours.length && theirs.length ? withoutColumns(ours, testedColumns(theirs)) : ours, theirs);

export function eitherClause(ours: Clause, theirs: Clause): Clause {
  const minus = (a: Clause, b: Clause) => {
    const others = new Set(b.map(fingerprint));
    return a.filter((node) => !others.has(fingerprint(node)));
  };
  const onlyOurs = minus(ours, theirs);
  const common = minus(ours, onlyOurs);
  const onlyTheirs = minus(theirs, common);
  if (onlyOurs.length === 0 || onlyTheirs.length === 0) return common;
  const ungrouped = (clause: Clause): Predicate => {
    const node = allOf(clause);
    return node.kind === "group" ? node.of : node.kind === "fragment" ? { ...node, bare: true } : node;
  };
  return [...common, anyOf([ungrouped(onlyOurs), ungrouped(onlyTheirs)])];
}

/** Rails sends no query for conditions that plainly match nothing. */
export const isContradiction = (clause: Clause): boolean =>
  clause.some(
    (node) =>
      (node.kind === "in" && !node.negated && node.given.length === 0) ||
      (node.kind === "compare" && node.operator === "=" && !fitsSqliteInteger(node.value)),
  );

/** The values that the conditions fix for one table's columns. */
export function fixedValues(clause: Clause, table: string, withLists: boolean): Map<string, unknown> {
  const values = new Map<string, unknown>();
  const visit = (node: Predicate) => {
    if (node.kind === "and") node.of.forEach(visit);
    if (!("column" in node) || node.column.table !== table || ("negated" in node && node.negated)) return;
    if (node.kind === "compare" && node.operator === "=") values.set(node.column.name, node.given);
    else if (node.kind === "null" || node.kind === "link") values.set(node.column.name, null);
    else if (withLists && node.kind === "in") values.set(node.column.name, node.given);
    else if (withLists && node.kind === "subquery") values.set(node.column.name, null);
  };
  clause.forEach(visit);
  return values;
}
