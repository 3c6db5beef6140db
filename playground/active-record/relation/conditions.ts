/** Turns `where(title: "Soup", author: record, tags: { id: [1, 2] })` into predicates. */
import { fitsSqliteInteger } from "../attributes/numbers.ts";
import { type AttributeType, isOpaque, UNTYPED } from "../attributes/types.ts";
import { isAttributes, listOf, Real, toMap, ValueRange } from "../attributes/values.ts";
import { argumentError, NotCovered } from "../errors.ts";
import { singularize } from "../inflector.ts";
import { polymorphicName } from "../inheritance.ts";
import type { Model } from "../model.ts";
import { ModelRecord } from "../record/record.ts";
import type { Reflection } from "../reflection/reflection.ts";
import { type ColumnRef, column, fragment, type Operator, type Predicate } from "../sql/nodes.ts";
import { toSelect } from "./query.ts";
import { Relation } from "./relation.ts";
import { allOf, anyOf } from "./where-clause.ts";

/** A table that conditions are written against. One that no model stands for is typed by its columns alone. */
export interface ConditionTable {
  model: Model | null;
  as: string;
  typeOf(name: string): AttributeType;
}

export const conditionTable = (model: Model, as = model.tableName): ConditionTable => ({
  model,
  as,
  typeOf: (name) => model.layout.typeOf(name),
});

export function compare(table: ConditionTable, name: string, operator: Operator, given: unknown): Predicate {
  const type = table.typeOf(name);
  if (isOpaque(type) && given !== null) throw new NotCovered(`Conditions on ${type.name} columns are not covered`);
  return { kind: "compare", column: column(table.as, name), operator, value: type.serialize(given), given };
}

export function conditionOn(table: ConditionTable, name: string, input: unknown): Predicate {
  const given = input instanceof ModelRecord ? input.id : (input ?? null);
  const target = column(table.as, name);
  if (Array.isArray(given)) return amongValues(table, target, given);
  if (given instanceof ValueRange) return withinRange(table, target, given);
  if (given instanceof Relation) return amongRows(target, given);
  const type = table.typeOf(name);
  const isNull = given === null || (type.subtype && type.serialize(given) === null);
  return isNull ? { kind: "null", column: target, negated: false } : compare(table, name, "=", given);
}

function amongValues(table: ConditionTable, target: ColumnRef, inputs: unknown[]): Predicate {
  const all = inputs.map((input) => (input instanceof ModelRecord ? input.id : input));
  const given = all.filter((value) => value !== null && !(value instanceof ValueRange));
  const type = table.typeOf(target.name);
  const parts: Predicate[] = [];
  if (given.length === 1) parts.push(conditionOn(table, target.name, given[0]));
  else if (given.length > 1 || all.length === 0) {
    const values = given.map((value) => type.serialize(value)).filter((one) => one !== null && fitsSqliteInteger(one));
    parts.push({ kind: "in", column: target, negated: false, values, given });
  }
  if (all.includes(null)) parts.push({ kind: "null", column: target, negated: false });
  for (const range of all) if (range instanceof ValueRange) parts.push(withinRange(table, target, range));
  return parts.reduce((left, right) => anyOf([left, right]));
}

function withinRange(table: ConditionTable, target: ColumnRef, { from, to, excludesEnd }: ValueRange): Predicate {
  const isOpen = (end: unknown) => end === null || (end instanceof Real && !Number.isFinite(end.value));
  const lower = () => compare(table, target.name, ">=", from);
  const upper = () => compare(table, target.name, excludesEnd ? "<" : "<=", to);
  if (isOpen(from)) return isOpen(to) ? { kind: "in", column: target, negated: true, values: [], given: [] } : upper();
  if (isOpen(to)) return lower();
  if (excludesEnd) return { kind: "and", of: [lower(), upper()] };
  if (String(from) === String(to)) return compare(table, target.name, "=", from);
  const type = table.typeOf(target.name);
  return { kind: "between", column: target, from: type.serialize(from), to: type.serialize(to) };
}

function amongRows(target: ColumnRef, relation: Relation): Predicate {
  const rows = relation.values.select.length ? relation : relation.with({ select: [relation.keyColumn] });
  return { kind: "subquery", column: target, negated: false, query: toSelect(rows.withEagerJoins()) };
}

