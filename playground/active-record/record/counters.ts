import type { BelongsToAssociation } from "../associations/belongs-to-association.ts";
import { addNumbers } from "../attributes/numbers.ts";
import { Keyword, listOf, sameValue, type Value } from "../attributes/values.ts";
import { argumentError, RailsError } from "../errors.ts";
import { pluralize } from "../inflector.ts";
import type { Model } from "../model.ts";
import { counterColumn } from "../reflection/counters.ts";
import { declaredReflections, type Reflection } from "../reflection/reflection.ts";
import { ThroughReflection } from "../reflection/through-reflection.ts";
import { calculate, count } from "../relation/calculations.ts";
import { type Touch, touchValues, updateAll, updateCounters } from "../relation/modification.ts";
import { refuseUnsaved } from "./own-row.ts";
import type { ModelRecord } from "./record.ts";

export function updateCountersOf(
  model: Model,
  ids: unknown,
  counters: ReadonlyMap<string, Value>,
  touch: Touch = false,
) {
  const { lockingColumn } = model.layout;
  const all = lockingColumn ? new Map(counters).set(lockingColumn, 1) : counters;
  return updateCounters(model.unscoped().whereColumn(model.keyName, ids), all, touch);
}

/** The `belongs_to` that keeps a counter. A later declaration of another kind may have taken its name. */
export function countingAssociation(record: ModelRecord, name: string): BelongsToAssociation {
  const association = record.association(name);
  if (association.reflection.isBelongsTo) return association as BelongsToAssociation;
  throw new RailsError(
    "NoMethodError",
    `undefined method for the counter cache of ${association.reflection.macro} :${name}`,
  );
}

export function incrementInMemory(record: ModelRecord, name: string, by: Value): void {
  record.set(name, addNumbers(record.fetch(name) ?? 0, by));
}

/** Rails' `increment!`: adds in SQL, so that it does not overwrite another's count. */
export function increment(record: ModelRecord, name: string, by: Value, touch: Touch = false): void {
  const { model } = record;
  const write = () => {
    if (model.database.traits.incrementNeedsPersistedRecord) refuseUnsaved(record);
    incrementInMemory(record, name, by);
    const change = addNumbers(record.get(name), record.attributes.original(name) ?? 0, -1);
    updateCountersOf(model, record.id, new Map([[name, change]]), touch);
    record.attributes.clearChange(name);
    const { lockingColumn } = model.layout;
    if (!lockingColumn) return;
    incrementInMemory(record, lockingColumn, 1);
    record.attributes.clearChange(lockingColumn);
  };
  if (touch) model.callbacks.run("touch", record, write);
  else write();
}

function counterFor(model: Model, given: string): { association: string; column: string } {
  const byColumn = (one: Reflection) => one.macro === "has_many" && counterColumn(one) === given;
  const named = model.reflections.get(given);
  const reflection = named ?? declaredReflections(model).find(byColumn);
  if (!reflection) throw argumentError(`'${model.name}' has no association called '${given}'`);
  const { klass, foreignKey } = reflection instanceof ThroughReflection ? reflection.through : reflection;
  const counting = [...klass.reflections.values()].find(
    (one) => one.isBelongsTo && one.foreignKey === foreignKey && one.options.counterCache,
  );
  if (!counting) throw new RailsError("NoMethodError", "undefined method 'counter_cache_column' for nil");
  return { association: named ? given : pluralize(reflection.name), column: counterColumn(counting) ?? "" };
}

export function resetCounters(model: Model, id: unknown, counters: readonly string[], touch: Touch): void {
  const ALL = new Keyword("all");
  const updates = new Map<unknown, Map<string, Value>>();
  const set = (key: unknown, column: string, total: Value) =>
    updates.set(key, (updates.get(key) ?? new Map()).set(column, total));
  const record = model.database.traits.resetsCountersByJoin ? null : model.find(id);
  if (record) updates.set(record.id, new Map());
  for (const counter of counters) {
    const { association, column } = counterFor(model, counter);
    if (record) {
      const cached = record.send(column);
      const total = count(record.collection(association), ALL);
      if (!sameValue(total, cached)) set(record.id, column, total);
      continue;
    }
    const joined = model.unscoped().with({ joins: [{ kind: "named", branch: { name: association, children: [] } }] });
    const groups = calculate(
      joined.whereColumn(model.keyName, listOf(id)).with({ group: [joined.keyColumn] }),
      "count",
      ALL,
    );
    const totals = new Map<unknown, Value>(Array.isArray(groups) ? groups.map(([[key], total]) => [key, total]) : []);
    for (const key of listOf(id)) set(key, column, totals.get(key) ?? 0);
  }
  for (const [key, counts] of updates) {
    const values = new Map([...counts, ...touchValues(model, touch)]);
    if (values.size > 0) updateAll(model.unscoped().whereColumn(model.keyName, [key]), values);
  }
}
