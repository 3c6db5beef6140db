import type { RModule } from "./module.ts";
import type { Site } from "./source.ts";
import { RBasic, type Value } from "./values.ts";

/** How a block runs when it is not simply called. */
export interface Rebinding {
  self: Value;
  /** Where `def` defines. Null means the singleton class of `self`. */
  definee?: RModule | null;
  /** The block is the body of this method, by `define_method`. */
  method?: { name: string; owner: RModule };
}

export abstract class RProc extends RBasic {
  abstract readonly lambda: boolean;
  /** As Ruby's `Proc#arity`. */
  abstract readonly arity: number;
  /** The block's `range` and `text`. Null for a native proc or `&:symbol`. */
  abstract readonly site: Site | null;

  get builtin() {
    return "Proc";
  }

  /** Runs code in the scope where the block was written, as `eval` with its binding does. */
  evaluate?(code: string): Value;

  abstract apply(args: Value[], block?: RProc | null, rebinding?: Rebinding): Value;

  call(...args: Value[]): Value {
    return this.apply(args);
  }

  instanceExec(self: Value, args: Value[] = [], block: RProc | null = null): Value {
    return this.apply(args, block, { self, definee: null });
  }

  classExec(module: RModule, args: Value[] = []): Value {
    return this.apply(args, null, { self: module, definee: module });
  }
}

/** `self` is given only under `instance_exec` and its like. */
export type NativeBlock = (args: Value[], block: RProc | null, self: Value | undefined) => Value | undefined;

class NativeProc extends RProc {
  readonly lambda: boolean;
  readonly arity: number;
  readonly site = null;
  readonly #body: NativeBlock;

  constructor(body: NativeBlock, arity: number, lambda: boolean) {
    super();
    this.#body = body;
    this.arity = arity;
    this.lambda = lambda;
  }

  apply(args: Value[], block: RProc | null = null, rebinding?: Rebinding): Value {
    return this.#body(args, block, rebinding?.self) ?? null;
  }
}

/** A block or proc whose body is the host's. */
export const nativeProc = (body: NativeBlock, arity = -1, lambda = false): RProc => new NativeProc(body, arity, lambda);
