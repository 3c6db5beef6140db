/** Making, finding and counting records through their class. */
import { isAttributes, type Value as Stored } from "../../../active-record/attributes/values.ts";
import { resetCounters, updateCountersOf } from "../../../active-record/record/counters.ts";
import { type Configure, instantiate } from "../../../active-record/record/instantiation.ts";
import { findOnModel } from "../../../active-record/relation/finders.ts";
import type { Touch } from "../../../active-record/relation/modification.ts";
import {
  type MethodTable,
  method,
  methods,
  type NativeBody,
  type RModule,
  type RProc,
  type Runtime,
  toHash,
  unsupported,
  type Value,
} from "../../../ruby/index.ts";
import { modelOf } from "../bridge.ts";
import { attributesFrom, fromRuby, namesFrom } from "../convert.ts";
import { wrapRecord } from "../peers.ts";
import { QUERYING_METHODS } from "../rails-names.ts";
import { recordIn } from "../record/attributes.ts";
import { amountFrom, touchFrom } from "../record/persistence.ts";
import { sqlFrom } from "../relation/query-methods.ts";

export const configuring = (block: RProc | null): Configure | undefined =>
  block ? (record) => block.call(wrapRecord(record)) : undefined;

/** `create` and its like take one hash, or an array of them. */
export function forEachHash(given: Value | undefined, make: (attributes: Value) => Value): Value {
  return Array.isArray(given) ? given.map((one) => forEachHash(one, make)) : make(given ?? null);
}

const creating =
  (save: string | null): NativeBody<RModule> =>
  (rt, klass, [given], block) =>
    forEachHash(given, (attributes) => {
      const record = rt.send(klass, "new", [attributes], block);
      if (save) rt.send(record, save);
      return record;
    });

const updating =
  (update: string): NativeBody<RModule> =>
  (rt, klass, args) => {
    const [id, attributes] = args;
    if (args.length === 1) return rt.send(rt.send(klass, "all"), update, args);
    if ([id].flat().some(recordIn))
      throw rt.error("ArgumentError", `You are passing an instance of ActiveRecord::Base to \`${update}\`.`);
    const records = (Array.isArray(id) ? id : [id]).map((one) => rt.send(klass, "find", [one]));
    for (const [index, record] of records.entries()) {
      rt.send(record, update, [Array.isArray(id) ? rt.send(attributes, "[]", [index]) : attributes]);
    }
    return Array.isArray(id) ? records : records[0];
  };

export function countersFrom(rt: Runtime, given: Value): [counters: Map<string, Stored>, touch: Touch] {
  const hash = toHash(rt, given);
  const pairs = hash
    .pairs()
    .map(([name, by]) => [rt.toS(name), by] as const)
    .filter(([name]) => name !== "touch");
  return [new Map(pairs.map(([name, by]) => [name, amountFrom(rt, by)])), touchFrom(rt, hash.option("touch"))];
}

const countingBy =
  (sign: 1 | -1): NativeBody<RModule> =>
  (rt, klass, [name, id], _block, keywords) => {
    const counters = new Map([[rt.toS(name), amountFrom(rt, keywords.get("by"), sign)]]);
    return updateCountersOf(modelOf(klass), fromRuby(rt, id), counters, touchFrom(rt, keywords.get("touch")));
  };

const passedToAll: MethodTable = new Map(
  QUERYING_METHODS.map((name) => [
    name,
    method<RModule>(name, 0, Number.POSITIVE_INFINITY, (rt, klass, args, block) =>
      rt.send(rt.send(klass, "all"), name, args, block),
    ),
  ]),
);

export const CONSTRUCTION_METHODS: MethodTable = new Map([
  ...passedToAll,
  ...methods<RModule>({
    "new 0..1": (rt, klass, [given], block) => {
      if (klass.findMethod("initialize")?.site) throw unsupported("A model's own `initialize`");
      return wrapRecord(modelOf(klass).new(attributesFrom(rt, given), configuring(block)));
    },
    "build 0..1": creating(null),
    "create 0..1": creating("save"),
    "create! 0..1": creating("save!"),
    "update 1..2": updating("update"),
    "update! 1..2": updating("update!"),
    "find 0..": (rt, klass, args, block) => {
      const id = args.length === 1 && !block ? fromRuby(rt, args[0]) : [];
      if (Array.isArray(id) || isAttributes(id)) return rt.send(rt.send(klass, "all"), "find", args, block);
      return wrapRecord(findOnModel(modelOf(klass), id));
    },
    "find_by_sql 1": (rt, klass, [sql]) => {
      const model = modelOf(klass);
      const { columns, rows } = model.database.connection.select(sqlFrom(rt, sql), true);
      return rows.map((row) => wrapRecord(instantiate(model, columns, row)));
    },
    "update_counters 2": (rt, klass, [id, counters]) =>
      updateCountersOf(modelOf(klass), fromRuby(rt, id), ...countersFrom(rt, counters)),
    "increment_counter 2 by: touch:": countingBy(1),
    "decrement_counter 2 by: touch:": countingBy(-1),
    "reset_counters 1.. touch:": (rt, klass, [id, ...counters], _block, keywords) => {
      resetCounters(modelOf(klass), fromRuby(rt, id), namesFrom(rt, counters), touchFrom(rt, keywords.get("touch")));
      return true;
    },
  }),
]);
