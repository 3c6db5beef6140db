import { RHash } from "../hash.ts";
import { type MethodTable, mapMethods } from "../native.ts";
import type { Runtime } from "../runtime.ts";
import { RString, type Value } from "../values.ts";

function chargeFor(rt: Runtime, value: Value): void {
  if (value instanceof RString) rt.budget.chargeString(value.value.length);
  else if (Array.isArray(value)) rt.budget.chargeCollection(value.length);
  else if (value instanceof RHash) {
    rt.budget.checkCollection(value.size);
    rt.budget.charge(8);
    for (const [key] of value) rt.budget.chargeKey(key);
  }
}

/** For methods whose work grows with the receiver or the result: both are charged, and the result's size is checked. */
export const linear = (table: MethodTable): MethodTable =>
  mapMethods(table, (method) => ({
    ...method,
    invoke(rt, self, args, block) {
      const result = method.invoke(rt, self, args, block);
      rt.budget.charge(2);
      chargeFor(rt, self);
      if (result !== self) chargeFor(rt, result);
      return result;
    },
  }));

const walking = new WeakMap<Runtime, Map<string, Set<Value>>>();

/** Runs `walk`, or `onCycle` where the same operation has already entered this value. */
export function guardCycle<T>(rt: Runtime, operation: string, value: Value, walk: () => T, onCycle: () => T): T {
  const operations = walking.get(rt) ?? new Map<string, Set<Value>>();
  const open = operations.get(operation) ?? new Set();
  walking.set(rt, operations.set(operation, open));
  if (open.has(value)) return onCycle();
  open.add(value);
  try {
    return walk();
  } finally {
    open.delete(value);
  }
}

/** Joins texts, stopping as soon as the result would pass the limit. */
export function joinTexts<T>(rt: Runtime, items: Iterable<T>, show: (item: T) => string, separator = ", "): string {
  let text: string | undefined;
  for (const item of items) {
    text = text === undefined ? show(item) : text + separator + show(item);
    rt.budget.checkString(text.length);
    rt.budget.charge();
  }
  return text ?? "";
}