/** The table that a nested hash, or the part of a name before the dot, refers to. */
export function associatedTable(relation: Relation, from: ConditionTable, name: string): ConditionTable {
  const reflections = from.model?.reflections;
  const reflection = reflections?.get(name) ?? reflections?.get(singularize(name));
  if (!reflection && name === from.as) return from;
  const model = reflection ? (reflection.isPolymorphic ? null : reflection.klass) : relation.joinedModel(name);
  if (model) return conditionTable(model, name);
  const { database } = relation.model;
  return { model: null, as: name, typeOf: (field) => database.columnsOf(name)?.columns.get(field)?.type ?? UNTYPED };
}

export function buildConditions(
  relation: Relation,
  table: ConditionTable,
  conditions: ReadonlyMap<string, unknown>,
): Predicate[] {
  if (conditions.size === 0) return [fragment("1=0")];
  return [...conditions].flatMap(([name, value]) => {
    if (isAttributes(value) && !table.model?.layout.columns.has(name)) {
      return buildConditions(relation, associatedTable(relation, table, name), toMap(value));
    }
    const reflection = table.model?.reflections.get(name);
    if (!reflection) return [conditionOn(table, name, value)];
    if (reflection.isPolymorphic) return polymorphicConditions(table, reflection, value);
    if (reflection.isThrough)
      return [conditionOn(associatedTable(relation, table, name), reflection.klass.keyName, value)];
    return [conditionOn(table, reflection.joinForeignKey, keysOf(reflection, value))];
  });
}

function keysOf(reflection: Reflection, value: unknown): unknown {
  const key = reflection.joinPrimaryKey();
  if (!(value instanceof Relation)) {
    return (Array.isArray(value) ? value : [value]).map((one) => (one instanceof ModelRecord ? one.send(key) : one));
  }
  const rows = value.values.select.length ? value : value.select(key);
  const { type } = reflection;
  return type && !rows.whereValues().has(type) ? rows.whereColumn(type, polymorphicName(reflection.model)) : rows;
}

function polymorphicConditions(table: ConditionTable, reflection: Reflection, value: unknown): Predicate[] {
  const values = value === null ? [null] : listOf(value);
  if (values.length === 0) return [conditionOn(table, reflection.foreignKey, [])];
  const idsByType = new Map<string | null, unknown[]>();
  for (const one of values) {
    const model = one instanceof ModelRecord || one instanceof Relation ? one.model : null;
    const key = model ? reflection.joinPrimaryKey(model) : "";
    const id = one instanceof ModelRecord ? one.get(key) : one instanceof Relation ? one.select(key) : one;
    const type = model && polymorphicName(model);
    idsByType.set(type, [...(idsByType.get(type) ?? []), id]);
  }
  const alternatives = Array.from(idsByType, ([type, ids]) => [
    ...(type ? [conditionOn(table, reflection.foreignType ?? "", type)] : []),
    conditionOn(table, reflection.foreignKey, ids),
  ]);
  return alternatives.length === 1 ? alternatives.flat() : [anyOf(alternatives.map(allOf))];
}

/** `"tags.name" => x` is `tags: { name: x }`. Also gives the tables that the conditions name. */
export function nestDottedNames(model: Model, conditions: ReadonlyMap<string, unknown>) {
  const nested = new Map<string, unknown>();
  const tables: string[] = [];
  for (const [given, value] of conditions) {
    const name = model.settings.aliases.get(given) ?? given;
    const dot = name.lastIndexOf(".");
    if (!isAttributes(value) && dot < 0) {
      nested.set(name, value);
      continue;
    }
    const table = isAttributes(value) ? name : name.slice(0, dot);
    const earlier = nested.get(table) ?? new Map();
    if (!(earlier instanceof Map)) throw argumentError(`Conflicting conditions on ${table}`);
    nested.set(
      table,
      new Map([...earlier, ...(isAttributes(value) ? toMap(value) : [[name.slice(dot + 1), value] as const])]),
    );
    tables.push(table);
  }
  return { nested, tables };
}
