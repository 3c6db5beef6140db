/** Saving, removing and validating a record. These are Rails' own versions, which the reader's reach by `super`. */

import { addNumbers } from "../../../active-record/attributes/numbers.ts";
import { Instant, isValue, type Value as Stored } from "../../../active-record/attributes/values.ts";
import { assignAttribute } from "../../../active-record/record/assignment.ts";
import { hasChangesForAutosave } from "../../../active-record/record/autosave.ts";
import { increment, incrementInMemory } from "../../../active-record/record/counters.ts";
import { deleteRecord, destroyOrRaise, destroyRecord } from "../../../active-record/record/destruction.ts";
import { becomes, reload } from "../../../active-record/record/instantiation.ts";
import { refuseReadonlyAttribute } from "../../../active-record/record/own-row.ts";
import type { ModelRecord } from "../../../active-record/record/record.ts";
import { type SaveOptions, saveRecord, updateColumns } from "../../../active-record/record/saving.ts";
import { touchLater, touchRecord } from "../../../active-record/record/touch.ts";
import { underwent, withTransaction } from "../../../active-record/record/transaction-state.ts";
import { type Touch, touchValues } from "../../../active-record/relation/modification.ts";
import { recordInvalid, validate } from "../../../active-record/validations/validate.ts";
import { toModule } from "../../../ruby/constants.ts";
import {
  asKeywords,
  type Keywords,
  methods,
  needBlock,
  RHash,
  type Runtime,
  sym,
  symbolHash,
  toName,
  truthy,
  unsupported,
  type Value,
} from "../../../ruby/index.ts";
import { modelOf } from "../bridge.ts";
import { attributesFrom, fromRuby, namesFrom, toRuby } from "../convert.ts";
import { eventNamed } from "../model/callbacks.ts";
import type { RRecord } from "../peers.ts";
import { reflectionIn, wrapAssociation, wrapReflection } from "../reflection.ts";
import { wrapErrors } from "./errors.ts";

function contextFrom(rt: Runtime, value: Value | undefined): string | null {
  if (Array.isArray(value)) throw unsupported("Several validation contexts at once");
  return value === undefined || value === null ? null : toName(rt, value);
}

const saveOptions = (rt: Runtime, keywords: Keywords): SaveOptions => ({
  validate: keywords.get("validate") !== false,
  context: contextFrom(rt, keywords.get("context")),
  touch: !keywords.has("touch") || truthy(keywords.get("touch")),
});

export function touchFrom(rt: Runtime, value: Value | undefined): Touch {
  if (value instanceof RHash || (Array.isArray(value) && value.at(-1) instanceof RHash))
    throw unsupported("`touch:` with a time");
  return value === true || (truthy(value) && namesFrom(rt, value));
}

export function amountFrom(rt: Runtime, value: Value = 1, sign: 1 | -1 = 1): Stored {
  const amount = fromRuby(rt, value);
  if (!isValue(amount) || !rt.isA(value, "Numeric")) throw unsupported("Counting by anything but a number");
  return addNumbers(0, amount, sign);
}

export function timeFrom(rt: Runtime, value: Value | undefined): Instant | undefined {
  const time = fromRuby(rt, value ?? null);
  if (time === null || time instanceof Instant) return time ?? undefined;
  throw unsupported("`time:` with anything but a Time");
}

function update(rt: Runtime, self: RRecord, attributes: Value, save: string): Value {
  return withTransaction(self.host, () => {
    rt.send(self, "assign_attributes", [attributes]);
    return rt.send(self, save);
  });
}

function updateAttribute(rt: Runtime, self: RRecord, name: string, value: Value, save: string): Value {
  refuseReadonlyAttribute(self.host, name);
  if (!rt.respondsTo(self, `${name}=`)) return rt.send(self, `${name}=`, [value]);
  assignAttribute(self.host, name, fromRuby(rt, value));
  return rt.send(self, save, [asKeywords(symbolHash({ validate: false }))]);
}

function writeColumns(rt: Runtime, record: ModelRecord, given: Map<string, unknown>): boolean {
  const values = new Map(given);
  if (record.model.database.traits.updateColumnsTakesTouch && values.has("touch")) {
    const touch = touchFrom(rt, toRuby(rt, values.get("touch")));
    values.delete("touch");
    for (const [name, time] of touchValues(record.model, touch)) if (!values.has(name)) values.set(name, time);
  }
  return updateColumns(record, values);
}

function lock(rt: Runtime, self: RRecord): RRecord {
  const { host } = self;
  if (!host.isPersisted()) return self;
  if (host.hasChanges) {
    const names = host.attributes
      .changedNames()
      .map((name) => `"${name}"`)
      .join(", ");
    throw rt.error(
      "RuntimeError",
      `Locking a record with unpersisted changes is not supported. Use \`save\` to persist the changes, or \`reload\` to discard them explicitly. Changed attributes: ${names}.`,
    );
  }
  reload(host, true);
  return self;
}

const counting = (sign: 1 | -1) => ({
  inMemory: (rt: Runtime, self: RRecord, [name, by]: Value[]) => {
    incrementInMemory(self.host, rt.toS(name ?? null), amountFrom(rt, by, sign));
    return self;
  },
  saved: (rt: Runtime, self: RRecord, [name, by]: Value[], _block: unknown, keywords: Keywords) => {
    increment(self.host, rt.toS(name ?? null), amountFrom(rt, by, sign), touchFrom(rt, keywords.get("touch")));
    return self;
  },
});

