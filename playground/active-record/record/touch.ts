import type { AttributeSet } from "../attributes/attribute-set.ts";
import type { Instant } from "../attributes/values.ts";
import { recordError } from "../errors.ts";
import { polymorphicModel } from "../inheritance.ts";
import type { Reflection } from "../reflection/reflection.ts";
import { optionAtWork, recordOperation } from "../trace/causes.ts";
import { refuseReadonly, refuseReadonlyAttribute, updateRow } from "./own-row.ts";
import { ModelRecord } from "./record.ts";
import { applyChanges } from "./saving.ts";
import { withTransaction } from "./transaction-state.ts";

function refuseUnpersisted(record: ModelRecord): void {
  if (record.isPersisted()) return;
  throw recordError(
    "ActiveRecordError",
    "Cannot touch on a new or destroyed record object. Consider using persisted?, new_record?, or destroyed? before touching.",
  );
}

const isUntouchable = ({ model }: ModelRecord) => model.database.untouchable.some((other) => model.inherits(other));

export function touchRecord(record: ModelRecord, given: readonly string[], time?: Instant, deferred = false) {
  const { model, deferredTouch } = record;
  if (isUntouchable(record)) return null;
  const names = [...new Set([...model.layout.updateTimestamps, ...given, ...(deferredTouch?.names ?? [])])];
  const touch = () => {
    refuseUnpersisted(record);
    refuseReadonly(record);
    for (const name of names) refuseReadonlyAttribute(record, name);
    if (names.length === 0) return true;
    record.updatedInTransaction = touchRow(record, names, time ?? model.database.clock(), deferred) === 1;
    return record.updatedInTransaction;
  };
  const status = model.database.journal.within(
    () => recordOperation(record, "touch"),
    () => withTransaction(record, () => model.callbacks.run("touch", record, touch)),
  );
  if (!deferredTouch?.names.length) return status;
  record.deferredTouch = null;
  return [null, null];
}

/** Saves the timestamps alone: other changes stay unsaved. */
function touchRow(record: ModelRecord, names: readonly string[], time: Instant, deferred: boolean): number {
  const { lockingColumn } = record.model.layout;
  const touched = lockingColumn ? [...names, lockingColumn] : names;
  for (const name of names) record.set(name, time);
  const count = updateRow(record, names, "touch");
  const { attributes } = record;
  if (deferred) {
    for (const name of touched) attributes.clearChange(name);
    return count;
  }
  const unsaved = [...attributes.changes()].filter(([name]) => !touched.includes(name));
  for (const [name, [before]] of unsaved) attributes.set(name, before);
  applyChanges(record);
  for (const [name, [, after]] of unsaved) record.attributes.set(name, after);
  return count;
}

/** Touches once, just before the commit, however many children ask for it. */
export function touchLater(record: ModelRecord, extra: readonly string[]): void {
  const { model } = record;
  if (isUntouchable(record)) return;
  refuseUnpersisted(record);
  const names = [...new Set([...(record.deferredTouch?.names ?? model.layout.updateTimestamps), ...extra])];
  const time = model.database.clock();
  record.deferredTouch = { names, time, cause: model.database.journal.currentFrame };
  for (const name of names) {
    record.set(name, time);
    record.attributes.clearChange(name);
  }
  model.database.transactions.enrol(record);
  for (const reflection of model.reflections.values()) {
    if (!reflection.options.touch) continue;
    if (reflection.isBelongsTo) touchParent(record, reflection, record.attributes);
    else touchChild(record, reflection);
  }
}

export function touchDeferredAttributes(record: ModelRecord): void {
  const { deferredTouch } = record;
  if (!deferredTouch?.names.length || !record.isPersisted()) return;
  record.model.database.journal.resume(deferredTouch.cause, () =>
    record.dispatch("touch", [], () => touchRecord(record, [], deferredTouch.time, true)),
  );
}

const extraColumns = ({ options: { touch } }: Reflection) => (typeof touch === "string" ? [touch] : []);

function touchAsParent(parent: ModelRecord, extra: readonly string[]): void {
  const { traits, clock } = parent.model.database;
  if (traits.touchesParent === "before_commit") touchLater(parent, extra);
  else if (traits.touchesParent === "at_once") parent.touch(...extra);
  else {
    for (const name of [...parent.model.layout.updateTimestamps, ...extra]) parent.set(name, clock());
    parent.saveOrRaise();
  }
}

/** `belongs_to touch:`, which also touches the parent that the record has just left. */
export function touchParent(record: ModelRecord, reflection: Reflection, changes: AttributeSet | null): void {
  const { foreignKey, foreignType, name } = reflection;
  const former = (column: string) => (changes?.changedNames().includes(column) ? changes.original(column) : null);
  record.model.database.journal.within(
    () => optionAtWork("touch", record, reflection),
    () => {
      const formerId = former(foreignKey);
      if (formerId !== null) {
        const model = foreignType
          ? polymorphicModel(record.model, former(foreignType) ?? record.get(foreignType))
          : reflection.klass;
        const left = model.findBy(new Map([[reflection.associationPrimaryKey(model), formerId]]));
        if (left) touchAsParent(left, extraColumns(reflection));
      }
      const parent = record.send(name);
      if (parent instanceof ModelRecord && parent.isPersisted()) touchAsParent(parent, extraColumns(reflection));
    },
  );
}

/** `has_one touch:`. */
export function touchChild(record: ModelRecord, reflection: Reflection): void {
  record.model.database.journal.within(
    () => optionAtWork("touch", record, reflection),
    () => {
      const child = record.send(reflection.name);
      if (child instanceof ModelRecord && child.isPersisted()) child.touch(...extraColumns(reflection));
    },
  );
}
