import { parseScenario } from "../../playground/scenario/file.ts";
import type { Scenario } from "../../playground/scenario/scenario.ts";

const FOLDER = "../../content/scenarios/guides/";
const FILES = import.meta.glob<string>("../../content/scenarios/guides/**/*.rb", {
  query: "?raw",
  import: "default",
  eager: true,
});

export const SCENARIO_NAMES = Object.keys(FILES).map((path) => path.slice(FOLDER.length, -".rb".length));

/** @example scenarioNamed("has-many-through/delete") */
export function scenarioNamed(name: string): Scenario {
  const text = FILES[`${FOLDER}${name}.rb`];
  if (text === undefined) throw new Error(`There is no content/scenarios/guides/${name}.rb.`);
  return parseScenario(text);
}
