import { argumentError } from "../errors.ts";
import { declaredReflections } from "../reflection/reflection.ts";
import { fingerprint, union } from "../sql/nodes.ts";
import { joinTree } from "./join-dependency.ts";
import { branchesOf } from "./joins.ts";
import type { Relation } from "./relation.ts";
import {
  type Branch,
  identifyJoin,
  type JoinValue,
  NO_VALUES,
  type QueryValues,
  type Unscope,
  valuesKey,
} from "./values.ts";
import { eitherClause, mergeClauses, withoutColumns } from "./where-clause.ts";

const identity = (one: object) => one;

/** Drops the clauses now, and from whatever this relation is later merged into. */
export function unscope(relation: Relation, clauses: readonly Unscope[]): Relation {
  if (clauses.length === 0) return relation;
  const values = { ...relation.values, unscope: [...relation.values.unscope, ...clauses] };
  for (const clause of clauses) {
    if (typeof clause === "string") Object.assign(values, { [clause]: NO_VALUES[clause] });
    else values.where = withoutColumns(values.where, clause.where);
  }
  return relation.with(values);
}

export function merged(relation: Relation, other: Relation): Relation {
  const theirs = other.values;
  if (theirs === NO_VALUES) return relation;
  const { limit, offset, distinct, readonly } = theirs;
  let base = unscope(relation, theirs.unscope);
  if (theirs.none) base = base.none();
  const ours = base.values;
  const sameModel = other.model === relation.model;

  const mergeJoins = (own: readonly JoinValue[], added: readonly JoinValue[], outer: boolean) => {
    if (sameModel || added.length === 0) return union(own, added, identifyJoin);
    const written = added.filter(({ kind }) => kind !== "named");
    return union(own, [joinTree(other, branchesOf(added), outer), ...written], identifyJoin);
  };
  const mergePreloads = (own: readonly Branch[], children: readonly Branch[]) => {
    if (sameModel || children.length === 0) return union(own, children);
    const name = declaredReflections(relation.model).find(({ className }) => className === other.model.name)?.name;
    return name === undefined ? own : union(own, [{ name, children }]);
  };

  return base.with({
    eagerLoad: union(ours.eagerLoad, theirs.eagerLoad),
    group: [...ours.group, ...theirs.group],
    references: union(ours.references, theirs.references, ({ table }) => table),
    extensions: union(ours.extensions, theirs.extensions, identity),
    comments: union(ours.comments, theirs.comments),
    limit: limit ?? ours.limit,
    offset: offset ?? ours.offset,
    distinct: distinct ?? ours.distinct,
    readonly: readonly ?? ours.readonly,
    select: union(ours.select, theirs.select),
    order: theirs.reordering ? theirs.order : union(ours.order, theirs.order),
    reordering: ours.reordering || theirs.reordering,
    lock: ours.lock || theirs.lock,
    createWith: theirs.createWith ? new Map([...(ours.createWith ?? []), ...theirs.createWith]) : ours.createWith,
    where: mergeClauses(ours.where, theirs.where),
    having: mergeClauses(ours.having, theirs.having),
    preload: mergePreloads(ours.preload, theirs.preload),
    includes: mergePreloads(ours.includes, theirs.includes),
    joins: mergeJoins(ours.joins, theirs.joins, false),
    leftJoins: mergeJoins(ours.leftJoins, theirs.leftJoins, true),
  });
}

const STRUCTURE: [keyof QueryValues, string][] = [
  ["includes", "includes"],
  ["eagerLoad", "eager_load"],
  ["preload", "preload"],
  ["select", "select"],
  ["group", "group"],
  ["order", "order"],
  ["joins", "joins"],
  ["leftJoins", "left_outer_joins"],
  ["limit", "limit"],
  ["offset", "offset"],
  ["lock", "lock"],
  ["readonly", "readonly"],
  ["reordering", "reordering"],
  ["distinct", "distinct"],
];

/** `or` and `and`, which combine the conditions of two relations that are alike in all else. */
export function combined(relation: Relation, other: Relation, word: "or" | "and"): Relation {
  const [ours, theirs] = [relation.values, other.values];
  if (word === "or" && relation.isNone) return other.with();
  const part = (values: QueryValues, key: keyof QueryValues) => valuesKey({ ...NO_VALUES, [key]: values[key] });
  const differs = ([key]: [keyof QueryValues, string]) =>
    part(ours, key) !== part(theirs, key) && !(Array.isArray(ours[key]) && fingerprint(theirs[key]) === "[]");
  const clashes = STRUCTURE.filter(differs).map(([, name]) => `:${name}`);
  if (clashes.length > 0) {
    throw argumentError(
      `Relation passed to #${word} must be structurally compatible. Incompatible values: [${clashes.join(", ")}]`,
    );
  }
  const combine = word === "or" ? eitherClause : union;
  return relation.with({
    where: combine(ours.where, theirs.where),
    having: combine(ours.having, theirs.having),
    references: union(ours.references, theirs.references, ({ table }) => table),
  });
}
