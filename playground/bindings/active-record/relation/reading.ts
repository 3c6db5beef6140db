/** The methods that read a relation: finders, calculations and its records. */
import { isAttributes } from "../../../active-record/attributes/values.ts";
import { sameRecords } from "../../../active-record/record/identity.ts";
import type { ModelRecord } from "../../../active-record/record/record.ts";
import { calculate, count, ids, type Operation, pluck } from "../../../active-record/relation/calculations.ts";
import { exists, existsWith, find, includes, last, noneFound, sole } from "../../../active-record/relation/finders.ts";
import type { Relation } from "../../../active-record/relation/relation.ts";
import { printerOf } from "../../../ruby/core/pretty-print.ts";
import {
  type MethodTable,
  method,
  methods,
  type NativeBody,
  needBlock,
  RHash,
  type Runtime,
  str,
  sym,
  toInt,
  unsupported,
  type Value,
} from "../../../ruby/index.ts";
import { bridgeOf } from "../bridge.ts";
import { allFromRuby, fromRuby, stringHash, toRuby } from "../convert.ts";
import { relationIn } from "../model/scopes.ts";
import { classOf, type RRelation, wrapRecord, wrapRecords } from "../peers.ts";
import { recordIn } from "../record/attributes.ts";
import { isParameters } from "../support-values.ts";
import { recordsOf, withinScope } from "./delegation.ts";
import { narrowed } from "./query-methods.ts";

function found(relation: Relation, record: ModelRecord | null | undefined): Value {
  if (!record) throw noneFound(relation);
  return wrapRecord(record);
}

const taken = (relation: Relation, size: number) =>
  relation.findsInMemory() ? relation.records().slice(0, size) : relation.limit(size).records();

export function calculated(rt: Runtime, relation: Relation, operation: Operation, field: Value = null): Value {
  const result = calculate(relation, operation, fromRuby(rt, field));
  if (!Array.isArray(result)) return toRuby(rt, result);
  return new RHash(result.map(([keys, value]) => [toRuby(rt, keys.length === 1 ? keys[0] : keys), toRuby(rt, value)]));
}

export function plucked(rt: Runtime, relation: Relation, fields: Value[]): Value[] {
  if (fields.length === 0 || fields.some((field) => Array.isArray(field)))
    throw unsupported("`pluck` without a list of columns");
  return pluck(relation, allFromRuby(rt, fields)).map((row) => toRuby(rt, row.length === 1 ? row[0] : row));
}

/** With a block or a pattern these are Enumerable's, on the loaded records. */
const unlessEnumerating =
  (name: string, body: (relation: Relation) => boolean): NativeBody<RRelation> =>
  (rt, { host }, args, block) =>
    block || args.length > 0 ? rt.send(recordsOf(host), name, args, block) : body(host);

const atMostTwo = (relation: Relation) =>
  relation.isLoaded ? relation.records().length : count(relation.values.limit === null ? relation.limit(2) : relation);

/** Up to ten records and a mark for more, which an unloaded relation fetches without loading itself. */
function shown(rt: Runtime, relation: Relation, purpose: string): Value[] {
  const size = Math.min(relation.values.limit ?? 11, 11);
  const inMemory = bridgeOf(rt).isPeeking ? relation.isLoaded : relation.findsInMemory();
  const records = inMemory
    ? relation.records().slice(0, size)
    : relation.with({ comments: [`loading for ${purpose}`], limit: size }).records();
  return records.map((record, index) => (index === 10 ? str("...") : wrapRecord(record)));
}

const ORDINALS = ["second", "third", "fourth", "fifth"].flatMap((name, index) => [
  method<RRelation>(name, 0, 0, (rt, { host }) => toRuby(rt, host.nth(index + 1))),
  method<RRelation>(`${name}!`, 0, 0, (_rt, { host }) => found(host, host.nth(index + 1))),
]);

