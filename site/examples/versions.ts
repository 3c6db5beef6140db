import { isDeepStrictEqual } from "node:util";
import { explain } from "../../playground/explain/index.ts";
import type { Engine } from "../../playground/scenario/engine-api.ts";
import type { Result } from "../../playground/scenario/result.ts";
import {
  CURRENT_VERSIONS,
  DEFAULT_VERSION,
  type RailsVersion,
  type Scenario,
} from "../../playground/scenario/scenario.ts";
import { printedLines } from "./stated-outcome.ts";

export interface VersionDifference {
  rails: RailsVersion[];
  /** What happens there, with code in backticks. */
  text: string;
}

const errorLine = ({ error }: Result) => error && `${error.class}: ${error.message.split("\n")[0]}`;

/** Ruby words its own errors, and not alike in the Rubies that the versions of Rails were recorded on. */
const comparedError = (result: Result) =>
  /^Act(ive|ion)/.test(result.error?.class ?? "") ? errorLine(result) : result.error?.class;

/** The SQL's wording is left out: it differs in every transaction, and changes nothing for the reader. */
function howItDiffers(shown: Result, other: Result): string | undefined {
  const differs = (part: (result: Result) => unknown) => !isDeepStrictEqual(part(shown), part(other));
  if (differs(comparedError) && other.error) {
    const sameClass = other.error.class === shown.error?.class;
    return `${sameClass ? "The error reads" : "It raises"} \`${errorLine(other)}\``;
  }
  if (differs(comparedError) || differs(({ tables }) => tables)) return explain(other).headline.text;
  if (!differs(printedLines)) return undefined;
  const lines = printedLines(other).map((line) => `\`${line}\``);
  return `It prints ${lines.join(", ") || "nothing"}.`;
}

/** The current versions of Rails on which the scenario ends otherwise than it does on the default one. */
export function versionDifferences(engine: Engine, scenario: Scenario, shown: Result): VersionDifference[] {
  const versions = new Map<string, RailsVersion[]>();
  for (const rails of CURRENT_VERSIONS.toReversed().filter((each) => each !== DEFAULT_VERSION)) {
    const text = howItDiffers(shown, engine.run(scenario, { rails }));
    if (text) versions.set(text, [...(versions.get(text) ?? []), rails]);
  }
  return [...versions].map(([text, rails]) => ({ rails, text }));
}
