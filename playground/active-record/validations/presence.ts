import { isBlank, listOf } from "../attributes/values.ts";
import { ModelRecord } from "../record/record.ts";
import { Relation } from "../relation/relation.ts";

/** Whether a value counts as missing. Associated records that are marked for destruction do not count as present. */
export function isMissing(record: ModelRecord, attribute: string, value: unknown): boolean {
  const plain = value instanceof Relation ? value.records() : value;
  if (!record.model.reflections.has(attribute)) return isBlank(plain);
  return listOf(plain).every((one) => one instanceof ModelRecord && one.isMarkedForDestruction());
}
