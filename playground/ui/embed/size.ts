import { type Scenario, SECTIONS } from "../../scenario/scenario.ts";

const assignmentOf = (name: string) => new RegExp(`^(\\s*${name}\\s*=\\s*)(\\d[\\d_]*)`, "m");

/** The number in the scenario's line `NAME = 10`. Null once the reader has removed that line. */
export function sizeIn(scenario: Scenario, name: string): number | null {
  const digits = SECTIONS.map((section) => assignmentOf(name).exec(scenario[section])?.[2]).find(Boolean);
  return digits ? Number(digits.replaceAll("_", "")) : null;
}

export function withSize(scenario: Scenario, name: string, size: number): Scenario {
  const sized = { ...scenario };
  for (const section of SECTIONS)
    sized[section] = scenario[section].replace(assignmentOf(name), (_, head) => head + size);
  return sized;
}
