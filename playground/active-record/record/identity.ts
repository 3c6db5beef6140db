/** Two instances are the same record when they have one class and one id. */
import { sameValue } from "../attributes/values.ts";
import type { Model } from "../model.ts";
import type { ModelRecord } from "./record.ts";

export function sameRecord(a: ModelRecord | null | undefined, b: ModelRecord | null | undefined): boolean {
  if (!a || !b) return !a && !b;
  return a === b || (a.model === b.model && a.id !== null && sameValue(a.id, b.id));
}

export const includesRecord = (records: readonly ModelRecord[], record: ModelRecord): boolean =>
  records.some((one) => sameRecord(one, record));

export const sameRecords = (a: readonly ModelRecord[], b: readonly ModelRecord[]): boolean =>
  a.length === b.length && a.every((record, index) => sameRecord(record, b[index]));

/** A map in which all instances of a record are one key. */
export class RecordMap<V> {
  private readonly byModel = new Map<Model, Map<unknown, V>>();

  get(record: ModelRecord): V | undefined {
    return this.byModel.get(record.model)?.get(keyOf(record));
  }

  set(record: ModelRecord, value: V): void {
    const entries = this.byModel.get(record.model) ?? new Map<unknown, V>();
    this.byModel.set(record.model, entries.set(keyOf(record), value));
  }
}

function keyOf(record: ModelRecord): unknown {
  const { id } = record;
  return id === null ? record : typeof id === "object" ? String(id) : id;
}

export function countRecords(records: readonly ModelRecord[]): RecordMap<number> {
  const counts = new RecordMap<number>();
  for (const record of records) counts.set(record, (counts.get(record) ?? 0) + 1);
  return counts;
}

/** Ruby's `a - b`. */
export function withoutRecords(records: readonly ModelRecord[], removed: readonly ModelRecord[]): ModelRecord[] {
  const counts = countRecords(removed);
  return records.filter((record) => !counts.get(record));
}

export function uniqueRecords(records: readonly ModelRecord[]): ModelRecord[] {
  const seen = new RecordMap<true>();
  return records.filter((record) => {
    if (seen.get(record)) return false;
    seen.set(record, true);
    return true;
  });
}
