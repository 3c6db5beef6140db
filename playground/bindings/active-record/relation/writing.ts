/** The methods that make, change or remove a relation's rows. */

import { CollectionProxy } from "../../../active-record/associations/collection-proxy.ts";
import { isAttributes, isBlank } from "../../../active-record/attributes/values.ts";
import { type BatchOptions, findEach, inBatches } from "../../../active-record/relation/batches.ts";
import { createOrFindBy, insertAll, type Making, makeRecord } from "../../../active-record/relation/creation.ts";
import {
  deleteRows,
  destroyRecords,
  touchValues,
  updateAll,
  updateCounters,
} from "../../../active-record/relation/modification.ts";
import type { Relation } from "../../../active-record/relation/relation.ts";
import { relationOperation } from "../../../active-record/trace/causes.ts";
import {
  type Keywords,
  methods,
  type NativeBody,
  needBlock,
  RHash,
  RHost,
  type RProc,
  type Runtime,
  sym,
  toArray,
  toInt,
  truthy,
  unsupported,
  type Value,
} from "../../../ruby/index.ts";
import { wrapRows } from "../connection.ts";
import { attributesFrom, fromRuby, namesFrom, toRuby } from "../convert.ts";
import { configuring, countersFrom, forEachHash } from "../model/construction.ts";
import { classOf, type RRelation, wrapRecord, wrapRecords, wrapRelation } from "../peers.ts";
import { timeFrom } from "../record/persistence.ts";
import { recordsOf } from "./delegation.ts";
import { narrowed, sqlFrom } from "./query-methods.ts";

const operation = <T>({ model }: Relation, name: string, body: () => T): T =>
  model.database.journal.within(() => relationOperation(model, name), body);

const making =
  (how: Making): NativeBody<RRelation> =>
  (rt, { host }, [given], block) =>
    forEachHash(given, (attributes) =>
      toRuby(rt, makeRecord(host, how, attributesFrom(rt, attributes), configuring(block))),
    );

const orElse =
  (finder: string, maker: string): NativeBody<RRelation> =>
  (rt, self, args, block) =>
    rt.send(self, finder, finder === "first" ? [] : args) ?? rt.send(self, maker, args, block);

const creatingOrFinding =
  (how: Making): NativeBody<RRelation> =>
  (rt, { host }, [given], block) =>
    toRuby(rt, createOrFindBy(host, how, attributesFrom(rt, given), configuring(block)));

const inserting =
  (skipDuplicates: boolean, single: boolean): NativeBody<RRelation> =>
  (rt, { host }, args, _block, keywords) => {
    const rows = (single ? args : toArray(rt, args[0])).map((row) => attributesFrom(rt, row));
    const stamps = keywords.get("record_timestamps") ?? null;
    const result = insertAll(host, rows, {
      skipDuplicates,
      recordTimestamps: stamps === null ? undefined : truthy(stamps),
    });
    const resets = host instanceof CollectionProxy && host.model.database.traits.bulkInsertResetsCollection;
    if (resets && !host.association.target.some((record) => record.isNew)) host.reset();
    return wrapRows(rt, result);
  };

const updatingEach =
  (name: string): NativeBody<RRelation> =>
  (rt, { host }, args) => {
    if (args.length === 2) return rt.send(classOf(host.model), name, args);
    const records = recordsOf(host);
    for (const record of records) rt.send(record, name, args);
    return records;
  };

function batchOptions(rt: Runtime, keywords: Keywords): BatchOptions {
  const [size, order = sym("asc"), useRanges = null] = [
    keywords.get("of") ?? keywords.get("batch_size"),
    keywords.get("order"),
    keywords.get("use_ranges"),
  ];
  if (order !== sym("asc") && order !== sym("desc")) throw unsupported("This `order:` for batches");
  return {
    size: size === undefined ? undefined : toInt(rt, size),
    start: fromRuby(rt, keywords.get("start") ?? null),
    finish: fromRuby(rt, keywords.get("finish") ?? null),
    descending: order === sym("desc"),
    load: truthy(keywords.get("load")),
    useRanges: useRanges === null ? undefined : truthy(useRanges),
  };
}

function enumerator(rt: Runtime, self: Value, name: string, keywords: Keywords): Value {
  const options = new RHash(Array.from(keywords, ([key, value]) => [sym(key), value]));
  options.keywords = true;
  return rt.send(self, "enum_for", options.size ? [sym(name), options] : [sym(name)]);
}

type RBatches = RHost<{ relation: Relation; options: BatchOptions }>;

function sumOfBatches({ host }: RBatches, each: (batch: Relation) => number): number {
  let total = 0;
  inBatches(host.relation, { ...host.options, load: false }, (batch) => {
    total += each(batch);
  });
  return total;
}

