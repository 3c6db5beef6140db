import { decimalFrom } from "../attributes/numbers.ts";
import { type AttributeType, UNTYPED } from "../attributes/types.ts";
import { Keyword, RawSql, type Value } from "../attributes/values.ts";
import { NotCovered } from "../errors.ts";
import { type Expression, raw, type Select } from "../sql/nodes.ts";
import { quoteName } from "../sql/quoting.ts";
import { associatedTable } from "./conditions.ts";
import { eagerJoined, isEagerLoading } from "./eager-loading.ts";
import { fieldOf } from "./ordering.ts";
import { toSelect } from "./query.ts";
import type { Relation } from "./relation.ts";
import { refuseRawSql } from "./sql-fragments.ts";
import { isContradiction } from "./where-clause.ts";

export type Operation = "count" | "sum" | "minimum" | "maximum" | "average";

const FUNCTIONS: Record<Operation, string> = {
  count: "COUNT",
  sum: "SUM",
  minimum: "MIN",
  maximum: "MAX",
  average: "AVG",
};

const isAll = (field: unknown) => field instanceof Keyword && field.name === "all";
const nameOf = (field: unknown) => (field instanceof RawSql ? field.sql : String(field));
const needsJoins = (relation: Relation, field: unknown) =>
  isEagerLoading(relation) || (relation.values.includes.length > 0 && field !== null && !isAll(field));

function typeOf(relation: Relation, field: Expression, resultName = ""): AttributeType {
  const own = relation.conditionTable;
  if (field.kind !== "column") return own.typeOf(resultName);
  return (field.table === own.as ? own : associatedTable(relation, own, field.table)).typeOf(field.name);
}

function run(relation: Relation, query: Select) {
  const { connection, compiler } = relation.model.database;
  return isContradiction(relation.values.where)
    ? { columns: [], rows: [] }
    : connection.select(compiler.select(query), true);
}

/** One array of values for each row. */
export function pluck(relation: Relation, fields: readonly unknown[]): unknown[][] {
  const { model } = relation;
  if (relation.isNone) return [];
  const names = fields.map(nameOf);
  if (relation.isLoaded && names.every((name) => model.layout.types.has(name) || model.settings.aliases.has(name))) {
    return relation
      .records()
      .map((record) => names.map((name) => record.get(model.settings.aliases.get(name) ?? name)));
  }
  if (needsJoins(relation, fields[0] ?? null)) return pluck(eagerJoined(relation), fields);
  refuseRawSql(fields, "columns");
  const select = fields.map((field) => fieldOf(relation, field));
  const { columns, rows } = run(relation, toSelect(relation.with({ select })));
  const types = columns.map((name, index) => {
    const field = select.length === columns.length ? select[index] : undefined;
    return typeOf(relation, field ?? raw(name), name);
  });
  return rows.map((row) => row.map((cell, index) => (types[index] ?? UNTYPED).deserialize(cell)));
}

export const pluckOne = (relation: Relation, name: string): unknown[] =>
  pluck(relation, [new Keyword(name)]).map(([value]) => value);

export function ids(relation: Relation): unknown[] {
  const key = relation.model.keyName;
  if (relation.isLoaded) return relation.records().map((record) => record.get(key));
  const rows = needsJoins(relation, key) ? eagerJoined(relation).with({ group: [relation.keyColumn] }) : relation;
  return pluckOne(rows.with({ none: false }), key);
}

export function count(relation: Relation, field: unknown = null): number {
  const total = calculate(relation, "count", field);
  if (Array.isArray(total)) throw new NotCovered("The size of a grouped relation is not covered");
  return Number(total);
}

