import type { Model } from "../model.ts";
import type { Expression, Join, Predicate, TableRef } from "../sql/nodes.ts";
import { fingerprint } from "../sql/nodes.ts";

/** An association to join or preload, with those to follow from it. */
export interface Branch {
  name: string;
  children: readonly Branch[];
}

/** Associations of one model to be joined: what `merge` keeps of another model's joins, and what eager loading adds. */
export interface JoinTree {
  kind: "tree";
  model: Model;
  table: TableRef;
  branches: readonly Branch[];
  outer: boolean;
}

export type JoinValue = { kind: "named"; branch: Branch } | JoinTree | Join;

/** A clause to drop, or columns whose conditions to drop; a column without a table matches in any. */
export type Unscope = keyof QueryValues | { where: readonly { table?: string; name: string }[] };

/** Everything that a relation asks for. Immutable: each query method makes a new one. */
export interface QueryValues {
  where: readonly Predicate[];
  having: readonly Predicate[];
  select: readonly Expression[];
  group: readonly Expression[];
  order: readonly Expression[];
  joins: readonly JoinValue[];
  leftJoins: readonly JoinValue[];
  includes: readonly Branch[];
  preload: readonly Branch[];
  eagerLoad: readonly Branch[];
  /** Tables that conditions name. Only those found in a hash or an order can also become an alias. */
  references: readonly { table: string; implicit: boolean }[];
  unscope: readonly Unscope[];
  extensions: readonly object[];
  comments: readonly string[];
  createWith: ReadonlyMap<string, unknown> | null;
  limit: number | null;
  offset: number | null;
  distinct: boolean | null;
  readonly: boolean | null;
  lock: boolean;
  reordering: boolean;
  none: boolean;
}

export const NO_VALUES: QueryValues = {
  where: [],
  having: [],
  select: [],
  group: [],
  order: [],
  joins: [],
  leftJoins: [],
  includes: [],
  preload: [],
  eagerLoad: [],
  references: [],
  unscope: [],
  extensions: [],
  comments: [],
  createWith: null,
  limit: null,
  offset: null,
  distinct: null,
  readonly: null,
  lock: false,
  reordering: false,
  none: false,
};

export const identifyJoin = (join: JoinValue): unknown => (join.kind === "tree" ? join : fingerprint(join));

/** Equal for relations that ask for the same. */
export const valuesKey = (values: QueryValues): string => {
  const plain = (joins: readonly JoinValue[]) => joins.map((join) => (join.kind === "tree" ? join.branches : join));
  return fingerprint({ ...values, joins: plain(values.joins), leftJoins: plain(values.leftJoins), extensions: [] });
};

/** Branches of one name become one. */
export function mergeBranches(branches: readonly Branch[]): Branch[] {
  const children = new Map<string, Branch[]>();
  for (const branch of branches) children.set(branch.name, [...(children.get(branch.name) ?? []), ...branch.children]);
  return Array.from(children, ([name, own]) => ({ name, children: mergeBranches(own) }));
}