export const READING_METHODS: MethodTable = new Map([
  ...ORDINALS.map((ordinal) => [ordinal.name, ordinal] as const),
  ...methods<RRelation>({
    "to_a to_ary records": (_rt, { host }) => recordsOf(host),
    load: (_rt, self) => {
      self.host.records();
      return self;
    },
    reset: (_rt, self) => {
      self.host.reset();
      return self;
    },
    reload: (_rt, self) => {
      self.host.reset();
      self.host.records();
      return self;
    },
    "loaded? loaded": (_rt, { host }) => host.isLoaded || (host.wasReset ? null : false),
    "klass model": (_rt, { host }) => classOf(host.model),
    to_sql: (_rt, { host }) => host.toSql(),
    where_values_hash: (rt, { host }) => stringHash(rt, host.whereValues()),
    scoping: (rt, { host }, _args, block) => withinScope(host, () => needBlock(rt, block).call()),

    "find 0..": (rt, { host }, args, block) =>
      block ? rt.send(recordsOf(host), "find", [], block) : toRuby(rt, find(host, allFromRuby(rt, args))),
    "find_by 1..": (rt, { host }, args) => toRuby(rt, narrowed(rt, host, args).take()),
    "find_by! 1..": (rt, { host }, args) => {
      const rows = narrowed(rt, host, args);
      return found(rows, rows.take());
    },
    "find_sole_by 1..": (rt, { host }, args) => wrapRecord(sole(narrowed(rt, host, args))),
    sole: (_rt, { host }) => wrapRecord(sole(host)),
    "first 0..1": (rt, { host }, [size = null]) =>
      toRuby(rt, size === null ? host.first() : host.slice(0, toInt(rt, size))),
    "last 0..1": (rt, { host }, [size = null]) =>
      toRuby(rt, size === null ? last(host, null)[0] : last(host, toInt(rt, size))),
    "take 0..1": (rt, { host }, [size = null]) =>
      size === null ? toRuby(rt, host.take()) : wrapRecords(taken(host, toInt(rt, size))),
    "first!": (_rt, { host }) => found(host, host.first()),
    "last!": (_rt, { host }) => found(host, last(host, null)[0]),
    "take!": (_rt, { host }) => found(host, host.take()),
    "exists? 0..1": (rt, { host }, args) => {
      const [condition] = args;
      if (args.length === 0) return exists(host);
      const narrows = Array.isArray(condition) || isParameters(condition) || isAttributes(fromRuby(rt, condition));
      return narrows ? exists(host, (all) => narrowed(rt, all, args)) : existsWith(host, fromRuby(rt, condition));
    },
    "include? member? 1": (_rt, { host }, [record]) => includes(host, recordIn(record)),

    size: (rt, { host }) =>
      host.values.group.length && !host.isLoaded ? calculated(rt, host, "count", sym("all")) : host.size(),
    "empty?": (_rt, { host }) => host.isEmpty(),
    "blank?": (_rt, { host }) => host.records().length === 0,
    "present?": (_rt, { host }) => host.records().length > 0,
    "any? 0..1": unlessEnumerating("any?", (relation) => !relation.isEmpty()),
    "none? 0..1": unlessEnumerating("none?", (relation) => relation.isEmpty()),
    "one? 0..1": unlessEnumerating("one?", (relation) => !relation.isNone && atMostTwo(relation) === 1),
    "many?": unlessEnumerating("many?", (relation) => !relation.isNone && atMostTwo(relation) > 1),
    "count 0..1": (rt, { host }, [field], block) =>
      block ? rt.send(recordsOf(host), "count", [], block) : calculated(rt, host, "count", field),
    "sum 0..1": (rt, { host }, args, block) =>
      block ? rt.send(recordsOf(host), "sum", args, block) : calculated(rt, host, "sum", args[0]),
    "minimum 1": (rt, { host }, [field]) => calculated(rt, host, "minimum", field),
    "maximum 1": (rt, { host }, [field]) => calculated(rt, host, "maximum", field),
    "average 1": (rt, { host }, [field]) => calculated(rt, host, "average", field),
    "pluck 0..": (rt, { host }, fields) => plucked(rt, host, fields),
    "pick 1..": (rt, { host }, fields) => plucked(rt, host.isLoaded ? host : host.limit(1), fields)[0],
    ids: (rt, { host }) => toRuby(rt, ids(host)),

    "== 1": (rt, { host }, [given]) => {
      const other = relationIn(given);
      if (!other) return Array.isArray(given) && rt.equal(recordsOf(host), given);
      return host.association || other.association
        ? sameRecords(host.records(), other.records())
        : host.toSql() === other.toSql();
    },
    inspect: (rt, self) => {
      const name = rt.classOf(self).ancestors.find((one) => one.name?.startsWith("ActiveRecord::"))?.name;
      if (bridgeOf(rt).isPeeking && !self.host.isLoaded) return `#<${name} of ${self.host.model.name}, not loaded>`;
      return `#<${name} [${shown(rt, self.host, "inspect")
        .map((one, index) => (index === 10 ? "..." : rt.inspect(one)))
        .join(", ")}]>`;
    },
    "pretty_print 1": (rt, { host }, [handle]) => printerOf(handle).pp(shown(rt, host, "pp")),
  }),
]);
