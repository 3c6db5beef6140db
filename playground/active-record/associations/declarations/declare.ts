/** What `belongs_to`, `has_one` and `has_many` add to a model: a reflection, writers, callbacks and validations. */

import { argumentError } from "../../errors.ts";
import { singularize } from "../../inflector.ts";
import type { Model } from "../../model.ts";
import { withEntry } from "../../model-settings.ts";
import type { AssociationOptions } from "../../reflection/options.ts";
import { Reflection } from "../../reflection/reflection.ts";
import { ThroughReflection } from "../../reflection/through-reflection.ts";
import { optionAtWork } from "../../trace/causes.ts";
import type { CollectionAssociation } from "../collection-association.ts";
import { ProposedThroughAssociation, saySilentOnOwner } from "../history/proposal.ts";
import { saveWithOwner } from "./autosave-callbacks.ts";
import { associationClass } from "./kinds.ts";
import { addBelongsToCallbacks, addHasOneTouch, requirePresence } from "./singular-callbacks.ts";

export type BasicMacro = "belongs_to" | "has_one" | "has_many";

export function declareAssociation(
  model: Model,
  macro: BasicMacro,
  name: string,
  given: AssociationOptions,
  rules = associationClass(macro, given, model.database.traits),
): Reflection {
  const options = { ...given };
  const kind = options.through ? ThroughReflection : Reflection;
  const reflection = new kind(model, macro, name, options, rules);
  const { settings } = model;
  addDependent(model, reflection, macro);
  saveWithOwner(model, reflection);
  if (reflection.isBelongsTo) addBelongsToCallbacks(model, reflection);
  if (reflection.isHasOne && options.touch) addHasOneTouch(model, reflection);
  requirePresence(model, reflection);
  settings.writers = withEntry(settings.writers, name, (record, value) => record.association(name).writer(value));
  if (reflection.isCollection) {
    settings.writers = withEntry(settings.writers, `${singularize(name)}_ids`, (record, ids) =>
      (record.association(name) as CollectionAssociation).idsWriter(ids),
    );
  }
  settings.reflections = withEntry(settings.reflections, name, reflection);
  return reflection;
}

function addDependent(model: Model, reflection: Reflection, macro: BasicMacro): void {
  const { name, options } = reflection;
  const { dependent, at } = options;
  if (dependent === undefined) {
    if (reflection.associationClass !== ProposedThroughAssociation) return;
    model.callbacks.add("destroy", { kind: "before", run: (record) => saySilentOnOwner(record.association(name)) });
    return;
  }
  const { journal, traits } = model.database;
  const legal = traits.dependentValues[macro];
  if (!legal.includes(dependent)) {
    throw argumentError(
      `The :dependent option must be one of [${legal.map((value) => `:${value}`).join(", ")}], but is :${dependent}`,
    );
  }
  if (!(reflection.isHasOne && reflection.isThrough)) {
    model.callbacks.add("destroy", {
      // A parent can go only once the row that points at it has.
      kind: reflection.isBelongsTo ? "after" : "before",
      macro: "dependent",
      isOption: true,
      name,
      at,
      run(record) {
        const association = record.association(name);
        journal.within(
          () => optionAtWork("dependent", record, association.reflection),
          () => {
            journal.keepCause();
            association.handleDependency();
          },
        );
      },
    });
  }
  if (dependent === "destroy_async" && !Object.hasOwn(model.settings, "enqueuesDestroyJobs")) {
    model.settings.enqueuesDestroyJobs = true;
    model.callbacks.add("commit", {
      kind: "after",
      run(record) {
        for (const job of record.jobsAfterCommit ?? []) model.database.jobs.enqueue(job);
      },
    });
  }
}
