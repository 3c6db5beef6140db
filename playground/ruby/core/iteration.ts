import { Jump } from "../errors.ts";
import {
  type Args,
  type Keywords,
  type MethodTable,
  mapMethods,
  methods,
  type NativeBody,
  type NativeResult,
} from "../native.ts";
import { nativeProc, type RProc } from "../proc.ts";
import type { Runtime } from "../runtime.ts";
import { RBasic, type Value } from "../values.ts";

/** A call that is waiting for its block. */
export class REnumerator extends RBasic {
  readonly receiver: Value;
  readonly method: string;
  readonly args: Value[];
  /** How many times `next` has been called. */
  position = 0;

  constructor(receiver: Value, method: string, args: Value[]) {
    super();
    this.receiver = receiver;
    this.method = method;
    this.args = args;
  }

  get builtin() {
    return "Enumerator";
  }
}

type IteratorBody<Self> = (rt: Runtime, self: Self, args: Args, block: RProc, keywords: Keywords) => NativeResult;

/** Like `methods`, for those that give an Enumerator when they are called without a block. */
export const iterators = <Self = Value>(bodies: Readonly<Record<string, IteratorBody<Self>>>): MethodTable =>
  mapMethods(methods(bodies as Record<string, NativeBody<Self>>), (method) => ({
    ...method,
    invoke: (rt, self, args, block) =>
      block ? method.invoke(rt, self, args, block) : new REnumerator(self, method.name, args),
  }));

/** Several values yielded at once count as one element. */
export const pack = (yielded: Value[]): Value => (yielded.length > 1 ? yielded : (yielded[0] ?? null));

/** `yielded` is the element before packing. Returning true stops the walk. */
export type Visitor = (element: Value, yielded: Value[]) => unknown;

/** Walks anything that has `each`. */
export function each(rt: Runtime, collection: Value, visit: Visitor): void {
  if (Array.isArray(collection)) {
    for (const element of collection) {
      rt.budget.charge();
      if (visit(element, [element]) === true) return;
    }
    return;
  }
  const block: RProc = nativeProc((yielded) => {
    rt.budget.charge();
    if (visit(pack(yielded), yielded) === true) throw new Jump("break", block, null);
    return null;
  });
  try {
    rt.send(collection, "each", [], block);
  } catch (jump) {
    if (!(jump instanceof Jump && jump.target === block)) throw jump;
  }
}

/** For methods such as `chars`, which give a list, or with a block yield it and give their receiver. */
export function listOrYield(rt: Runtime, self: Value, list: Value[], block: RProc | null): Value {
  if (block) each(rt, list, (element) => void block.call(element));
  return block ? self : list;
}

/** Gathers what `visit` adds, within the limits. */
export function gather(
  rt: Runtime,
  collection: Value,
  visit: (add: (value: Value) => void, ...element: Parameters<Visitor>) => unknown,
): Value[] {
  const values: Value[] = [];
  const add = (value: Value) => rt.budget.checkCollection(values.push(value));
  each(rt, collection, (element, yielded) => visit(add, element, yielded));
  return values;
}

/** A fresh array of everything that `each` yields. */
export const entries = (rt: Runtime, collection: Value): Value[] =>
  gather(rt, collection, (add, element) => add(element));
