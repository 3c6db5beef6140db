/** Values on their way between Ruby and Active Record. */
import {
  isValue,
  Keyword,
  RawSql,
  Real,
  type Value as Stored,
  ValueRange,
} from "../../active-record/attributes/values.ts";
import { ModelRecord } from "../../active-record/record/record.ts";
import { NamedArguments } from "../../active-record/record/saving.ts";
import { Relation } from "../../active-record/relation/relation.ts";
import {
  asKeywords,
  float,
  RBasic,
  RFloat,
  RHash,
  RHost,
  RRange,
  RString,
  RSymbol,
  type Runtime,
  str,
  sym,
  unsupported,
  type Value,
} from "../../ruby/index.ts";
import { wrapRecord, wrapRelation } from "./peers.ts";
import { indifferentHash, isParameters, supportValueFrom, supportValueTo } from "./support-values.ts";

/** What `Arel.sql` gives. */
export class RSqlLiteral extends RString {}

/** An array or hash goes back to Ruby as the object that it came from. */
const ORIGIN = Symbol("origin");

const remembering = <T extends object>(converted: T, origin: Value): T =>
  Object.assign(converted, { [ORIGIN]: origin });

function fromHash(rt: Runtime, hash: RHash): Map<string, unknown> {
  const converted = new Map<string, unknown>();
  for (const [key, value] of hash) {
    if (Array.isArray(key)) throw unsupported("A composite key");
    converted.set(key instanceof RSymbol ? key.name : rt.toS(key), fromRuby(rt, value));
  }
  return remembering(converted, hash);
}

function storedFrom(rt: Runtime, value: Value): Stored {
  const converted = fromRuby(rt, value);
  if (isValue(converted)) return converted;
  throw unsupported(`A range of ${rt.classOf(value).displayName}`);
}

/** What Active Record has no type for stays a Ruby object, which only the reader's own writers can take. */
export function fromRuby(rt: Runtime, value: Value): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) {
    rt.budget.chargeCollection(value.length);
    return remembering(
      value.map((element) => fromRuby(rt, element)),
      value,
    );
  }
  if (value instanceof RString) return value instanceof RSqlLiteral ? new RawSql(value.value) : value.value;
  if (value instanceof RHost && (value.host instanceof ModelRecord || value.host instanceof Relation))
    return value.host;
  if (value instanceof RSymbol) return new Keyword(value.name);
  if (value instanceof RFloat) return new Real(value.value);
  if (value instanceof RHash) return fromHash(rt, value);
  if (value instanceof RRange)
    return new ValueRange(storedFrom(rt, value.begin), storedFrom(rt, value.end), value.excludeEnd);
  const collection = isParameters(value) ? "to_h" : rt.classOf(value).name === "Set" ? "to_a" : null;
  if (collection === "to_h" && !rt.send(value, "permitted?")) return value;
  return collection ? fromRuby(rt, rt.send(value, collection)) : (supportValueFrom(value) ?? value);
}

export function toRuby(rt: Runtime, value: unknown): Value {
  if (typeof value === "string") return str(value);
  if (value === undefined) return null;
  if (typeof value === "number" && !Number.isInteger(value)) return float(value);
  if (typeof value !== "object" || value === null || value instanceof RBasic) return value as Value;
  if (value instanceof ModelRecord) return wrapRecord(value);
  if (value instanceof Relation) return wrapRelation(value);
  if (value instanceof Keyword) return sym(value.name);
  if (value instanceof Real) return float(value.value);
  if (value instanceof RawSql) return new RSqlLiteral(value.sql);
  if (value instanceof ValueRange) return new RRange(toRuby(rt, value.from), toRuby(rt, value.to), value.excludesEnd);
  if (ORIGIN in value) return value[ORIGIN] as Value;
  if (Array.isArray(value)) return value.map((element) => toRuby(rt, element));
  if (value instanceof Map) return indifferentHash(rt, stringHash(rt, value));
  if (value instanceof NamedArguments) {
    return asKeywords(new RHash(Object.entries(value.values).map(([name, one]) => [sym(name), toRuby(rt, one)])));
  }
  return supportValueTo(rt, value);
}

export const stringHash = (rt: Runtime, entries: Iterable<readonly [string, unknown]>): RHash =>
  new RHash(Array.from(entries, ([name, value]) => [str(name), toRuby(rt, value)]));

/** A hash for mass assignment or conditions. Parameters must have been permitted. */
export function attributesFrom(rt: Runtime, value: Value | undefined): Map<string, unknown> {
  if (value === undefined || value === null) return new Map();
  if (isParameters(value) && !rt.send(value, "permitted?")) {
    if (rt.send(value, "empty?")) return new Map();
    throw rt.error("ActiveModel::ForbiddenAttributesError", "ActiveModel::ForbiddenAttributesError");
  }
  const attributes = fromRuby(rt, value);
  if (attributes instanceof Map) return attributes;
  throw notAHash(rt, value);
}

export const notAHash = (rt: Runtime, value: Value) =>
  rt.error(
    "ArgumentError",
    `When assigning attributes, you must pass a hash as an argument, ${rt.classOf(value).displayName} passed.`,
  );

export const allFromRuby = (rt: Runtime, values: readonly Value[]): unknown[] =>
  values.map((value) => fromRuby(rt, value));

/** Ruby's `Array(value)` for options that take one or several. */
export const oneOrMany = (value: Value | undefined): Value[] =>
  value === undefined || value === null ? [] : Array.isArray(value) ? value : [value];

export const namesFrom = (rt: Runtime, value: Value | undefined): string[] =>
  oneOrMany(value).flatMap((one) => (Array.isArray(one) ? namesFrom(rt, one) : [rt.toS(one)]));

/** Rails' `assert_valid_keys`. */
export function assertValidKeys(rt: Runtime, options: RHash, valid: readonly string[]): void {
  const unknown = options.keys().find((key) => !(key instanceof RSymbol && valid.includes(key.name)));
  if (unknown === undefined) return;
  const list = valid.map((name) => `:${name}`).join(", ");
  throw rt.error("ArgumentError", `Unknown key: ${rt.inspect(unknown)}. Valid keys are: ${list}`);
}
