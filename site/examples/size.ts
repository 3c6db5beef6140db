import type { Outcome } from "../../playground/scenario/result.ts";
import type { Scenario } from "../../playground/scenario/scenario.ts";

/** The scenario with the constants of its data, such as `POSTS = 2`, set to other numbers. */
export function resized(scenario: Scenario, sizes: Record<string, number>): Scenario {
  let { data } = scenario;
  for (const [name, size] of Object.entries(sizes)) {
    data = data.replace(new RegExp(`^${name} = \\d+`, "m"), `${name} = ${size}`);
  }
  return { ...scenario, data };
}

export interface Cost {
  statements: number;
  /** How many of them were sent after a job was enqueued. */
  inJobs: number;
}

export const statementCount = (log: Outcome["log"]): number => log.filter((entry) => "sql" in entry).length;

export function costOf({ log }: Outcome): Cost {
  const firstJob = log.findIndex((entry) => "job" in entry);
  return { statements: statementCount(log), inJobs: firstJob === -1 ? 0 : statementCount(log.slice(firstJob)) };
}

export function costText({ statements, inJobs }: Cost): { count: string; more: string } {
  const more = inJobs > 0 ? `then ${inJobs.toLocaleString("en")} in a job` : "";
  return { count: (statements - inJobs).toLocaleString("en"), more };
}
