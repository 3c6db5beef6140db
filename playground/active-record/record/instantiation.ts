import { type Attributes, isBlank, toMap, type Value } from "../attributes/values.ts";
import { RailsError } from "../errors.ts";
import { subclassFor, typeConditionColumn } from "../inheritance.ts";
import type { Model } from "../model.ts";
import { findByKeyOrRaise } from "../relation/finders.ts";
import { withDefaultScope } from "../relation/scoping.ts";
import { ModelRecord } from "./record.ts";

/** Sees a record before its `after_find` and `after_initialize` callbacks do. */
export type Configure = (record: ModelRecord) => unknown;

function typeColumnOf(model: Model): string | null {
  const column = model.settings.inheritanceColumn;
  return column !== null && model.layout.types.has(column) ? column : null;
}

function classToBuild(model: Model, attributes: ReadonlyMap<string, unknown>): Model {
  const column = typeColumnOf(model);
  if (column === null) return model;
  const candidates = [
    attributes.get(column),
    model.scoping.current?.attributesForCreate().get(column),
    model.baseClass === model ? model.layout.defaults().get(column) : null,
  ];
  return subclassFor(
    model,
    candidates.find((name) => !isBlank(name)),
  );
}

export function newRecord(model: Model, given?: Attributes | null, configure?: Configure): ModelRecord {
  if (model.abstract) {
    throw new RailsError("NotImplementedError", `${model.name} is an abstract class and cannot be instantiated.`);
  }
  const attributes = toMap(given);
  const subclass = classToBuild(model, attributes);
  if (subclass !== model) return newRecord(subclass, attributes, configure);
  const record = new ModelRecord(model, model.layout.defaults(), true);
  // Rails looks the key up now, and not in some later transaction.
  void model.primaryKey;
  const typeColumn = typeConditionColumn(model);
  if (typeColumn) record.set(typeColumn, model.name);
  if (model.scoping.isScoped) record.assign(model.all().attributesForCreate());
  record.assign(attributes);
  configure?.(record);
  model.callbacks.run("initialize", record);
  return record;
}

export function instantiate(base: Model, columns: readonly string[], row: readonly Value[], configure?: Configure) {
  const typeColumn = typeColumnOf(base);
  const model = typeColumn === null ? base : subclassFor(base, row[columns.indexOf(typeColumn)]);
  const record = new ModelRecord(model, model.layout.fromRow(columns, row), false);
  configure?.(record);
  model.callbacks.run("find", record);
  model.callbacks.run("initialize", record);
  return record;
}

/** A new record with the same values, but no id, timestamps or associations. */
export function duplicate(original: ModelRecord): ModelRecord {
  const { model } = original;
  const { timestamps, lockingColumn } = model.layout;
  const asItStands = model.database.traits.dupKeepsUnpersistedState && !original.isPersisted();
  const attributes = asItStands ? original.attributes.withValuesOf(original.attributes) : model.layout.defaults();
  const record = new ModelRecord(model, attributes, true);
  // Ruby's `dup` copies instance variables, and Rails resets none of these.
  const { markedReadonly, markedForDestruction, destroyedByAssociation, jobsAfterCommit } = original;
  Object.assign(record, { markedReadonly, markedForDestruction, destroyedByAssociation, jobsAfterCommit });
  for (const name of original.attributes.names()) {
    if (name !== model.primaryKey && name !== lockingColumn && !timestamps.includes(name)) {
      attributes.set(name, original.get(name));
    } else if (asItStands && name === lockingColumn && original.destroyed) {
      // Rails blanks the version, and then forgets that change in the original instead of the copy.
      attributes.set(name, null);
    } else if (asItStands) {
      attributes.set(name, name === lockingColumn ? 0 : null);
      attributes.clearChange(name);
    }
  }
  model.callbacks.run("initialize", record);
  return record;
}

/** The same row as an instance of another class. The two share their attributes until either is saved. */
export function becomes(original: ModelRecord, model: Model): ModelRecord {
  const record = new ModelRecord(model, original.attributes, original.isNew);
  record.destroyed = original.destroyed;
  record.errors.entries = [...original.errors.entries];
  model.callbacks.run("initialize", record);
  return record;
}

export function reload(record: ModelRecord, lock = false): void {
  const { model } = record;
  record.markedForDestruction = false;
  record.destroyedByAssociation = null;
  const rows = withDefaultScope(model.unscoped(), true).with({ lock });
  const fresh = model.scoping.within(rows, () => findByKeyOrRaise(rows, record.id));
  record.takeAssociationsOf(fresh);
  record.attributes = fresh.attributes;
  record.isNew = record.previouslyNew = false;
  record.lastSave = null;
}
