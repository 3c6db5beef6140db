import { RecordMap } from "../record/identity.ts";
import type { ModelRecord } from "../record/record.ts";
import { touchDeferredAttributes } from "../record/touch.ts";
import { committed, rolledBack, triggersCallbacks } from "../record/transaction-state.ts";

/** The records that took part in one transaction, and which instance of each row gets its callbacks. */
export class Enrolment {
  private readonly eager: ModelRecord[] = [];
  /** Records with no commit or rollback callback, which Rails lists after the others. */
  private readonly lazy = new Set<ModelRecord>();

  add(record: ModelRecord, eagerly: boolean): void {
    if (eagerly) this.eager.push(record);
    else this.lazy.add(record);
  }

  passTo(parent: Enrolment): void {
    for (const record of this.unique()) parent.add(record, true);
  }

  beforeCommit(): void {
    const records = this.unique();
    const concerned = (record: ModelRecord) => record.deferredTouch || record.model.callbacks.has("before_commit");
    if (!records.some(concerned)) return;
    const latest = new RecordMap<ModelRecord>();
    for (const record of this.eager) latest.set(record, record);
    for (const record of records) {
      if (latest.get(record) !== record) continue;
      touchDeferredAttributes(record);
      record.model.callbacks.run("before_commit", record);
    }
  }

  committed(): void {
    this.finish(committed);
  }

  rolledBack(fully: boolean): void {
    this.finish((record, withCallbacks) => rolledBack(record, fully, withCallbacks));
  }

  /** After a callback raises, the remaining records are still told, without their callbacks. */
  private finish(tell: (record: ModelRecord, withCallbacks: boolean) => void): void {
    const records = this.unique();
    const chosen = instancesForCallbacks(records);
    let next = 0;
    try {
      for (const record of records) {
        next++;
        tell(record, chosen.get(record) === record);
      }
    } finally {
      for (const record of records.slice(next)) tell(record, false);
    }
  }

  private unique(): ModelRecord[] {
    for (const record of this.lazy) this.eager.push(record);
    this.lazy.clear();
    return [...new Set(this.eager)];
  }
}

/** Of several instances of a row, the last one saved, unless an earlier one destroyed it. */
function instancesForCallbacks(records: ModelRecord[]): RecordMap<ModelRecord> {
  const chosen = new RecordMap<ModelRecord>();
  for (const record of records) {
    if (!triggersCallbacks(record)) continue;
    const earlier = chosen.get(record);
    if (earlier?.destroyed && !record.destroyed) continue;
    if (earlier?.wasNewBeforeCommit) record.wasNewBeforeCommit = true;
    chosen.set(record, record);
  }
  return chosen;
}
