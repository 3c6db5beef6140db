import { fitsSqliteInteger } from "../attributes/numbers.ts";
import { isAttributes, listOf, textOf, toMap, ValueRange } from "../attributes/values.ts";
import { argumentError, NotCovered, type RailsError, recordError } from "../errors.ts";
import { pluralize } from "../inflector.ts";
import type { Model } from "../model.ts";
import { includesRecord } from "../record/identity.ts";
import { ModelRecord } from "../record/record.ts";
import { requirePrimaryKey } from "../reflection/reflection.ts";
import { Compiler } from "../sql/compiler.ts";
import { raw } from "../sql/nodes.ts";
import { eagerJoined, isEagerLoading } from "./eager-loading.ts";
import { reversed, withDefaultOrder } from "./ordering.ts";
import { toSelect } from "./query.ts";
import type { Relation } from "./relation.ts";
import { isContradiction } from "./where-clause.ts";

function conditionsText({ model, values }: Relation): string {
  return values.where.length ? ` [WHERE ${new Compiler(model.database.traits, true).conjunction(values.where)}]` : "";
}

function idText({ database }: Model, id: unknown): string {
  if (database.traits.inspectsMissingIds) return database.host.inspect(Array.isArray(id) ? id[0] : id);
  return Array.isArray(id) ? database.host.inspect(id) : textOf(id);
}

export function noneFound(relation: Relation): RailsError {
  const conditions = conditionsText(relation);
  return recordError("RecordNotFound", `Couldn't find ${relation.model.name}${conditions && ` with${conditions}`}`);
}

export interface Shortfall {
  found: number;
  expected: number;
  key?: string;
  missing?: unknown[];
}

export function idsNotFound(
  relation: Relation,
  ids: unknown,
  { found, expected, key, missing }: Shortfall,
): RailsError {
  const { model } = relation;
  const column = key ?? model.keyName;
  const conditions = conditionsText(relation);
  if (listOf(ids).length === 1) {
    return recordError(
      "RecordNotFound",
      `Couldn't find ${model.name} with '${column}'=${idText(model, ids)}${conditions}`,
    );
  }
  const list = (all: unknown[]) => all.map((id) => idText(model, id)).join(", ");
  const counted = (word: string) => (missing?.length === 1 ? word : pluralize(word));
  const detail = missing ? ` Couldn't find ${counted(model.name)} with ${counted(column)} ${list(missing)}.` : "";
  return recordError(
    "RecordNotFound",
    `Couldn't find all ${pluralize(model.name)} with '${column}': (${list(listOf(ids))})${conditions} (found ${found} results, but was looking for ${expected}).${detail}`,
  );
}

export const withoutAnId = (model: Model) => recordError("RecordNotFound", `Couldn't find ${model.name} without an ID`);

function refuseRecord(id: unknown, method: string): void {
  if (!(id instanceof ModelRecord)) return;
  throw argumentError(
    `You are passing an instance of ActiveRecord::Base to \`${method}\`. Please pass the id of the object by calling \`.id\`.`,
  );
}

export function findOne(relation: Relation, id: unknown): ModelRecord {
  const key = requirePrimaryKey(relation.model);
  if (id === null) throw withoutAnId(relation.model);
  refuseRecord(id, "find");
  const record = relation.whereColumn(key, id).take();
  if (!record) throw idsNotFound(relation, id, { found: 0, expected: 1 });
  return record;
}

/** On a class with no scope Rails takes a short cut, whose error leaves out the condition on an STI type. */
export function findOnModel(model: Model, id: unknown): ModelRecord {
  if (model.scoping.isScoped || model.primaryKey === null || id === null || id instanceof ModelRecord) {
    return findOne(model.all(), id);
  }
  const record = model.all().whereColumn(model.keyName, id).take();
  if (record) return record;
  throw recordError("RecordNotFound", `Couldn't find ${model.name} with '${model.keyName}'=${idText(model, id)}`);
}

