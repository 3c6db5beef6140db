import type { Engine, RunOptions } from "../../scenario/engine-api.ts";
import type { Check, Run, Survey, Suspicion, Trial } from "./check.ts";
import { belongsToDependent } from "./checks/belongs-to-dependent.ts";
import { commitCallbackReplaced, guardAfterDependent } from "./checks/callback-order.ts";
import { brokenThrough, duplicateAssociation } from "./checks/declarations.ts";
import { destroyOverridden, uncheckedDestroy } from "./checks/destroy-calls.ts";
import * as keys from "./checks/foreign-keys.ts";
import { scopeHidesChildren } from "./checks/hiding-scopes.ts";
import { deleteSkipsCallbacks, destroyCouldDelete, idsSkipsJoinCallbacks } from "./checks/skipped-callbacks.ts";
import { unhandledChildren } from "./checks/unhandled-children.ts";
import { CHECKS, type Demonstration, type Finding, SEVERITIES } from "./finding.ts";

const ALL_CHECKS: Check[] = [
  guardAfterDependent,
  belongsToDependent,
  keys.nullifyNotNull,
  keys.asyncAgainstForeignKey,
  brokenThrough,
  scopeHidesChildren,
  deleteSkipsCallbacks,
  unhandledChildren,
  idsSkipsJoinCallbacks,
  commitCallbackReplaced,
  duplicateAssociation,
  keys.dependentDisagrees,
  uncheckedDestroy,
  destroyOverridden,
  destroyCouldDelete,
  keys.missingForeignKey,
  keys.unindexedForeignKey,
];

const rank = (a: Suspicion, b: Suspicion) =>
  SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) ||
  CHECKS.indexOf(a.check) - CHECKS.indexOf(b.check) ||
  (a.at?.line ?? 0) - (b.at?.line ?? 0);

/** The checks' verdict on one set of models. Scenarios are made and run only when they are asked for. */
export class Inspection {
  readonly #suspicions = new Map<string, Suspicion>();
  readonly #trials = new Map<string, Trial | null>();
  readonly #run: Run;

  constructor(survey: Survey, engine: Engine, options?: RunOptions) {
    this.#run = (scenario) => engine.run(scenario, options);
    const places = new Set<string>();
    for (const suspicion of ALL_CHECKS.flatMap((check) => check(survey)).sort(rank)) {
      const { check, model, subject, at } = suspicion;
      // A subclass repeats what its base class was told already.
      const place = `${check} ${at?.line}:${at?.column} ${survey.graph.model(model)?.table} ${subject}`;
      if (places.has(place)) continue;
      places.add(place);
      let id = `${check}:${model}.${subject}`;
      for (let number = 2; this.#suspicions.has(id); number++) id = `${check}:${model}.${subject}:${number}`;
      this.#suspicions.set(id, suspicion);
    }
  }

  /** Worst first. With `confirm`, each error and warning is listed only if its scenario shows it. */
  findings({ confirm = false } = {}): Finding[] {
    return [...this.#suspicions].flatMap(([id, { subject, trial, unsure, guide, ...finding }]) => {
      if (trial && (unsure || (confirm && finding.severity !== "hint")) && !this.trial(id)) return [];
      return { id, ...finding, guide: `/guides/${guide}/`, demonstrable: trial !== undefined };
    });
  }

  /** The finding's scenario with its test, once it has been run and has passed. */
  trial(id: string): Trial | null {
    if (!this.#trials.has(id)) {
      const trial = this.#suspicions.get(id)?.trial?.(this.#run);
      this.#trials.set(id, trial?.holds(this.#run(trial.scenario)) ? trial : null);
    }
    return this.#trials.get(id) ?? null;
  }

  demonstrate(id: string): Demonstration | null {
    const trial = this.trial(id);
    return trial && { scenario: trial.scenario, shows: trial.shows };
  }
}
