/** What a record remembers so that a rollback can restore it, and a commit can tell what happened to it. */
import type { AttributeSet } from "../attributes/attribute-set.ts";
import { isTruthy, sameValue, type Value } from "../attributes/values.ts";
import { rollback } from "../errors.ts";
import type { ModelRecord } from "./record.ts";

export interface StateAtBegin {
  id: Value;
  isNew: boolean;
  previouslyNew: boolean;
  destroyed: boolean;
  frozen: boolean;
  attributes: AttributeSet;
  level: number;
}

/** Runs the body in a transaction, which rolls back where the body gives false or nil. */
export function withTransaction<T>(record: ModelRecord, body: () => T): T | null {
  const { callbacks, database } = record.model;
  const { transactions } = database;
  const eagerly =
    !transactions.isOpen || callbacks.has("commit") || callbacks.has("rollback") || callbacks.has("before_commit");
  let status: T | null = null;
  transactions.run(() => {
    transactions.enrol(record, eagerly);
    remember(record);
    status = body();
    if (!isTruthy(status)) throw rollback();
  });
  return status;
}

function remember(record: ModelRecord): void {
  const { id, isNew, previouslyNew, destroyed, attributes } = record;
  record.stateAtBegin ??= { id, isNew, previouslyNew, destroyed, attributes, frozen: attributes.frozen, level: 0 };
  record.stateAtBegin.level++;
  record.wasNewBeforeCommit = !record.committing && record.stateAtBegin.isNew;
}

export const triggersCallbacks = (record: ModelRecord): boolean =>
  ((record.wasNewBeforeCommit || record.updatedInTransaction) && record.isPersisted()) ||
  (record.destroyedInTransaction && record.isDestroyed());

/** Whether an `on:` action describes what the transaction did to the record. */
export function underwent(record: ModelRecord, action: string): boolean {
  if (action === "create") return record.isPersisted() && record.wasNewBeforeCommit;
  if (action === "destroy") return record.destroyedInTransaction;
  return !(record.wasNewBeforeCommit || record.isDestroyed()) && record.updatedInTransaction;
}

export function committed(record: ModelRecord, withCallbacks: boolean): void {
  record.stateAtBegin = null;
  try {
    if (!withCallbacks) return;
    record.committing = true;
    record.model.callbacks.run("commit", record);
  } finally {
    record.committing = record.updatedInTransaction = record.destroyedInTransaction = false;
  }
}

export function rolledBack(record: ModelRecord, fully: boolean, withCallbacks: boolean): void {
  try {
    if (withCallbacks) record.model.callbacks.run("rollback", record);
  } finally {
    const state = record.stateAtBegin;
    if (state && (fully || state.level <= 1)) restore(record, state);
    if (state && --state.level < 1) record.stateAtBegin = null;
    if (fully) record.updatedInTransaction = record.destroyedInTransaction = false;
  }
}

function restore(record: ModelRecord, state: StateAtBegin): void {
  record.isNew = state.isNew;
  record.previouslyNew = state.previouslyNew;
  record.destroyed = state.destroyed;
  record.attributes = state.attributes.withValuesOf(record.attributes);
  record.lastSave = null;
  if (!sameValue(record.id, state.id)) record.attributes.set(record.model.keyName, state.id);
  record.attributes.frozen = state.frozen;
}