/** Rails' `find(*args)`: one record for one id, and an array for an array or for several. */
export function find(relation: Relation, args: readonly unknown[]): ModelRecord | ModelRecord[] {
  requirePrimaryKey(relation.model);
  const [first] = args;
  if (Array.isArray(first) && first.length === 0) return [];
  const ids = [...new Set((Array.isArray(first) ? first : args).filter((id) => id !== null))];
  if (ids.some((id) => isAttributes(id) || id instanceof ValueRange)) throw new NotCovered("`find` takes ids only");
  if (ids.length > 1) return findSome(relation, ids);
  const record = findOne(relation, ids[0] ?? null);
  return Array.isArray(first) ? [record] : record;
}

function findSome(relation: Relation, all: unknown[]): ModelRecord[] {
  const { model, values } = relation;
  const start = values.offset ?? 0;
  const wanted = all.slice(start, start + (values.limit ?? all.length));
  const ordered = values.order.length > 0;
  const ids = ordered ? all : wanted;
  let query = (ordered ? relation : relation.with({ limit: null, offset: null })).whereColumn(model.keyName, ids);
  if (values.select.length) query = query.select(model.keyName);
  const records = query.records();
  if (records.length !== wanted.length)
    throw idsNotFound(relation, ids, { found: records.length, expected: wanted.length });
  if (ordered) return records;
  const byId = new Map(records.map((record) => [textOf(record.id), record]));
  return ids.flatMap((id) => byId.get(textOf(model.layout.typeOf(model.keyName).cast(id))) ?? []);
}

export function last(relation: Relation, count: number | null): ModelRecord[] {
  if (relation.findsInMemory() || relation.isBounded) return count === 0 ? [] : relation.records().slice(-(count ?? 1));
  const ordered = withDefaultOrder(relation);
  return ordered
    .with({ order: reversed(ordered), limit: count ?? 1 })
    .records()
    .toReversed();
}

export function sole(relation: Relation): ModelRecord {
  const { model } = relation;
  const unordered = model.database.traits.soleTakesUnordered && !relation.findsInMemory();
  const [found, another] = unordered ? relation.limit(2).records() : relation.slice(0, 2);
  if (!found) throw noneFound(relation);
  if (another) throw recordError("SoleRecordExceeded", `Wanted only one ${model.name}`);
  return found;
}

/** @param narrow adds the conditions that `exists?` was given */
export function exists(relation: Relation, narrow = (all: Relation) => all): boolean {
  const { limit, distinct, offset } = relation.values;
  if (relation.isNone || limit === 0) return false;
  const rows = isEagerLoading(relation) ? eagerJoined(relation, false) : relation;
  const bare = distinct && offset !== null ? {} : { select: [raw("1 AS one")], distinct: null };
  const query = narrow(rows.with({ ...bare, order: [], limit: 1 }));
  if (isContradiction(query.values.where)) return false;
  const { connection, compiler } = relation.model.database;
  return connection.select(compiler.select(toSelect(query))).rows.length === 1;
}

/** `exists?(id)` or `exists?(conditions)`. */
export function existsWith(relation: Relation, condition: unknown): boolean {
  if (relation.isNone) return false;
  refuseRecord(condition, "exists?");
  if (condition === null || condition === false) return false;
  if (typeof condition === "bigint" && !fitsSqliteInteger(condition)) return false;
  return exists(relation, (all) =>
    isAttributes(condition) ? all.where(toMap(condition)) : all.whereColumn(relation.model.keyName, condition),
  );
}

export function includes(relation: Relation, record: unknown): boolean {
  if (!(record instanceof ModelRecord) || !record.model.inherits(relation.model)) return false;
  const inMemory = relation.isLoaded || relation.isBounded || relation.values.having.length > 0;
  return inMemory ? includesRecord(relation.records(), record) : existsWith(relation, record.id);
}

export function findByKeyOrRaise(relation: Relation, id: unknown): ModelRecord {
  const rows = relation.whereColumn(relation.model.keyName, id);
  const record = rows.take();
  if (!record) throw noneFound(rows);
  return record;
}
