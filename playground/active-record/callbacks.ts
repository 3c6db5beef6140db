import type { Model } from "./model.ts";
import type { ModelRecord } from "./record/record.ts";
import { recordRef } from "./trace/causes.ts";
import type { CallbackEntry, SkippedEntry, SourceRange } from "./trace/events.ts";
import { asDeclared, skippedEntry } from "./trace/skipped.ts";

export type CallbackEvent =
  | "initialize"
  | "find"
  | "touch"
  | "validate"
  | "validation"
  | "save"
  | "create"
  | "update"
  | "destroy"
  | "before_commit"
  | "commit"
  | "rollback"
  /** An event that the model defines for itself. */
  | `own:${string}`;

export type CallbackKind = "before" | "around" | "after";
export type Condition = (record: ModelRecord) => boolean;

export interface Callback {
  kind: CallbackKind;
  /** An around callback calls `proceed` to run what it wraps. */
  run(record: ModelRecord, proceed: () => unknown): unknown;
  /** The method that it names. A later callback of the same kind and name replaces it. */
  name?: string;
  /** How it was declared: `after_destroy`, `dependent`. Absent for Active Record's own plumbing. */
  macro?: string;
  /** It stands for an option of an association, which `name` then names. */
  isOption?: boolean;
  /** The actions or validation contexts that it is limited to, and the test for them. */
  on?: readonly string[];
  applies?: Condition;
  conditions?: readonly Condition[];
  at?: SourceRange;
}

/** One level of a chain: what runs before and after, and the around callback that wraps the next level. */
interface Level {
  before: Callback[];
  after: Callback[];
  around?: Callback;
  inner?: Level;
}

const NOTHING = () => undefined;

/** A model's callback chains, with Active Support's order and halting. */
export class Callbacks {
  private readonly model: Model;
  private readonly chains: Map<CallbackEvent, readonly Callback[]>;
  private readonly compiled = new Map<CallbackEvent, Level>();

  constructor(model: Model, inherited?: Callbacks) {
    this.model = model;
    this.chains = new Map(inherited?.chains);
  }

  has(event: CallbackEvent): boolean {
    return Boolean(this.chains.get(event)?.length);
  }

  /** After callbacks always go to the front, and run from the back: so they run in the order of declaration. */
  add(event: CallbackEvent, callback: Callback, prepend = false): void {
    const replaces = (other: Callback) =>
      callback.name !== undefined &&
      !callback.isOption &&
      !other.isOption &&
      other.name === callback.name &&
      other.kind === callback.kind;
    this.rewrite(event, (chain) => {
      const others = chain.filter((other) => !replaces(other));
      return prepend || callback.kind === "after" ? [callback, ...others] : [...others, callback];
    });
  }

  /** Changes a chain here and in every subclass. */
  rewrite(event: CallbackEvent, change: (chain: readonly Callback[]) => readonly Callback[]): void {
    for (const { callbacks } of [this.model, ...this.model.descendants]) {
      callbacks.chains.set(event, change(callbacks.chains.get(event) ?? []));
      callbacks.compiled.delete(event);
    }
  }

  events(): CallbackEvent[] {
    return [...this.chains.keys()];
  }

  inRunningOrder(event: CallbackEvent): Callback[] {
    const chain = this.chains.get(event) ?? [];
    return [...chain.filter(({ kind }) => kind !== "after"), ...chain.filter(({ kind }) => kind === "after").reverse()];
  }

  /** Gives the body's value; false where a before callback halted, and null where an around callback never proceeded. */
  run<T>(event: CallbackEvent, record: ModelRecord, body?: () => T): T | boolean | null {
    const chain = this.chains.get(event);
    if (!chain?.length) return body ? body() : true;
    const { host } = this.model.database;
    let halted = false;
    let value: T | boolean | null = null;

    const admits = (callback: Callback): boolean => {
      if (halted) return this.skip(event, callback, "halted");
      if (callback.applies && !callback.applies(record)) return false;
      return (callback.conditions?.every((holds) => holds(record)) ?? true) || this.skip(event, callback, "condition");
    };
    const enter = ({ before, around, inner, after }: Level): T | boolean | null => {
      for (const callback of before) {
        if (admits(callback)) halted = !this.invoke(callback, record, NOTHING, host.catchAbort);
      }
      if (!around || !inner) value = !halted && (body ? body() : true);
      else if (admits(around)) this.invoke(around, record, () => enter(inner));
      else enter(inner);
      for (const callback of after) {
        if (admits(callback) && (value !== false || event === "validation")) this.invoke(callback, record, NOTHING);
      }
      return value;
    };
    return enter(this.levels(event, chain));
  }

  private invoke(
    callback: Callback,
    record: ModelRecord,
    proceed: () => unknown,
    guard?: (body: () => void) => boolean,
  ) {
    const { journal } = this.model.database;
    const { macro, name, at } = callback;
    let proceeded = false;
    const call = () => {
      if (guard) return guard(() => callback.run(record, proceed));
      callback.run(record, () => {
        proceeded = true;
        return proceed();
      });
      return true;
    };
    if (!macro || callback.isOption || !journal.isRecording) return call();
    const ref = recordRef(record);
    return journal.within(
      () => ({ kind: "callback", label: name ? `${macro} :${name}` : macro, record: ref, at }),
      () => {
        const entry = journal.add<CallbackEntry>({ callback: macro, name, record: ref, at });
        const completed = call();
        if (!completed) entry.halted = true;
        if (!completed || (callback.kind === "around" && !proceeded)) journal.markHalted();
        return completed;
      },
    );
  }

  private skip(event: CallbackEvent, callback: Callback, reason: SkippedEntry["reason"]): false {
    if (callback.macro && (event === "destroy" || event === "commit")) {
      this.model.database.journal.add(skippedEntry(this.model, asDeclared(callback), reason));
    }
    return false;
  }

  private levels(event: CallbackEvent, chain: readonly Callback[]): Level {
    let level = this.compiled.get(event);
    if (level) return level;
    level = { before: [], after: [] };
    for (const callback of chain.toReversed()) {
      if (callback.kind === "around") level = { before: [], after: [], around: callback, inner: level };
      else if (callback.kind === "before") level.before.unshift(callback);
      else level.after.push(callback);
    }
    this.compiled.set(event, level);
    return level;
  }
}
