/** The reader's own jobs. They wait, with those of `destroy_async`, for `perform_enqueued_jobs`. */

import { RHash } from "../../ruby/hash.ts";
import { methods, type RModule, type Runtime, unsupported, type Value } from "../../ruby/index.ts";
import { bridgeOf } from "./bridge.ts";
import { recordIn } from "./record/attributes.ts";

const holdsRecord = (value: Value): boolean =>
  Array.isArray(value)
    ? value.some(holdsRecord)
    : value instanceof RHash
      ? value.values().some(holdsRecord)
      : recordIn(value) !== null;

const perform = (rt: Runtime, job: RModule, args: Value[]) => rt.send(rt.send(job, "new"), "perform", args);

const JOB_METHODS = methods<RModule>({
  "perform_now 0..": perform,
  "perform_later 0..": (rt, job, args) => {
    if (holdsRecord(args)) throw unsupported("A record as the argument of a job");
    bridgeOf(rt).database.jobs.enqueue({ className: job.displayName, perform: () => perform(rt, job, args) });
    return rt.send(job, "new");
  },
  "queue_as 0..1": () => null,
});

export function installJobs(rt: Runtime): void {
  rt.autoload("ActiveJob::Base", () => {
    const base = rt.defineClass("ActiveJob::Base", {
      classMethods: JOB_METHODS,
      classMayHave: (name) => /^(set|retry_on|discard_on|queue_|before_|after_|around_|enqueue_)/.test(name),
    });
    base.allocator = rt.object.allocator;
    return base;
  });
}
