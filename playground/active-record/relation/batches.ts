import { argumentError } from "../errors.ts";
import type { ModelRecord } from "../record/record.ts";
import type { Operator } from "../sql/nodes.ts";
import { pluckOne } from "./calculations.ts";
import { compare } from "./conditions.ts";
import type { Relation } from "./relation.ts";

export interface BatchOptions {
  size?: number;
  start?: unknown;
  finish?: unknown;
  descending?: boolean;
  /** Yield relations whose records are loaded. */
  load?: boolean;
  /** Name a batch by its first and last id. By default, only where the relation is a whole table. */
  useRanges?: boolean;
}

export function findEach(relation: Relation, options: BatchOptions, visit: (record: ModelRecord) => unknown): void {
  inBatches(relation, { ...options, load: true }, (batch) => {
    for (const record of [...batch.records()]) visit(record);
  });
}

export function inBatches(relation: Relation, options: BatchOptions, visit: (batch: Relation) => unknown): void {
  const size = Math.min(options.size ?? 1000, relation.values.limit ?? Number.POSITIVE_INFINITY);
  if (relation.isLoaded) inLoadedBatches(relation, options, size, visit);
  else inQueriedBatches(relation, options, size, visit);
}

function inLoadedBatches(relation: Relation, options: BatchOptions, size: number, visit: (batch: Relation) => unknown) {
  const { start = null, finish = null, descending } = options;
  const order = (a: unknown, b: unknown) =>
    (descending ? -1 : 1) * (Number((a as number) > (b as number)) - Number((a as number) < (b as number)));
  const records = relation
    .records()
    .filter(({ id }) => (start === null || order(id, start) >= 0) && (finish === null || order(id, finish) <= 0))
    .sort((a, b) => order(a.id, b.id));
  if (size <= 0) throw argumentError("invalid slice size");
  for (let at = 0; at < records.length; at += size) visit(relation.with().holding(records.slice(at, at + size)));
}

function inQueriedBatches(
  relation: Relation,
  options: BatchOptions,
  size: number,
  visit: (batch: Relation) => unknown,
) {
  const { start = null, finish = null, descending, load } = options;
  const { model } = relation;
  const key = model.keyName;
  const { probesBatchesWithOffset } = model.database.traits;
  const bounded = (rows: Relation, up: Operator, down: Operator, id: unknown) =>
    id === null ? rows : rows.whereAll([compare(rows.conditionTable, key, descending ? down : up, id)]);
  const withIds = (ids: unknown[]) =>
    (probesBatchesWithOffset ? relation.unscope({ where: [relation.keyColumn] }) : relation).whereColumn(key, ids);
  const useRanges = !load && (options.useRanges ?? relation.toSql() === model.unscoped().toSql());

  let all = relation.reorder(new Map([[key, descending ? "desc" : "asc"]])).limit(size);
  all = bounded(bounded(all, ">=", "<=", start), "<=", ">=", finish);
  let remaining = relation.values.limit;
  for (let rows = all; ; ) {
    const expected = Math.min(size, remaining ?? size);
    const probe =
      useRanges && probesBatchesWithOffset ? pluckOne(rows.with({ offset: expected - 1, limit: 1 }), key) : [];
    const ids = probe.length ? probe : load ? rows.records().map(({ id }) => id) : pluckOne(rows, key);
    const count = probe.length ? expected : ids.length;
    const lastId = ids.at(-1);
    if (count === 0) return;
    if (useRanges) visit(bounded(rows, "<=", ">=", lastId).with({ limit: null, order: [] }));
    else visit(load ? withIds(ids).holding(rows.records()) : withIds(ids));
    if (count < size) return;
    if (remaining !== null) {
      remaining -= count;
      if (remaining === 0) return;
      if (remaining < size) all = all.limit(remaining);
    }
    rows = bounded(all, ">", "<", lastId);
  }
}
