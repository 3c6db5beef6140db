import type { Model } from "../../model.ts";
import { withEntry } from "../../model-settings.ts";
import { saveBelongsTo, saveCollection, saveHasOne } from "../../record/autosave.ts";
import type { ModelRecord } from "../../record/record.ts";
import type { Reflection } from "../../reflection/reflection.ts";
import { optionAtWork } from "../../trace/causes.ts";
import { validateAssociated } from "../../validations/associated.ts";
import type { Association } from "../association.ts";
import type { BelongsToAssociation } from "../belongs-to-association.ts";
import type { CollectionAssociation } from "../collection-association.ts";
import type { SingularAssociation } from "../singular-association.ts";

/** A callback for an association that is in use, which does not run again from within itself. */
function whenInUse(name: string, reflection: Reflection, step: (association: Association) => void) {
  const run = (record: ModelRecord) => {
    const association = record.cachedAssociation(reflection.name);
    if (association && !record.isUnderWay(name)) record.during(name, () => step(association));
  };
  return { name, run };
}

function trackWhetherNew(record: ModelRecord, proceed: () => unknown): void {
  const outer = record.wasNewBeforeSave;
  record.wasNewBeforeSave = !outer && record.isNew;
  try {
    proceed();
  } finally {
    record.wasNewBeforeSave = outer;
  }
}

function save(association: Association, reflection: Reflection): void {
  if (reflection.isCollection) saveCollection(association as CollectionAssociation, reflection);
  else if (reflection.isHasOne) saveHasOne(association as SingularAssociation, reflection);
  else if (!saveBelongsTo(association as BelongsToAssociation, reflection)) reflection.model.database.host.throwAbort();
}

export function saveWithOwner(model: Model, reflection: Reflection): void {
  const { callbacks, database, settings } = model;
  // Rails defines the saving method once in a class, so a second declaration is saved as the first one said.
  const earlier = settings.savedAssociations.get(reflection.name);
  const saved = earlier?.model === model ? earlier : reflection;
  settings.savedAssociations = withEntry(settings.savedAssociations, reflection.name, saved);
  const callback = whenInUse(`autosave_associated_records_for_${reflection.name}`, reflection, (association) =>
    database.journal.within(
      () => optionAtWork("autosave", association.owner, reflection),
      () => save(association, saved),
    ),
  );
  if (reflection.isCollection) {
    callbacks.add("save", { kind: "around", name: "around_save_collection_association", run: trackWhetherNew });
  }
  if (reflection.isBelongsTo) callbacks.add("save", { kind: "before", ...callback });
  else for (const event of ["create", "update"] as const) callbacks.add(event, { kind: "after", ...callback });
  validateWithOwner(model, reflection);
}

export function validateWithOwner({ callbacks, settings }: Model, reflection: Reflection): void {
  const { name } = reflection;
  if (!reflection.validates || settings.validatedAssociations.includes(name)) return;
  settings.validatedAssociations = [...settings.validatedAssociations, name];
  const callback = whenInUse(`validate_associated_records_for_${name}`, reflection, (one) =>
    validateAssociated(one, reflection),
  );
  callbacks.add("validate", { kind: "before", ...callback });
  callbacks.add("validation", {
    kind: "after",
    name: "_ensure_no_duplicate_errors",
    run: ({ errors }) => errors.removeDuplicates(),
  });
}
