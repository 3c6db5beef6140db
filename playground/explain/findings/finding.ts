import type { SourceRange } from "../../scenario/result.ts";
import type { Scenario } from "../../scenario/scenario.ts";

/** Worst first. An error loses data or makes a deletion fail; a warning skips or leaves something; a hint is style. */
export const SEVERITIES = ["error", "warning", "hint"] as const;

export type Severity = (typeof SEVERITIES)[number];

/** Every check, in the order in which findings of one severity are ranked. */
export const CHECKS = [
  "guard-after-dependent",
  "belongs-to-dependent",
  "nullify-not-null",
  "async-against-foreign-key",
  "broken-through",
  "scope-hides-children",
  "delete-skips-callbacks",
  "foreign-key-blocks-destroy",
  "ids-skips-join-callbacks",
  "commit-callback-replaced",
  "duplicate-association",
  "dependent-disagrees",
  "missing-dependent",
  "unchecked-destroy",
  "destroy-overridden",
  "destroy-could-delete",
  "missing-foreign-key",
  "unindexed-foreign-key",
] as const;

export type CheckName = (typeof CHECKS)[number];

/** A small scenario, made from the declarations concerned, that was run and showed the finding. */
export interface Demonstration {
  scenario: Scenario;
  /** What to see in its result, in one sentence. */
  shows: string;
}

/** Plain data. In its sentences, code stands between backticks. */
export interface Finding {
  /** The check and its subject, such as `nullify-not-null:Post.comments`. It outlasts edits elsewhere. */
  id: string;
  check: CheckName;
  severity: Severity;
  model: string;
  /** What goes wrong. */
  message: string;
  /** What to change. */
  fix: string;
  /** The route of the guide that explains it, without the site's base: `/guides/dependent/`. */
  guide: string;
  /** The declaration responsible, in the `models` section; for an app, in `file`. */
  at?: SourceRange;
  /** For an app: the path from its root. */
  file?: string;
  /** It is about behaviour, so a scenario can be asked for. */
  demonstrable: boolean;
}
