/** Saving the records of an association along with their owner. */

import type { Association } from "../associations/association.ts";
import type { BelongsToAssociation } from "../associations/belongs-to-association.ts";
import type { CollectionAssociation } from "../associations/collection-association.ts";
import type { SingularAssociation } from "../associations/singular-association.ts";
import { sameValue } from "../attributes/values.ts";
import { RailsError, rollback } from "../errors.ts";
import { polymorphicModel, polymorphicName } from "../inheritance.ts";
import type { Reflection } from "../reflection/reflection.ts";
import { customContext, recordInvalid } from "../validations/validate.ts";
import { withoutRecords } from "./identity.ts";
import type { ModelRecord } from "./record.ts";

export function changedForAutosave(record: ModelRecord): boolean {
  return record.dispatch("changed_for_autosave?", [], () => hasChangesForAutosave(record));
}

export function hasChangesForAutosave(record: ModelRecord): boolean {
  if (record.isNew || record.hasChanges || record.isMarkedForDestruction()) return true;
  if (record.isUnderWay("looking for changes")) return false;
  return record.during("looking for changes", () =>
    [...record.model.reflections.values()].some(
      ({ name, options }) => options.autosave && record.cachedAssociation(name)?.targets.some(changedForAutosave),
    ),
  );
}

export function recordsToSave({ owner, targets }: Association, ownerIsNew: boolean, autosave: boolean | undefined) {
  if (ownerIsNew || customContext(owner)) return targets;
  return targets.filter(autosave ? changedForAutosave : (record) => record.isNew);
}

/** Whether the child is in the midst of this step for the `belongs_to` that leads back to its owner. */
export function childIsBusy(child: ModelRecord, reflection: Reflection, step: "saving" | "validating"): boolean {
  const { inverse } = reflection;
  if (!inverse || !child.model.database.traits.hasOneYieldsToSavingChild) return false;
  child.association(inverse.name);
  return child.isUnderWay(`${step} parent ${inverse.name}`);
}

export function saveCollection(association: CollectionAssociation, reflection: Reflection): void {
  const { owner } = association;
  const { autosave } = reflection.options;
  const ownerWasNew = owner.wasNewBeforeSave;
  association.resetScope();
  let records = recordsToSave(association, ownerWasNew, autosave);
  if (autosave) {
    const marked = records.filter((record) => record.isMarkedForDestruction());
    for (const record of marked) association.destroy([record]);
    records = withoutRecords(records, marked);
  }
  for (const record of records) {
    if (record.isDestroyed()) continue;
    let saved = true;
    if (autosave !== false && (ownerWasNew || record.isNew)) {
      association.setInverse(record);
      if (autosave) saved = association.insertRecord(record, { validate: false });
      else if (!reflection.isNested && !association.insertRecord(record) && reflection.validates) {
        owner.errors.add(reflection.name, "invalid");
        saved = false;
      }
    } else if (autosave) saved = record.save({ validate: false });
    if (!saved) throw recordInvalid(owner);
  }
}

export function saveHasOne(association: SingularAssociation, reflection: Reflection): void {
  const { owner } = association;
  const { autosave, primaryKey } = reflection.options;
  const record = association.isLoaded ? association.loadTarget() : null;
  if (!record || record.isDestroyed()) return;
  if (autosave && record.isMarkedForDestruction()) {
    record.destroy();
    return;
  }
  if (autosave === false) return;
  const key = owner.get(primaryKey ?? owner.model.keyName);
  if (!(autosave && changedForAutosave(record)) && !linkChanged(reflection, record, key)) return;
  if (!reflection.isThrough) {
    if (!sameValue(record.fetch(reflection.foreignKey), key)) record.set(reflection.foreignKey, key);
    association.setInverse(record);
  }
  if (childIsBusy(record, reflection, "saving")) return;
  if (!record.save({ validate: !autosave }) && autosave) throw rollback();
}

function linkChanged(reflection: Reflection, record: ModelRecord, key: unknown): boolean {
  const { foreignKey, model } = reflection;
  if (record.isNew) return true;
  if (!reflection.isThrough && record.attributes.has(foreignKey) && !sameValue(record.get(foreignKey), key))
    return true;
  const typeColumn = reflection.inverse?.isPolymorphic && reflection.inverse.foreignType;
  if (typeColumn) {
    const type = record.get(typeColumn);
    const byName = model.database.traits.comparesPolymorphicInverseByName;
    if (byName ? polymorphicName(model) !== type : model !== polymorphicModel(record.model, type)) return true;
  }
  return record.attributes.isChanged(foreignKey);
}

/** False where an autosaved parent refused to save, which halts the owner's save. */
export function saveBelongsTo(association: BelongsToAssociation, reflection: Reflection): boolean {
  const { owner } = association;
  const { foreignKey, options, name } = reflection;
  const { autosave } = options;
  const record = association.isLoaded && !association.isStale ? association.loadTarget() : null;
  if (!record || record.isDestroyed()) return true;
  if (autosave && record.isMarkedForDestruction()) {
    owner.set(foreignKey, null);
    return record.destroy();
  }
  if (autosave === false) return true;
  const needsSave = record.isNew || (autosave && changedForAutosave(record));
  const saved = !needsSave || owner.during(`saving parent ${name}`, () => record.save({ validate: !autosave }));
  // A has_one that was declared later under the same name lacks the method that Rails calls here.
  if (!association.reflection.isBelongsTo) throw new RailsError("NoMethodError", "undefined method 'updated?'");
  if (association.updated) {
    const key = record.get(options.primaryKey ?? record.model.keyName);
    if (!sameValue(owner.fetch(foreignKey), key)) owner.set(foreignKey, key);
    association.markLoaded();
  }
  return saved || !autosave;
}
