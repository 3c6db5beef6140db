/** What a relation passes on: class methods to its model, within its scope, and array methods to its records. */

import { CollectionProxy } from "../../../active-record/associations/collection-proxy.ts";
import type { Relation } from "../../../active-record/relation/relation.ts";
import {
  type MethodTable,
  method,
  methods,
  noMethodError,
  publicSend,
  type RProc,
  type Runtime,
  toName,
  type Value,
} from "../../../ruby/index.ts";
import { classOf, type RRelation, wrapRecord } from "../peers.ts";

export const recordsOf = (relation: Relation): Value[] => relation.records().map(wrapRecord);

export const withinScope = <T>(relation: Relation, body: () => T): T =>
  relation.model.scoping.within(relation instanceof CollectionProxy ? relation.scope : relation, body);

const callModel = (rt: Runtime, { host }: RRelation, name: string, args: Value[], block: RProc | null) =>
  withinScope(host, () => publicSend(rt, classOf(host.model), name, args, block));

/** A scope with the name of one of Kernel's private methods, such as `open`, would not reach `method_missing`. */
export function forwardToModel(rt: Runtime, name: string): void {
  const relations = rt.classNamed("ActiveRecord::Relation");
  if (relations.findMethod(name)?.visibility !== "private") return;
  relations.addMethod(
    method<RRelation>(name, 0, Number.POSITIVE_INFINITY, (_rt, self, args, block) =>
      callModel(rt, self, name, args, block),
    ),
  );
}

const passing = (names: string, receiver: (relation: Relation) => Value) =>
  names.split(" ").map((name) => {
    const body = method<RRelation>(name, 0, Number.POSITIVE_INFINITY, (rt, { host }, args, block) =>
      rt.send(receiver(host), name, args, block),
    );
    return [name, body] as const;
  });

export const DELEGATED_METHODS: MethodTable = new Map([
  ...passing(
    "length join intersect? [] & | + - sample reverse rotate compact in_groups in_groups_of to_sentence as_json shuffle split slice index rindex",
    recordsOf,
  ),
  ...passing("primary_key connection table_name transaction unscoped name", ({ model }) => classOf(model)),
  ...methods<RRelation>({
    each: (rt, { host }, _args, block) => {
      if (!block) return rt.send(recordsOf(host), "each");
      // The loop follows the collection's own array, as in Rails, where removing while looping may skip records.
      const records = host.records();
      for (const record of records) block.call(wrapRecord(record));
      return records.map(wrapRecord);
    },
    "private: method_missing 1..": (rt, self, [given, ...args], block) => {
      const name = toName(rt, given);
      if (!rt.respondsTo(classOf(self.host.model), name)) throw noMethodError(rt, self, name);
      return callModel(rt, self, name, args, block);
    },
    "private: respond_to_missing? 2": (rt, { host }, [name]) => rt.respondsTo(classOf(host.model), toName(rt, name)),
  }),
]);
