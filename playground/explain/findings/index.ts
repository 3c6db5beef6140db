import type { Engine, RunOptions } from "../../scenario/engine-api.ts";
import { Graph } from "../../scenario/infer/graph.ts";
import { Outline } from "../../scenario/infer/source/outline.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import type { Demonstration, Finding } from "./finding.ts";
import { Inspection } from "./inspection.ts";

export * from "./finding.ts";

/** Null while the schema or the models do not load. */
export function inspect(engine: Engine, scenario: Scenario, options?: RunOptions): Inspection | null {
  const schemaInferred = scenario.schema.trim() === "";
  // No rows are needed, and `complete` makes none where there is data.
  const whole = schemaInferred
    ? engine.complete({ ...scenario, data: scenario.data.trim() || "nil" }, options)
    : scenario;
  const { models, schema, error } = engine.describe(whole, options);
  if (error) return null;
  const outline = Outline.of(scenario.models, engine.parser);
  return new Inspection({ graph: new Graph(models, schema), outline, schemaInferred }, engine, options);
}

/**
 * What could go wrong when these models delete, worst first.
 *
 * @example
 * const [worst] = findFindings(engine, scenario);
 * if (worst?.demonstrable) console.log(demonstrate(engine, scenario, worst.id)?.scenario.run);
 */
export function findFindings(engine: Engine, scenario: Scenario, options?: RunOptions): Finding[] {
  const lines = scenario.models.trimEnd().split("\n").length;
  // Beyond the last line stand only the classes that were supplied for missing ones.
  return (inspect(engine, scenario, options)?.findings() ?? []).filter(({ at }) => (at?.line ?? 0) <= lines);
}

/** A scenario that has been run and shows the finding. Null where there is no such finding, or it did not show. */
export function demonstrate(
  engine: Engine,
  scenario: Scenario,
  id: string,
  options?: RunOptions,
): Demonstration | null {
  return inspect(engine, scenario, options)?.demonstrate(id) ?? null;
}
