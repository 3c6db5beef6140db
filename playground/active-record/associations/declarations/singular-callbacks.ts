/** The callbacks behind `counter_cache:`, `touch:`, `default:` and a required association. */
import type { Callback } from "../../callbacks.ts";
import type { Model } from "../../model.ts";
import { countingAssociation } from "../../record/counters.ts";
import type { ModelRecord } from "../../record/record.ts";
import { touchChild, touchParent } from "../../record/touch.ts";
import { counterColumn } from "../../reflection/counters.ts";
import type { Reflection } from "../../reflection/reflection.ts";
import { isMissing } from "../../validations/presence.ts";
import type { BelongsToAssociation } from "../belongs-to-association.ts";

const savedChanges = (record: ModelRecord) => Boolean(record.lastSave?.changedNames().length);
const after = (run: (record: ModelRecord) => unknown, applies?: Callback["applies"]): Callback => ({
  kind: "after",
  run,
  applies,
});

const asOption = (callback: Callback, { name, options }: Reflection): Callback => ({
  ...callback,
  macro: "touch",
  isOption: true,
  name,
  at: options.at,
});

export function addBelongsToCallbacks(model: Model, reflection: Reflection): void {
  const { callbacks, settings, database } = model;
  const { name, options } = reflection;
  const associationOf = (record: ModelRecord) => record.association(name) as BelongsToAssociation;
  const column = counterColumn(reflection);
  if (column !== null) {
    const moveCount = (record: ModelRecord) => {
      const association = countingAssociation(record, name);
      if (!association.targetChangedInLastSave) return;
      association.updateCounter(1);
      association.leaveFormerCounter();
    };
    callbacks.add("update", after(moveCount));
    const counted = database.modelNamed(reflection.className)?.settings;
    if (counted) counted.counterColumns = [...counted.counterColumns, column];
    settings.countedAssociations = [...new Set([...settings.countedAssociations, name])];
  }
  if (options.touch) {
    const touchSaved = (record: ModelRecord) => touchParent(record, reflection, record.lastSave);
    const touchUnsaved = (record: ModelRecord) => touchParent(record, reflection, record.attributes);
    // With a counter cache, the counter's own UPDATE does the touching whenever the count changes.
    if (column !== null) {
      callbacks.add(
        "update",
        after((record) => associationOf(record).targetChangedInLastSave || touchSaved(record), savedChanges),
      );
    } else {
      callbacks.add("create", after(touchSaved, savedChanges));
      callbacks.add("update", after(touchSaved, savedChanges));
      callbacks.add("destroy", asOption(after(touchUnsaved), reflection));
    }
    callbacks.add("touch", after(touchUnsaved));
  }
  const fallback = options.default;
  if (fallback) {
    const fillIn = (record: ModelRecord) =>
      associationOf(record).reader() ?? associationOf(record).writer(fallback(record));
    callbacks.add("validation", { kind: "before", run: fillIn });
  }
}

export function addHasOneTouch({ callbacks }: Model, reflection: Reflection): void {
  const touch = (record: ModelRecord) => touchChild(record, reflection);
  const forgetAbsence = (record: ModelRecord) => {
    const association = record.association(reflection.name);
    if (association.isLoaded && association.targets.length === 0) association.reset();
  };
  callbacks.add("create", after(touch, savedChanges));
  callbacks.add(
    "commit",
    after(forgetAbsence, (record) => record.isPersisted() && record.wasNewBeforeCommit),
  );
  callbacks.add("update", after(touch, savedChanges));
  callbacks.add("destroy", asOption(after(touch), reflection));
  callbacks.add("touch", after(touch));
}

export function isRequired({ isBelongsTo, options, model }: Reflection): boolean {
  if (options.required !== undefined || !isBelongsTo) return options.required === true;
  return options.optional === undefined ? model.settings.belongsToRequired : !options.optional;
}

export function requirePresence({ callbacks }: Model, reflection: Reflection): void {
  if (!isRequired(reflection)) return;
  const { name, isBelongsTo, foreignType } = reflection;
  const keys = isBelongsTo ? [reflection.foreignKey, ...(foreignType ? [foreignType] : [])] : [];
  callbacks.add("validate", {
    kind: "before",
    // A key that is set and unchanged is trusted, even where it points at nothing.
    applies: (record) =>
      !isBelongsTo || keys.some((key) => record.get(key) === null || record.attributes.isChanged(key)),
    run(record) {
      if (isMissing(record, name, record.send(name))) record.errors.add(name, "blank", { messageOf: "required" });
    },
  });
}
