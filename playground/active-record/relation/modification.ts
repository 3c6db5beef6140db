/** Changing or removing all of a relation's rows. */
import { type Instant, RawSql, Real, type Value } from "../attributes/values.ts";
import { argumentError, recordError } from "../errors.ts";
import type { Model } from "../model.ts";
import type { ModelRecord } from "../record/record.ts";
import { type Assignment, column, type Expression, literal, raw, type Target } from "../sql/nodes.ts";
import { relationOperation } from "../trace/causes.ts";
import { toTarget } from "./query.ts";
import type { Relation } from "./relation.ts";

function write(relation: Relation, spell: (target: Target) => string, afterCallbacks = false): number {
  const { model } = relation;
  const sql = spell({ ...toTarget(relation.withEagerJoins()), key: relation.keyColumn });
  const { count } = model.database.connection.write(sql, { model, afterCallbacks });
  relation.reset();
  return count;
}

/** @param afterCallbacks the rows' destroy callbacks have just run */
export function deleteRows(relation: Relation, afterCallbacks = false): number {
  if (relation.isNone) return 0;
  if (relation.values.distinct) throw recordError("ActiveRecordError", "delete_all doesn't support distinct");
  return write(relation, (target) => relation.model.database.compiler.delete(target), afterCallbacks);
}

export function deleteAll(relation: Relation): number {
  const { model } = relation;
  return model.database.journal.within(
    () => relationOperation(model, "delete_all"),
    () => deleteRows(relation),
  );
}

export function destroyRecords(relation: Relation): ModelRecord[] {
  const records = relation.records();
  for (const record of records) record.destroy();
  relation.reset();
  return records;
}

export function destroyAll(relation: Relation): ModelRecord[] {
  const { model } = relation;
  return model.database.journal.within(
    () => relationOperation(model, "destroy_all"),
    () => destroyRecords(relation),
  );
}

function increment(relation: Relation, name: string, by: Value): Expression {
  const subtracts = String(by).startsWith("-");
  const size = subtracts ? (by instanceof Real ? new Real(-by.value) : String(by).slice(1)) : by;
  const amount = relation.model.layout.typeOf(name).serialize(size);
  const counter = column(relation.table.as, name);
  return {
    kind: "increment",
    column: counter,
    by: typeof amount === "string" && typeof by === "number" ? Math.abs(by) : amount,
    subtracts,
  };
}

function assign(relation: Relation, assignments: Map<string, Expression>): number {
  const { model } = relation;
  if (assignments.size === 0) throw argumentError("Empty list of attributes to change");
  if (relation.isNone) return 0;
  const { lockingColumn } = model.layout;
  if (lockingColumn && !assignments.has(lockingColumn))
    assignments.set(lockingColumn, increment(relation, lockingColumn, 1));
  return updateWith(relation, [...assignments]);
}

function updateWith(relation: Relation, assignments: Assignment[]): number {
  return write(relation, (target) => relation.model.database.compiler.update(target, assignments));
}

function valuesFor(model: Model, updates: ReadonlyMap<string, unknown>): [string, Expression][] {
  return Array.from(updates, ([given, value]) => {
    const name = model.settings.aliases.get(given) ?? given;
    const type = model.layout.typeOf(name);
    return [name, value instanceof RawSql ? raw(`(${value.sql})`) : literal(type.serialize(type.cast(value)))];
  });
}

/** @param updates values by column, or the SQL that follows SET */
export function updateAll(relation: Relation, updates: ReadonlyMap<string, unknown> | string): number {
  if (typeof updates !== "string") return assign(relation, new Map(valuesFor(relation.model, updates)));
  return relation.isNone ? 0 : updateWith(relation, [updates]);
}

/** True for the usual timestamps alone, or further columns to set with them. */
export type Touch = boolean | readonly string[];

export function touchValues(model: Model, touch: Touch, time: Instant = model.database.clock()): Map<string, Value> {
  const names = touch === false ? [] : [...model.layout.updateTimestamps, ...(touch === true ? [] : touch)];
  return new Map(names.map((name) => [name, time]));
}

export function updateCounters(relation: Relation, counters: ReadonlyMap<string, Value>, touch: Touch = false): number {
  const { model } = relation;
  const increments = Array.from(counters, ([name, by]) => [name, increment(relation, name, by)] as const);
  return assign(relation, new Map([...increments, ...valuesFor(model, touchValues(model, touch))]));
}
