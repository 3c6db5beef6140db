/** What a check is given, and what it gives back. */
import type { Declared, Graph } from "../../scenario/infer/graph.ts";
import type { Outline } from "../../scenario/infer/source/outline.ts";
import type { ModelInfo, Outcome } from "../../scenario/result.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import type { Demonstration, Finding } from "./finding.ts";

export interface Survey {
  graph: Graph;
  outline: Outline;
  /** The tables are a guess, so their lack of keys and indexes means nothing. */
  schemaInferred: boolean;
}

/** A scenario that should show a finding, with the test of whether it did. The test suits real Rails too. */
export interface Trial extends Demonstration {
  holds(outcome: Outcome): boolean;
}

export type Run = (scenario: Scenario) => Outcome;

export interface Suspicion extends Omit<Finding, "id" | "demonstrable" | "guide"> {
  /** Tells it from others of the same check and model: an association, a column, a method. */
  subject: string;
  /** The guide's name. */
  guide: string;
  /** Null where trying shows that there is nothing to find. */
  trial?: (run: Run) => Trial | null;
  /** The code alone does not settle it, so it is reported only after its trial. */
  unsure?: true;
}

export type Check = (survey: Survey) => Suspicion[];

/** The parts of a suspicion that say which association it is about. */
export const about = ({ owner, association }: Declared) => ({
  model: owner.name,
  subject: association.name,
  at: association.at,
});

/** `Post#comments`, as code within a sentence. */
export const named = ({ owner, association }: Declared) => `\`${owner.name}#${association.name}\``;

/** Applies a check to each association, once for the class that declares it. */
export const eachAssociation =
  (check: (declared: Declared, survey: Survey) => Suspicion | undefined): Check =>
  (survey) =>
    survey.graph.declarations().flatMap((declared) => check(declared, survey) ?? []);

/** Applies a check to each model. What a subclass or a second includer repeats is dropped later, by its place. */
export const eachModel =
  (check: (model: ModelInfo, survey: Survey) => Suspicion[]): Check =>
  (survey) =>
    survey.graph.models.filter((model) => survey.graph.table(model.table)).flatMap((model) => check(model, survey));

export const failsWith = (outcome: Outcome, name: string) =>
  outcome.error?.phase === "run" && outcome.error.class === `ActiveRecord::${name}`;

export const printed = (outcome: Outcome) => outcome.log.map((entry) => ("out" in entry ? entry.out : "")).join("");
