import { methods, type RProc, type Runtime, toFloat, unsupported, type Value } from "../../ruby/index.ts";
import { now } from "../active-support/index.ts";
import { sessionOf } from "./session.ts";

function travelTo(rt: Runtime, moment: Value, block: RProc | null): Value {
  const { host } = sessionOf(rt);
  if (!host.setClock) throw unsupported("Moving the clock");
  const before = now(rt).ms;
  host.setClock(toFloat(rt, rt.send(rt.send(moment, "in_time_zone"), "to_i")) * 1000);
  if (!block) return null;
  try {
    return block.call();
  } finally {
    host.setClock(before);
  }
}

export const TIME_HELPERS = methods({
  "travel_to 1 ...": (rt, _self, [moment], block) => travelTo(rt, moment, block),
  "travel 1 ...": (rt, _self, [span], block) => travelTo(rt, rt.send(now(rt), "+", [span]), block),
  "freeze_time ...": (rt, _self, _args, block) => travelTo(rt, now(rt), block),
});

export const JOB_HELPERS = methods({
  before_setup: (rt, self) => {
    sessionOf(rt).host.clearJobs?.();
    return rt.sendSuper(rt.classNamed("ActiveJob::TestHelper"), self, "before_setup");
  },
  "perform_enqueued_jobs ...": (rt, _self, _args, block) => {
    const { performJobs, performingJobsAtOnce } = sessionOf(rt).host;
    if (block && performingJobsAtOnce) return performingJobsAtOnce(() => block.call());
    if (!block && performJobs) return performJobs();
    throw unsupported(`\`perform_enqueued_jobs\`${block ? " with a block" : ""} in a test`);
  },
});

export const isJobHelper = (name: string) =>
  /^(?:assert_(?:no_)?(?:enqueued|performed)_\w+|(?:clear_)?(?:enqueued|performed)_jobs|queue_adapter)$/.test(name);