export const PERSISTENCE_METHODS = methods<RRecord>({
  "new_record?": (_rt, { host }) => host.isNew,
  "persisted?": (_rt, { host }) => host.persisted,
  "destroyed?": (_rt, { host }) => host.destroyed,
  "previously_new_record?": (_rt, { host }) => host.previouslyNew,
  "previously_persisted?": (_rt, { host }) => !host.isNew && host.isDestroyed(),
  "readonly?": (_rt, { host }) => host.markedReadonly,
  "readonly!": (_rt, { host }) => {
    host.markedReadonly = true;
    return true;
  },

  delete: (rt, { host }) => toRuby(rt, deleteRecord(host)),
  destroy: (rt, { host }) => toRuby(rt, destroyRecord(host)),
  "destroy!": (rt, self) => {
    let status: Value = null;
    destroyOrRaise(self.host, () => {
      status = rt.send(self, "destroy");
      return truthy(status);
    });
    return status;
  },
  mark_for_destruction: (_rt, { host }) => {
    host.markedForDestruction = true;
    return true;
  },
  "marked_for_destruction?": (_rt, { host }) => host.markedForDestruction,
  _destroy: (rt, self) => rt.send(self, "marked_for_destruction?"),
  destroyed_by_association: (rt, { host }) =>
    host.destroyedByAssociation && wrapReflection(rt, host.destroyedByAssociation),
  "destroyed_by_association= 1": (_rt, { host }, [reflection]) => {
    host.destroyedByAssociation = reflectionIn(reflection);
  },
  "changed_for_autosave?": (_rt, { host }) => hasChangesForAutosave(host),

  "save validate: context: touch: ...": (rt, { host }, _args, _block, keywords) =>
    saveRecord(host, false, saveOptions(rt, keywords)),
  "save! validate: context: touch: ...": (rt, { host }, _args, _block, keywords) =>
    saveRecord(host, true, saveOptions(rt, keywords)),
  "update 1": (rt, self, [attributes]) => update(rt, self, attributes, "save"),
  "update! 1": (rt, self, [attributes]) => update(rt, self, attributes, "save!"),
  "update_attribute 2": (rt, self, [name, value]) => updateAttribute(rt, self, rt.toS(name), value, "save"),
  "update_attribute! 2": (rt, self, [name, value]) => updateAttribute(rt, self, rt.toS(name), value, "save!"),
  "update_column 2": (rt, self, [name, value]) => rt.send(self, "update_columns", [new RHash([[name, value]])]),
  "update_columns 1": (rt, { host }, [attributes]) => writeColumns(rt, host, attributesFrom(rt, attributes)),
  "increment 1..2": counting(1).inMemory,
  "decrement 1..2": counting(-1).inMemory,
  "increment! 1..2 touch:": counting(1).saved,
  "decrement! 1..2 touch:": counting(-1).saved,
  "toggle 1": (rt, self, [name]) => {
    self.host.set(rt.toS(name), !truthy(rt.send(self, `${rt.toS(name)}?`)));
    return self;
  },
  "toggle! 1": (rt, self, [name]) =>
    rt.send(rt.send(self, "toggle", [name]), "update_attribute", [name, rt.send(self, "[]", [name])]),
  "touch 0.. time:": (rt, { host }, names, _block, keywords) =>
    touchRecord(host, namesFrom(rt, names), timeFrom(rt, keywords.get("time"))),
  "touch_later 0..": (rt, { host }, names) => touchLater(host, namesFrom(rt, names)),
  "reload 0..1": (_rt, self, [options]) => {
    reload(self.host, options instanceof RHash && truthy(options.option("lock")));
    return self;
  },
  "lock! 0..1": lock,
  "with_lock 0..1": (rt, self, _args, block) =>
    self.host.model.database.transaction(() => {
      lock(rt, self);
      return needBlock(rt, block).call();
    }),
  "transaction 0..1": (rt, self, args, block) => rt.send(rt.classOf(self), "transaction", args, block),
  with_transaction_returning_status: (rt, { host }, _args, block) =>
    withTransaction(host, () => needBlock(rt, block).call()),
  "private: transaction_include_any_action? 1": (rt, { host }, [actions]) =>
    namesFrom(rt, actions).some((action) => underwent(host, action)),
  "run_callbacks 1": (rt, { host }, [given], block) => {
    const event = eventNamed(toName(rt, given));
    const { callbacks } = host.model;
    return block || callbacks.has(event)
      ? callbacks.run<Value>(event, host, block ? () => block.call() : undefined)
      : null;
  },

  "valid? validate 0..1": (rt, { host }, [context]) => validate(host, contextFrom(rt, context)),
  "invalid? 0..1": (rt, { host }, [context]) => !host.isValid(contextFrom(rt, context)),
  "validate! 0..1": (rt, { host }, [context]) => {
    if (!host.isValid(contextFrom(rt, context))) throw recordInvalid(host);
    return true;
  },
  validation_context: (_rt, { host }) => (host.validationContext === null ? null : sym(host.validationContext)),
  errors: (rt, { host }) => wrapErrors(rt, host.errors),

  "becomes 1": (rt, { host }, [klass]) => toRuby(rt, becomes(host, modelOf(toModule(rt, klass)))),
  "association 1": (rt, { host }, [name]) => wrapAssociation(rt, host.association(toName(rt, name))),
  "association_cached? 1": (rt, { host }, [name]) => host.cachedAssociation(toName(rt, name)) !== undefined,
});
