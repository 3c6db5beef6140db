import { isTruthy, type Value } from "./attributes/values.ts";
import type { Database } from "./database.ts";
import { recordError } from "./errors.ts";
import type { Model } from "./model.ts";
import { findEach } from "./relation/batches.ts";
import type { JobEntry } from "./trace/events.ts";
import type { CauseFacts } from "./trace/journal.ts";

export interface Job {
  className: string;
  perform(): void;
  targets?: JobEntry["targets"];
  /** Where the job comes from, for its place in the chain of causes. */
  origin?: CauseFacts;
}

/** Jobs wait here until they are asked for, as with Active Job's test adapter. */
export class JobQueue {
  private readonly database: Database;
  private readonly waiting: { job: Job; entry: JobEntry }[] = [];

  private performsAtOnce = false;

  constructor(database: Database) {
    this.database = database;
  }

  enqueue(job: Job): void {
    const { journal } = this.database;
    const log = () => journal.add<JobEntry>({ job: job.className, targets: job.targets });
    const { origin } = job;
    const entry = origin ? journal.within(() => ({ ...origin }), log) : log();
    if (this.performsAtOnce) this.perform(job, entry);
    else this.waiting.push({ job, entry });
  }

  /** Also runs the jobs that these enqueue. */
  performAll(): void {
    for (let next = this.waiting.shift(); next; next = this.waiting.shift()) this.perform(next.job, next.entry);
  }

  /** Runs the body, during which a job is performed as soon as it is enqueued. */
  performingAtOnce<T>(body: () => T): T {
    const outer = this.performsAtOnce;
    this.performsAtOnce = true;
    try {
      return body();
    } finally {
      this.performsAtOnce = outer;
    }
  }

  clear(): void {
    this.waiting.length = 0;
  }

  private perform(job: Job, entry: JobEntry): void {
    entry.performed = true;
    this.database.journal.within(() => ({ ...job.origin, kind: "job", label: job.className }), job.perform);
  }
}

export interface AsyncDestruction {
  owner: Model;
  ownerId: Value;
  target: Model;
  column: string;
  ids: Value[];
  ensuringOwnerWas: string | undefined;
  origin: Job["origin"];
}

export function destroyAssociationJob(facts: AsyncDestruction): Job {
  const { owner, ownerId, target, column, ids, ensuringOwnerWas, origin } = facts;
  const values = ids.map((id) => (id === null || typeof id === "number" ? id : String(id)));
  return {
    className: "ActiveRecord::DestroyAssociationAsyncJob",
    targets: { table: target.tableName, column, values },
    origin,
    perform() {
      const survivor = owner.findBy(new Map([[owner.keyName, [ownerId]]]));
      if (survivor && !(ensuringOwnerWas && isTruthy(survivor.send(ensuringOwnerWas)))) {
        throw recordError("DestroyAssociationAsyncError", "owner record not destroyed");
      }
      findEach(target.all().whereColumn(column, ids), {}, (record) => record.destroy());
    },
  };
}