/** A value, or for a grouped relation the keys of each group with its value. */
export function calculate(relation: Relation, operation: Operation, given: unknown): Value | [Value[], Value][] {
  const { model, values } = relation;
  const grouped = values.group.length > 0;
  if (relation.isNone) return grouped ? [] : operation === "count" || operation === "sum" ? 0 : null;
  if (needsJoins(relation, given)) {
    const joined = eagerJoined(relation);
    if (operation !== "count") return calculate(joined, operation, given);
    const owners = values.distinct ? {} : { distinct: true, select: [relation.keyColumn] };
    return calculate(joined.with({ ...owners, order: grouped ? values.order : [] }), operation, given);
  }
  const { compiler } = model.database;
  const selected = values.select.map((one) => compiler.expression(one)).join(", ");
  let field = given === null || isAll(given) ? null : fieldOf(relation, given);
  let label = field ? nameOf(given) : "all";
  let distinct = values.distinct === true;
  if (operation === "count") {
    if (given === null && selected) [field, label] = [raw(selected), selected];
    if (field) distinct &&= !/\bDISTINCT[\s(]/i.test(label);
    else if (!distinct) distinct = !grouped && /\bDISTINCT[\s(]/i.test(selected);
    else if (model.primaryKey && (grouped || (!selected && values.order.length === 0))) {
      [field, label] = [relation.keyColumn, model.primaryKey];
    }
  }
  const aggregate: Expression = {
    kind: "aggregate",
    name: FUNCTIONS[operation],
    of: field ?? raw("*"),
    distinct: distinct && (operation === "count" || (operation === "sum" && !grouped)),
  };
  const cast = (cell: Value): Value => {
    if (operation === "count") return cell ?? 0;
    const declared = field ? typeOf(relation, field) : UNTYPED;
    const type = declared.subtype ?? declared;
    if (operation === "average" && cell !== null && ["integer", "decimal"].includes(type.name))
      return decimalFrom(cell);
    return type.deserialize(operation === "sum" ? (cell ?? 0) : cell);
  };
  if (grouped) return calculateGroups(relation, aggregate, `${operation} ${label}`, cast);
  if (operation === "count" && (((!field || values.select.length > 1) && distinct) || relation.isBounded)) {
    return values.limit === 0
      ? 0
      : cast(run(relation, countOfSubquery(relation, field, distinct)).rows[0]?.[0] ?? null);
  }
  return cast(
    run(relation, toSelect(relation.with({ order: [], distinct: false, select: [aggregate] }))).rows[0]?.[0] ?? null,
  );
}

function countOfSubquery(relation: Relation, field: Expression | null, distinct: boolean): Select {
  const { countKeepsOrder } = relation.model.database.traits;
  const keepsOrder = countKeepsOrder === "always" || (field && countKeepsOrder === "for_a_column");
  const select: readonly Expression[] = field
    ? [{ kind: "aliased", of: field, as: "count_column" }]
    : distinct
      ? relation.values.select
      : [raw("1 AS one")];
  const subquery = toSelect(relation.with({ select, order: keepsOrder ? relation.values.order : [] }));
  return { from: { subquery, as: "subquery_for_count" }, projections: [raw(`COUNT(${field ? "count_column" : "*"})`)] };
}

function calculateGroups(relation: Relation, aggregate: Expression, label: string, cast: (cell: Value) => Value) {
  const { group, having, select } = relation.values;
  const { connection, compiler } = relation.model.database;
  const aliased = (of: Expression, text: string): Expression => {
    const alias = text.toLowerCase().replaceAll("*", "all").replace(/\W+/g, " ").trim().replaceAll(" ", "_");
    return { kind: "aliased", of, as: quoteName(alias) };
  };
  const keys = group.map((field) => aliased(field, compiler.expression(field)));
  const query = relation.with({
    distinct: false,
    select: [aliased(aggregate, label), ...(having.length ? select : []), ...keys],
  });
  return connection
    .select(compiler.select(toSelect(query)), true)
    .rows.map((row): [Value[], Value] => [
      group.map((field, index) => typeOf(relation, field).deserialize(row[row.length - group.length + index] ?? null)),
      cast(row[0] ?? null),
    ]);
}
