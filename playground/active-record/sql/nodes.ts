/** A query as immutable tagged data. Only `compiler.ts` turns it into SQL. */
import type { Value } from "../attributes/values.ts";

export interface TableRef {
  name: string;
  /** What columns are qualified with: the name, or an alias. */
  as: string;
}

export interface ColumnRef {
  kind: "column";
  table: string;
  name: string;
  /** The table is an alias known by its name alone. Arel takes it for another table, so equal conditions both stay. */
  bareAlias?: true;
}

export type Expression =
  | ColumnRef
  | { kind: "raw"; sql: string }
  | { kind: "value"; value: Value }
  | { kind: "star"; table: string }
  | { kind: "aggregate"; name: string; of: Expression; distinct?: boolean }
  | { kind: "aliased"; of: Expression; as: string }
  | { kind: "ordered"; by: Expression; descending: boolean }
  | { kind: "increment"; column: ColumnRef; by: Value; subtracts: boolean };

export type Operator = "=" | "!=" | "<" | "<=" | ">" | ">=";

export type Predicate =
  /** `given` is the value before its cast, which a record built from the relation is assigned. */
  | { kind: "compare"; column: ColumnRef; operator: Operator; value: Value; given: unknown }
  | { kind: "null"; column: ColumnRef; negated: boolean }
  | { kind: "in"; column: ColumnRef; negated: boolean; values: Value[]; given: unknown[] }
  | { kind: "subquery"; column: ColumnRef; negated: boolean; query: Select }
  | { kind: "between"; column: ColumnRef; from: Value; to: Value }
  | { kind: "link"; column: ColumnRef; other: ColumnRef }
  /** The caller's own SQL, with values between its pieces. It stands in parentheses unless it is `bare`. */
  | { kind: "fragment"; pieces: (string | Value[])[]; bare?: boolean }
  | { kind: "and" | "or"; of: Predicate[] }
  | { kind: "not" | "group"; of: Predicate };

export type Join =
  { kind: "join"; outer: boolean; table: TableRef; on: Predicate[] } | { kind: "sql"; sql: string; on: Predicate[] };

export interface Select {
  from: TableRef | { subquery: Select; as: string };
  projections: readonly Expression[];
  distinct?: boolean;
  joins?: readonly Join[];
  where?: readonly Predicate[];
  group?: readonly Expression[];
  having?: readonly Predicate[];
  order?: readonly Expression[];
  limit?: number | null;
  offset?: number | null;
  /** SQLite has no row locks, but Rails leaves a space where the clause would stand. */
  lock?: boolean;
  comments?: readonly string[];
}

/** The rows that an UPDATE or DELETE acts on. `key` finds them again where the statement needs a subquery. */
export type Target = Omit<Select, "from" | "projections"> & { from: TableRef; key?: ColumnRef };

export type Assignment = readonly [column: string, value: Expression] | string;

export const column = (table: string, name: string): ColumnRef => ({ kind: "column", table, name });
export const raw = (sql: string): Expression => ({ kind: "raw", sql });
export const literal = (value: Value): Expression => ({ kind: "value", value });
export const tableRef = (name: string, as = name): TableRef => ({ name, as });
export const fragment = (sql: string): Predicate => ({ kind: "fragment", pieces: [sql] });

/** Whether a fragment holds values; Rails gives such a one parentheses of its own, which `or` and `not` keep. */
export const isBound = (pieces: readonly (string | Value[])[]): boolean =>
  pieces.some((piece) => typeof piece !== "string");

/** Equal for nodes that are equal in structure. */
export const fingerprint = (node: unknown): string =>
  JSON.stringify(node, (key, value) => (key === "given" ? undefined : typeof value === "bigint" ? `${value}` : value));

/** Ruby's `a | b` on nodes. */
export function union<T>(a: readonly T[], b: readonly T[], identify: (node: T) => unknown = fingerprint): readonly T[] {
  if (a.length + b.length < 2) return a.length > 0 ? a : b;
  const seen = new Set<unknown>();
  return [...a, ...b].filter((node) => seen.size < seen.add(identify(node)).size);
}