const summing =
  (name: string): NativeBody<RBatches> =>
  (rt, self, args) =>
    sumOfBatches(self, (batch) => toInt(rt, rt.send(wrapRelation(batch), name, args)));

const visiting = (block: RProc) => (batch: Relation) => block.call(wrapRelation(batch));

const BATCH_METHODS = methods<RBatches>({
  delete_all: summing("delete_all"),
  "update_all 1": summing("update_all"),
  "touch_all 0..": summing("touch_all"),
  destroy_all: (_rt, self) =>
    sumOfBatches(self, (batch) => batch.destroyAll()?.filter((record) => record.isDestroyed()).length ?? 0),
  each: (rt, self, _args, block) =>
    block
      ? inBatches(self.host.relation, { ...self.host.options, load: false }, visiting(block))
      : rt.send(self, "enum_for"),
  each_record: (rt, { host }, _args, block) =>
    findEach(host.relation, host.options, (record) => needBlock(rt, block).call(wrapRecord(record))),
});

export const WRITING_METHODS = methods<RRelation>({
  delete_all: (_rt, { host }) => host.deleteAll(),
  destroy_all: (_rt, { host }) => wrapRecords(host.destroyAll()),
  "delete_by 1..": (rt, { host }, args) => operation(host, "delete_by", () => deleteRows(narrowed(rt, host, args))),
  "destroy_by 1..": (rt, { host }, args) =>
    wrapRecords(operation(host, "destroy_by", () => destroyRecords(narrowed(rt, host, args)))),
  "delete 1": (rt, { host }, [given]) => {
    const ids = fromRuby(rt, given);
    if (ids === null || (Array.isArray(ids) && ids.length === 0)) return 0;
    return operation(host, "delete", () => deleteRows(host.whereColumn(host.model.keyName, ids)));
  },
  "destroy 1": (rt, self, [ids]) => {
    const found = rt.send(self, "find", [ids]);
    if (!Array.isArray(found)) return rt.send(found, "destroy");
    for (const record of found) rt.send(record, "destroy");
    return found;
  },
  "update_all 1": (rt, { host }, [given]) => {
    const updates = fromRuby(rt, given);
    if (isBlank(updates)) throw rt.error("ArgumentError", "Empty list of attributes to change");
    return operation(host, "update_all", () =>
      updateAll(host, isAttributes(updates) ? attributesFrom(rt, given) : sqlFrom(rt, given)),
    );
  },
  "update 1..2": updatingEach("update"),
  "update! 1..2": updatingEach("update!"),
  "update_counters 1": (rt, { host }, [counters]) => updateCounters(host, ...countersFrom(rt, counters)),
  "touch_all 0.. time:": (rt, { host }, names, _block, keywords) =>
    updateAll(host, touchValues(host.model, namesFrom(rt, names), timeFrom(rt, keywords.get("time")))),

  "new build 0..1": making("new"),
  "create 0..1": making("create"),
  "create! 0..1": making("create!"),
  "first_or_create 0..1": orElse("first", "create"),
  "first_or_create! 0..1": orElse("first", "create!"),
  "first_or_initialize 0..1": orElse("first", "new"),
  "find_or_initialize_by 1": orElse("find_by", "new"),
  "find_or_create_by 1": orElse("find_by", "create_or_find_by"),
  "find_or_create_by! 1": orElse("find_by", "create_or_find_by!"),
  "create_or_find_by 1": creatingOrFinding("create"),
  "create_or_find_by! 1": creatingOrFinding("create!"),
  "insert_all 1 record_timestamps: ...": inserting(true, false),
  "insert_all! 1 record_timestamps: ...": inserting(false, false),
  "insert 1": inserting(true, true),
  "insert! 1": inserting(false, true),

  "find_each batch_size: start: finish: order: ...": (rt, self, _args, block, keywords) =>
    block
      ? findEach(self.host, batchOptions(rt, keywords), (record) => block.call(wrapRecord(record)))
      : enumerator(rt, self, "find_each", keywords),
  "find_in_batches batch_size: start: finish: order: ...": (rt, self, _args, block, keywords) =>
    block
      ? inBatches(self.host, { ...batchOptions(rt, keywords), load: true }, (batch) => block.call(recordsOf(batch)))
      : enumerator(rt, self, "find_in_batches", keywords),
  "in_batches of: start: finish: order: load: use_ranges: ...": (rt, { host }, _args, block, keywords) => {
    const options = batchOptions(rt, keywords);
    if (block) return inBatches(host, options, visiting(block));
    const klass = rt.defineClass("ActiveRecord::Batches::BatchEnumerator", {
      methods: BATCH_METHODS,
      include: [rt.classNamed("Enumerable")],
    });
    return new RHost(klass, { relation: host, options });
  },
});
