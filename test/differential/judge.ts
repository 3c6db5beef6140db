import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { REAL_RAILS_RELEASE } from "../../playground/real-rails/messages.ts";
import { startRealRails } from "../../playground/real-rails/node.ts";
import { difference } from "../../playground/scenario/agreement.ts";
import type { Engine } from "../../playground/scenario/engine-api.ts";
import { formatScenario } from "../../playground/scenario/file.ts";
import type { Outcome, Result } from "../../playground/scenario/result.ts";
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

/** ruby.wasm runs out of stack at about this many nested destroys, far sooner than native Ruby. */
const DEEPEST_ON_WASM = 12;

/** Rails gave no log to compare: the scenario never ends, or ends only after more nesting than ruby.wasm allows. */
export const isTooDeep = (outcome: Outcome) => ["SystemStackError", "LimitExceeded"].includes(outcome.error?.class);

function nestedDestroys({ causes = [] }: Partial<Result>): number {
  const depths: number[] = [];
  for (const { parent, method, association } of causes) {
    depths.push((depths[parent] ?? 0) + Number(method === "destroy" && !association));
  }
  return depths.reduce((deepest, depth) => Math.max(deepest, depth), 0);
}

/** The rule of agreement. Where Rails ran out of stack, the instant engine must have gone deep as well. */
export function verdict(real: Outcome, instant: Outcome): string | null {
  const bothDeep = isTooDeep(real) && (isTooDeep(instant) || nestedDestroys(instant) >= DEEPEST_ON_WASM);
  return bothDeep ? null : difference(real, instant);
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
  const isFair = (outcome: Outcome, before: Outcome) => brokenBy(outcome) === brokenBy(before);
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
