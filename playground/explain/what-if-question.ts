/** What the page and the worker say to each other about what-if tables: plain data. */
import type { RunOptions } from "../scenario/engine-api.ts";
import type { AssociationInfo, AssociationRef } from "../scenario/result.ts";
import { CURRENT_VERSIONS, type RailsVersion, type Scenario } from "../scenario/scenario.ts";
import type { Headline, Totals } from "./explanation.ts";

/** The options of the run as it stands, and what to vary. */
export type WhatIfQuestion = RunOptions & { rails: RailsVersion } & (
    | { vary: "dependent"; association: AssociationRef }
    | { vary: "rails" }
  );

/** One real run of a variant. */
export interface WhatIfRow {
  /** The `dependent:` value of this variant, where that is what varies; null for none. */
  dependent?: string | null;
  rails: RailsVersion;
  /** The variant is the code and version as they stand. */
  current: boolean;
  /** What to put in the editors to get this outcome. */
  scenario: Scenario;
  headline: Headline;
  totals: Totals;
  error: { class: string; message: string } | null;
  /** Its SQL, output, rows and error are those of the code as it stands. */
  sameAsCurrent: boolean;
  /** Warnings of its own, or why it is not quite comparable with the others. */
  caveat?: string;
}

/** The values that Rails accepts for an association of this kind. None where it ignores the option. */
export function dependentValues({ macro, through }: AssociationInfo, rails: RailsVersion): string[] {
  if (macro === "has_and_belongs_to_many" || (macro === "has_one" && through)) return [];
  const isCurrent = CURRENT_VERSIONS.some((version) => version === rails);
  const later = isCurrent ? ["destroy_async"] : [];
  if (macro === "belongs_to") return ["destroy", "delete", ...later];
  const refusing = isCurrent ? ["restrict_with_error", "restrict_with_exception"] : ["restrict"];
  return ["destroy", macro === "has_many" ? "delete_all" : "delete", "nullify", ...later, ...refusing];
}
