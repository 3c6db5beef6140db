import { type Attributes, isTruthy } from "../attributes/values.ts";
import { recordError } from "../errors.ts";
import { recordOperation } from "../trace/causes.ts";
import { recordInvalid } from "../validations/validate.ts";
import { countingAssociation } from "./counters.ts";
import {
  insertRow,
  ownRow,
  refuseReadonly,
  refuseReadonlyAttribute,
  refuseUnsaved,
  updateRow,
  writeColumns,
} from "./own-row.ts";
import type { ModelRecord } from "./record.ts";
import { withTransaction } from "./transaction-state.ts";

export interface SaveOptions {
  validate?: boolean;
  context?: string | null;
  touch?: boolean;
}

/** Options that the host passes to an overriding method as keywords. */
export class NamedArguments {
  readonly values: object;
  constructor(values: object) {
    this.values = values;
  }
}

export const saveOptionsFor = (options: SaveOptions): unknown[] =>
  Object.keys(options).length ? [new NamedArguments(options)] : [];

/** False where a validation or callback refused; null where something raised `ActiveRecord::Rollback`. */
export function saveRecord(record: ModelRecord, raises: boolean, options: SaveOptions = {}): boolean | null {
  const { journal, host } = record.model.database;
  const { afterWrite } = record;
  record.afterWrite = null;
  const save = () => {
    if (options.validate !== false && !record.isValid(options.context)) {
      if (raises) throw recordInvalid(record);
      return false;
    }
    try {
      const saved = createOrUpdate(record, options.touch ?? true, afterWrite);
      if (saved || !raises) return saved;
    } catch (thrown) {
      if (raises || !host.isError(thrown, "ActiveRecord::RecordInvalid")) throw thrown;
      return false;
    }
    throw recordError("RecordNotSaved", "Failed to save the record", record);
  };
  return journal.within(
    () => recordOperation(record, "save"),
    () => withTransaction(record, save),
  );
}

/** Assigns inside the transaction, since an association's writer may write at once. */
export function updateRecord(record: ModelRecord, attributes: Attributes, raises: boolean): boolean | null {
  return withTransaction(record, () => {
    record.dispatch("assign_attributes", [attributes], () => record.assign(attributes));
    const own = record.model.database.host.ownMethod(record, raises ? "save!" : "save");
    return own ? isTruthy(own()) : saveRecord(record, raises);
  });
}

function createOrUpdate(record: ModelRecord, touch: boolean, afterWrite: (() => void) | null): boolean | null {
  return record.model.callbacks.run("save", record, () => {
    refuseReadonly(record);
    if (record.isDestroyed()) return false;
    return (record.isNew ? create(record, afterWrite) : update(record, touch, afterWrite)) !== false;
  });
}

function create(record: ModelRecord, afterWrite: (() => void) | null) {
  const { callbacks, settings, layout, database } = record.model;
  for (const name of settings.recordsTimestamps ? layout.timestamps : []) {
    if (record.get(name) === null) record.set(name, database.clock());
  }
  return callbacks.run("create", record, () => {
    insertRow(record);
    record.isNew = false;
    record.previouslyNew = true;
    afterWrite?.();
    for (const name of settings.countedAssociations) countingAssociation(record, name).updateCounter(1);
    applyChanges(record);
    return true;
  });
}

function update(record: ModelRecord, touch: boolean, afterWrite: (() => void) | null) {
  const { callbacks, settings, layout, database } = record.model;
  const stamp = () => {
    if (!touch || !settings.recordsTimestamps || !record.hasChanges) return;
    for (const name of layout.updateTimestamps)
      if (!record.attributes.isChanged(name)) record.set(name, database.clock());
  };
  const isWritable = (name: string) =>
    layout.columns.get(name)?.generated === false &&
    !settings.readonlyAttributes.includes(name) &&
    !settings.counterColumns.includes(name);
  stamp();
  return callbacks.run("update", record, () => {
    stamp();
    const names = record.attributes.changedNames().filter(isWritable);
    record.updatedInTransaction = names.length === 0 || updateRow(record, names, "update") === 1;
    record.previouslyNew = false;
    afterWrite?.();
    applyChanges(record);
    return true;
  });
}

export function applyChanges(record: ModelRecord): void {
  record.lastSave = record.attributes;
  record.attributes = record.attributes.settled();
}

/** One UPDATE, with no callbacks, validations or timestamps. */
export function updateColumns(record: ModelRecord, given: ReadonlyMap<string, unknown>): boolean {
  const { aliases } = record.model.settings;
  refuseUnsaved(record);
  refuseReadonly(record);
  const values = new Map(Array.from(given, ([name, value]) => [aliases.get(name) ?? name, value]));
  for (const name of values.keys()) refuseReadonlyAttribute(record, name);
  const row = ownRow(record);
  for (const [name, value] of values) {
    record.set(name, value);
    record.attributes.clearChange(name);
  }
  return writeColumns(record, [...values.keys()], row) === 1;
}
