import type { CollectionAssociation } from "../associations/collection-association.ts";
import { textOf } from "../attributes/values.ts";
import { recordError } from "../errors.ts";
import { optionAtWork, recordOperation } from "../trace/causes.ts";
import { countingAssociation } from "./counters.ts";
import { deleteRow, refuseReadonly, staleError } from "./own-row.ts";
import type { ModelRecord } from "./record.ts";
import { withTransaction } from "./transaction-state.ts";

export function freeze(record: ModelRecord): void {
  // Freezing builds every attribute, so a later use no longer changes their order.
  record.attributes.names();
  record.attributes.frozen = true;
}

function markDestroyed(record: ModelRecord): ModelRecord {
  record.destroyed = true;
  record.previouslyNew = false;
  freeze(record);
  return record;
}

export function deleteRecord(record: ModelRecord): ModelRecord {
  return record.model.database.journal.within(
    () => recordOperation(record, "delete"),
    () => {
      if (record.isPersisted()) deleteRow(record, false);
      return markDestroyed(record);
    },
  );
}

/** Gives the record; true where its destroy was already under way; false or null where it was refused. */
export function destroyRecord(record: ModelRecord): ModelRecord | boolean | null {
  const { journal } = record.model.database;
  return journal.within(
    () => recordOperation(record, "destroy"),
    () => {
      const status = withTransaction(record, () => destroyWithCallbacks(record));
      if (!status) journal.markHalted();
      return status;
    },
  );
}

export function destroyOrRaise(record: ModelRecord, destroy = () => record.destroy()): ModelRecord {
  if (destroy()) return record;
  const { model, dependentRefusal } = record;
  record.dependentRefusal = null;
  throw (
    dependentRefusal ??
    recordError(
      "RecordNotDestroyed",
      `Failed to destroy ${model.name} with ${model.keyName}=${textOf(record.id)}`,
      record,
    )
  );
}

function destroyWithCallbacks(record: ModelRecord): ModelRecord | boolean | null {
  const { callbacks, database } = record.model;
  try {
    // A cycle of dependents ends here. As in Rails, passing through also lowers the flag.
    if (record.destroying) return true;
    record.destroying = true;
    return callbacks.run("destroy", record, () => {
      refuseReadonly(record);
      removeJoinTableRows(record);
      record.destroyedInTransaction ||= record.isPersisted() && destroyRow(record) > 0;
      return markDestroyed(record);
    });
  } catch (thrown) {
    if (!database.host.isError(thrown, "ActiveRecord::RecordNotDestroyed")) throw thrown;
    record.dependentRefusal = thrown;
    return false;
  } finally {
    record.destroying = false;
  }
}

function removeJoinTableRows(record: ModelRecord): void {
  for (const { middle, name } of record.model.settings.joinTableCleanUps) {
    const { reflection } = record.association(middle);
    record.model.database.journal.within(
      () => optionAtWork("dependent", record, reflection),
      () => {
        const association = record.association(name) as CollectionAssociation;
        association.removeLinksWithOwner(record.association(middle) as CollectionAssociation);
      },
    );
  }
}

function destroyRow(record: ModelRecord): number {
  const { layout, database } = record.model;
  const { countsBeforeDelete } = database.traits;
  if (countsBeforeDelete) lowerCounters(record);
  const count = deleteRow(record, true);
  if (count > 0 && !countsBeforeDelete) lowerCounters(record);
  if (layout.lockingColumn && count !== 1) throw staleError(record, "destroy");
  return count;
}

function lowerCounters(record: ModelRecord): void {
  for (const name of record.model.settings.countedAssociations) {
    const association = countingAssociation(record, name);
    // The counter of the owner that is taking this record with it is left alone.
    if (record.destroyedByAssociation?.foreignKey !== association.reflection.foreignKey) association.updateCounter(-1);
  }
}
