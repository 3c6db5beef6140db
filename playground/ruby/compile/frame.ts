import type { Nesting } from "../constants.ts";
import { Jump } from "../errors.ts";
import type { RModule } from "../module.ts";
import type { Visibility } from "../native.ts";
import type { RProc } from "../proc.ts";
import type { Runtime } from "../runtime.ts";
import type { Value } from "../values.ts";

/** Compiled Ruby. */
export type Code = (frame: Frame) => Value;

/** Where constants are looked up and where `def` defines. */
export interface DefinitionScope {
  readonly nesting: Nesting | null;
  /** Null means the singleton class of `self`. */
  readonly definee: RModule | null;
  visibility: Visibility | "module_function";
}

/** What `super` and `__method__` refer to. */
export interface MethodIdentity {
  readonly name: string;
  readonly owner: RModule;
}

/** One run of a method, a block, a class body or a section. */
export class Frame {
  readonly self: Value;
  readonly locals: Value[];
  readonly definitions: DefinitionScope;
  /** For a block, the frame that it was written in. */
  readonly outer: Frame | null;
  method: MethodIdentity | null;
  /** What `yield` calls. */
  block: RProc | null;
  /** For a block that is not run as a lambda: `return` and `break` pass through such a frame. */
  proc: RProc | null = null;
  finished = false;

  constructor(self: Value, localCount: number, definitions: DefinitionScope, outer: Frame | null = null) {
    this.self = self;
    this.locals = [];
    for (let slot = 0; slot < localCount; slot++) this.locals.push(null);
    this.definitions = definitions;
    this.outer = outer;
    this.method = outer ? outer.method : null;
    this.block = outer ? outer.block : null;
  }

  up(depth: number): Frame {
    return depth === 0 || !this.outer ? this : this.outer.up(depth - 1);
  }
}

export type Binder = (frame: Frame, args: Value[], block: RProc | null) => void;

/** Binds the arguments and runs the body, within the limits, and leaves the caller's position as it was. */
export function enter(rt: Runtime, frame: Frame, bind: Binder, body: Code, args: Value[], block: RProc | null): Value {
  const { site, depth, lastMatch } = rt;
  rt.budget.charge(1 + (frame.locals.length >> 2));
  if (depth >= rt.budget.limits.depth) throw rt.error("SystemStackError", "stack level too deep");
  rt.depth = depth + 1;
  try {
    bind(frame, args, block);
    return body(frame);
  } catch (jump) {
    if (jump instanceof Jump && jump.target === frame) return jump.value;
    throw rt.translate(jump);
  } finally {
    frame.finished = true;
    rt.depth = depth;
    rt.site = site;
    if (!frame.outer) rt.lastMatch = lastMatch;
  }
}
