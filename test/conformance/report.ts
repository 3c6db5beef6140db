import { comparedEntries, difference } from "../../playground/scenario/agreement.ts";
import type { Engine, RunOptions } from "../../playground/scenario/engine-api.ts";
import type { Outcome } from "../../playground/scenario/result.ts";
import type { Scenario } from "../../playground/scenario/scenario.ts";

const LINES_AROUND = 4;

/** A fault inside the engine becomes an outcome, so that it is one difference among the others. */
export function runInstant(engine: Engine, scenario: Scenario, options?: RunOptions): Outcome {
  try {
    return engine.run(scenario, options);
  } catch (error) {
    const message = String((error instanceof Error && error.stack) || error)
      .replaceAll(/\n\s*/g, " ")
      .slice(0, 400);
    return { rails: "", log: [], tables: {}, error: { phase: "run", class: "InternalError", message } };
  }
}

/** The first difference, then both logs around the place where they part. */
export function describeDifference(real: Outcome, instant: Outcome): string {
  const [wanted, got] = [comparedEntries(real.log), comparedEntries(instant.log)];
  let parting = 0;
  while (parting < wanted.length && wanted[parting] === got[parting]) parting++;
  const show = (mark: string, entries: string[]) => entries.map((entry) => `${mark} ${entry.replaceAll("\n", "\\n")}`);
  const at = instant.error?.at;
  return [
    `${difference(real, instant)}${at ? ` at ${at.section}:${at.line}` : ""}`,
    ...show("          ", wanted.slice(Math.max(0, parting - LINES_AROUND), parting)),
    ...show("  real    ", wanted.slice(parting, parting + LINES_AROUND)),
    ...show("  instant ", got.slice(parting, parting + LINES_AROUND)),
  ].join("\n");
}
