import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { REAL_RAILS_RELEASE } from "../../playground/real-rails/messages.ts";
import { startRealRails } from "../../playground/real-rails/node.ts";
import { difference } from "../../playground/scenario/agreement.ts";
import type { Engine } from "../../playground/scenario/engine-api.ts";
import { formatScenario } from "../../playground/scenario/file.ts";
import type { Outcome } from "../../playground/scenario/result.ts";
import type { Scenario } from "../../playground/scenario/scenario.ts";
import { runInstant } from "../conformance/report.ts";
import { shrink } from "./shrink.ts";

const CACHE = join(import.meta.dirname, "../../node_modules/.cache/real-rails", REAL_RAILS_RELEASE);

/** Real Rails, remembering each outcome on disk: a second long run takes only the instant engine's time. */
export async function startCachedRails() {
  const rails = await startRealRails({ silentSeconds: 120, totalSeconds: 300 });
  mkdirSync(CACHE, { recursive: true });

  async function run(scenario: Scenario): Promise<Outcome> {
    const path = join(CACHE, `${createHash("sha256").update(formatScenario(scenario)).digest("hex")}.json`);
    if (existsSync(path)) return JSON.parse(readFileSync(path, "utf8"));
    const outcome = await rails.run(scenario);
    writeFileSync(`${path}.${process.pid}`, JSON.stringify(outcome));
    renameSync(`${path}.${process.pid}`, path);
    return outcome;
  }

  return { run, close: rails.close };
}

/** Where a stack runs out is an accident of the machine, so there is no log to compare. */
export const isEndless = (outcome: Outcome) => ["SystemStackError", "LimitExceeded"].includes(outcome.error?.class);

/** The rule of agreement; a scenario that never ends on Rails must never end on the instant engine either. */
export function verdict(real: Outcome, instant: Outcome): string | null {
  return isEndless(real) && isEndless(instant) ? null : difference(real, instant);
}

type Rails = Awaited<ReturnType<typeof startCachedRails>>;

export async function compare(engine: Engine, rails: Rails, scenario: Scenario) {
  const real = await rails.run(scenario);
  const instant = runInstant(engine, scenario);
  return { real, instant, differs: verdict(real, instant) !== null };
}

/** Shrinks a difference without letting it turn into another error, such as a name that is no longer defined. */
export async function shrinkDifference(engine: Engine, rails: Rails, scenario: Scenario): Promise<Scenario> {
  const original = await compare(engine, rails, scenario);
  const isFair = (outcome: Outcome, before: Outcome) => !brokenBy(outcome) || brokenBy(outcome) === brokenBy(before);
  return shrink(scenario, async (candidate) => {
    // A blank section would be inferred. Asking the instant engine first spares most runs of Rails.
    if (!candidate.schema || !candidate.data) return false;
    if (!isFair(runInstant(engine, candidate), original.instant)) return false;
    const { real, differs } = await compare(engine, rails, candidate);
    return differs && isFair(real, original.real);
  });
}

const BREAKAGE =
  /NameError|NoMethodError|ArgumentError|SyntaxError|Unsupported|InternalError|LimitExceeded|Unknown\w+|no such/;

/** What shows that the scenario's own code is faulty, if anything. */
function brokenBy({ error, log }: Outcome): string | undefined {
  if (error && error.phase !== "run") return error.class;
  return BREAKAGE.exec([error?.class, error?.message, ...log.map((entry) => entry.out)].join(" "))?.[0];
}
