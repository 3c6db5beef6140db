import type { Result } from "../result.ts";
import type { RailsVersion, Scenario } from "../scenario.ts";

/** A scenario with what came of it. */
export interface Report {
  scenario: Scenario;
  rails: RailsVersion;
  result: Result;
  /** The result in a sentence. Backticks mark code. */
  summary?: string;
  /** The scenario's share link. */
  link?: string;
}

/** The scenario as it ran, with the code that stood in for its blank sections. */
export const asRun = ({ scenario, result }: Report): Scenario => ({ ...scenario, ...result.inferred });
