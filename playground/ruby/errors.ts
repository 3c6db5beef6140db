import type { RModule } from "./module.ts";
import type { Site, SourceRange } from "./source.ts";
import { RObject, type Value } from "./values.ts";

export class RException extends RObject {
  /** Null until one is given: the message is then the class's name. */
  message: Value = null;
  cause: Value = null;
  /** Where it was first raised. */
  site: Pick<Site, "range"> | null = null;
  /** What readers such as `NameError#name` and `RecordInvalid#record` give. */
  readonly details = new Map<string, Value>();

  constructor(klass: RModule, message: Value = null) {
    super(klass);
    this.message = message;
  }
}

/** A Ruby exception on its way up. */
export class RubyError extends Error {
  readonly exception: RException;

  constructor(exception: RException) {
    super();
    this.exception = exception;
  }

  get rubyClass(): string {
    return this.exception.dispatch.realClass.displayName;
  }

  /** Ruby's `message`, which the reader may have overridden. */
  override get message(): string {
    return this.exception.dispatch.runtime.messageOf(this.exception);
  }

  get at(): SourceRange | undefined {
    return this.exception.site?.range;
  }

  isA(className: string): boolean {
    return this.exception.dispatch.ancestors.some((ancestor) => ancestor.name === className);
  }
}

/** Ends the run. No `rescue` catches it and no `ensure` runs, since what they would do is unknown. */
export abstract class Halt extends Error {
  abstract readonly rubyClass: string;
  /** Filled in as it leaves the innermost native method. */
  at: SourceRange | undefined;

  constructor(message: string, at?: SourceRange) {
    super(message);
    this.at = at;
  }
}

/** Real Ruby would do something here that this evaluator does not cover. */
export class Unsupported extends Halt {
  readonly rubyClass = "Unsupported";
}

export class LimitExceeded extends Halt {
  readonly rubyClass = "LimitExceeded";
}

/** @example throw unsupported("String#unpack") */
export const unsupported = (what: string) => new Unsupported(`${what} is not covered by the instant engine.`);

/** A non-local exit: `return`, `break`, `next`, `retry` or `throw`. Not an Error, as a stack trace is slow to take. */
export class Jump {
  readonly kind: "return" | "break" | "next" | "retry" | "throw";
  /** What it leaves: a frame, a loop, or for `throw` the tag. */
  readonly target: unknown;
  readonly value: Value;

  constructor(kind: Jump["kind"], target: unknown, value: Value) {
    this.kind = kind;
    this.target = target;
    this.value = value;
  }
}
