import { Keyword, textOf } from "./attributes/values.ts";
import { RailsError } from "./errors.ts";
import type { Model } from "./model.ts";
import type { ModelRecord } from "./record/record.ts";

export type OwnMethod = (...args: unknown[]) => unknown;

/** What Active Record needs from the language that the models are written in. */
export interface Host {
  /** The record's method of this name, where the model's author wrote one: an own `destroy`, a hand-written writer. */
  ownMethod(record: ModelRecord, name: string): OwnMethod | undefined;
  /** Calls a method that Active Record has no meaning for, raising as the language does where there is none. */
  send(record: ModelRecord, name: string): unknown;
  /** Runs the body, and tells whether it ended without `throwAbort`. */
  catchAbort(body: () => void): boolean;
  throwAbort(): never;
  /** Whether what was thrown leaves a block without being an error, as `throw`, `break` and `return` do. */
  isJump(thrown: unknown): boolean;
  isError(thrown: unknown, rubyClass: string): boolean;
  inspect(value: unknown): string;
  className(value: unknown): string;
  toJson(value: unknown): string;
  /** The `table_name_prefix` of a module around the model. */
  tablePrefix(model: Model): string | undefined;
}

const ABORT = Symbol("abort");

/** The host of models that are declared in TypeScript. */
export const PLAIN_HOST: Host = {
  ownMethod: () => undefined,
  send(record, name) {
    throw new RailsError("NoMethodError", `undefined method '${name}' for an instance of ${record.model.name}`);
  },
  catchAbort(body) {
    try {
      body();
      return true;
    } catch (thrown) {
      if (thrown === ABORT) return false;
      throw thrown;
    }
  },
  throwAbort() {
    throw ABORT;
  },
  isJump: (thrown) => thrown === ABORT,
  isError: (thrown, rubyClass) => thrown instanceof RailsError && thrown.rubyClass === rubyClass,
  inspect(value) {
    if (Array.isArray(value)) return `[${value.map(PLAIN_HOST.inspect).join(", ")}]`;
    if (value instanceof Keyword) return `:${value}`;
    return value === null ? "nil" : typeof value === "string" ? JSON.stringify(value) : textOf(value);
  },
  className: (value) => (value === null || value === undefined ? "NilClass" : value.constructor.name),
  toJson: (value) => JSON.stringify(value),
  tablePrefix: () => undefined,
};
