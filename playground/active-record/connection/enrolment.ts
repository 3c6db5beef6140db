import { RecordMap } from "../record/identity.ts";
import type { ModelRecord } from "../record/record.ts";
import { touchDeferredAttributes } from "../record/touch.ts";
import { committed, rolledBack, triggersCallbacks } from "../record/transaction-state.ts";

/** The records that took part in one transaction, and which instance of each row gets its callbacks. */
export class Enrolment {
  isFinished = false;
  private readonly waiting: { outcome: "commit" | "rollback"; run: () => unknown }[] = [];
  private readonly eager: ModelRecord[] = [];
  /** Records with no commit or rollback callback, which Rails lists after the others. */
  private readonly lazy = new Set<ModelRecord>();

  add(record: ModelRecord, eagerly: boolean): void {
    if (eagerly) this.eager.push(record);
    else this.lazy.add(record);
  }

  /** Runs a block once the transaction, with all that it is nested in, has come to this outcome. */
  after(outcome: "commit" | "rollback", run: () => unknown): void {
    this.waiting.push({ outcome, run });
  }

  passTo(parent: Enrolment): void {
    this.isFinished = true;
    parent.waiting.push(...this.waiting);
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
    this.finish("commit", committed);
  }

  rolledBack(fully: boolean): void {
    this.finish("rollback", (record, withCallbacks) => rolledBack(record, fully, withCallbacks));
  }

  /** After a callback raises, the remaining records are still told, without their callbacks. */
  private finish(outcome: "commit" | "rollback", tell: (record: ModelRecord, withCallbacks: boolean) => void): void {
    this.isFinished = true;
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
    for (const block of this.waiting) if (block.outcome === outcome) block.run();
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
