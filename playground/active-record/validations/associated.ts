/** Validating the records of an association along with their owner. */
import type { Association } from "../associations/association.ts";
import { changedForAutosave, childIsBusy, recordsToSave } from "../record/autosave.ts";
import { sameRecord } from "../record/identity.ts";
import { ModelRecord } from "../record/record.ts";
import type { Reflection } from "../reflection/reflection.ts";
import { customContext } from "./validate.ts";

export function validateAssociated(association: Association, reflection: Reflection): void {
  const { owner } = association;
  if (reflection.isCollection) {
    for (const record of recordsToSave(association, owner.isNew, reflection.options.autosave))
      check(association, record);
    return;
  }
  const record = association.reader();
  if (!(record instanceof ModelRecord) || !(changedForAutosave(record) || customContext(owner))) return;
  if (reflection.isBelongsTo) owner.during(`validating parent ${reflection.name}`, () => check(association, record));
  else if (!childIsBusy(record, reflection, "validating") && !childIsBusy(record, reflection, "saving")) {
    check(association, record);
  }
}

function check({ owner, reflection, targets }: Association, record: ModelRecord): void {
  const { autosave, indexErrors } = reflection.options;
  if (record.isDestroyed() || (autosave && record.isMarkedForDestruction())) return;
  const context = customContext(owner);
  if (record.isValid(context)) return;
  const { reportsErrorsOfChangedDescendants } = owner.model.database.traits;
  const changed = reportsErrorsOfChangedDescendants ? changedForAutosave(record) : record.hasChanges || record.isNew;
  const errors = record.errors.entries.filter(({ nested }) => changed || context || nested);
  if (!autosave) {
    if (errors.length > 0) owner.errors.add(reflection.name, "invalid");
    return;
  }
  if (record === owner) return;
  const index =
    indexErrors && reflection.isCollection ? `[${targets.findIndex((one) => sameRecord(one, record))}]` : "";
  for (const error of errors) owner.errors.import(reflection.name + index, error);
}
