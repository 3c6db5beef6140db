import { toInt, toName, tryArray, typeName } from "../convert.ts";
import { publicSend } from "../dispatch.ts";
import { RHash } from "../hash.ts";
import { methods } from "../native.ts";
import type { RProc } from "../proc.ts";
import type { Runtime } from "../runtime.ts";
import { float, hashKey, RFloat, truthy, type Value } from "../values.ts";
import { isReal, numberOf } from "./arithmetic.ts";
import { compare } from "./comparable.ts";
import { each, entries, gather, REnumerator, type Visitor } from "./iteration.ts";

const caseEqual = (rt: Runtime, pattern: Value, value: Value) => truthy(rt.send(pattern, "===", [value]));

/** How many elements pass the test of `any?` and its like, counting no further than `enough`. */
function countMatches(
  rt: Runtime,
  self: Value,
  pattern: Value | undefined,
  block: RProc | null,
  enough: number,
  wanted = true,
) {
  let count = 0;
  each(rt, self, (element, yielded) => {
    const passes =
      pattern === undefined ? truthy(block ? block.apply(yielded) : element) : caseEqual(rt, pattern, element);
    return passes === wanted && ++count >= enough;
  });
  return count;
}

function findIndex(rt: Runtime, self: Value, matches: Visitor): number | null {
  let [index, found] = [-1, false];
  each(rt, self, (element, yielded) => {
    index++;
    found = matches(element, yielded) === true;
    return found;
  });
  return found ? index : null;
}

export function size(rt: Runtime, value: Value, problem: string): number {
  const count = toInt(rt, value);
  if (count < 0) throw rt.error("ArgumentError", problem);
  return count;
}

function take(rt: Runtime, self: Value, count: number): Value[] {
  let taken = 0;
  if (count === 0) return [];
  return gather(rt, self, (add, element) => {
    add(element);
    return ++taken >= count;
  });
}

/** Sorts in place. Ruby's sort is not stable, so it may order equal elements otherwise. */
export const sortBy = <T>(rt: Runtime, items: T[], key: (item: T) => Value, block: RProc | null = null) =>
  items.sort((later, earlier) => -compare(rt, key(earlier), key(later), block));

/** The least elements, or with a `sign` of -1 the greatest. */
export function extreme<T>(
  rt: Runtime,
  items: T[],
  key: (item: T) => Value,
  sign: number,
  block: RProc | null = null,
): T | undefined {
  let best = items[0];
  for (const item of items.slice(1))
    if (best !== undefined && sign * compare(rt, key(item), key(best), block) < 0) best = item;
  return best;
}

function minimum(
  rt: Runtime,
  self: Value,
  count: Value | undefined,
  sign: number,
  block: RProc | null,
): Value | undefined {
  const elements = entries(rt, self);
  if (count === undefined || count === null) return extreme(rt, elements, (element) => element, sign, block);
  const sorted = sortBy(rt, elements, (element) => element, block);
  return (sign > 0 ? sorted : sorted.reverse()).slice(0, size(rt, count, `negative size (${rt.inspect(count)})`));
}

/** Floats are added with Kahan-Babuška compensation, as in Ruby. */
function sum(rt: Runtime, self: Value, initial: Value, block: RProc | null): Value {
  let [total, error] = [initial, 0];
  const settled = () => (total instanceof RFloat && error !== 0 ? float(total.value + error) : total);
  each(rt, self, (element) => {
    const term = block ? block.call(element) : element;
    const exact = isReal(total) && isReal(term) && (total instanceof RFloat || term instanceof RFloat);
    const [a, b] = exact && isReal(total) && isReal(term) ? [numberOf(total), numberOf(term)] : [Number.NaN, 0];
    if (Number.isFinite(a + b)) {
      error += Math.abs(a) >= Math.abs(b) ? a - (a + b) + b : b - (a + b) + a;
      total = float(a + b);
    } else [total, error] = [rt.send(settled(), "+", [term]), 0];
  });
  return settled();
}

function inject(rt: Runtime, self: Value, args: Value[], block: RProc | null): Value | undefined {
  const operator = block && args.length < 2 ? undefined : args.at(-1);
  if (!block && operator === undefined)
    throw rt.error("ArgumentError", "wrong number of arguments (given 0, expected 1..2)");
  let memo = args.length > (operator === undefined ? 0 : 1) ? args[0] : undefined;
  each(rt, self, (element) => {
    if (memo === undefined) memo = element;
    else
      memo =
        operator === undefined ? block?.call(memo, element) : publicSend(rt, memo, toName(rt, operator), [element]);
  });
  return memo;
}

export function unique(rt: Runtime, self: Value, block: RProc | null = null): Value[] {
  const seen = new Set<unknown>();
  return gather(rt, self, (add, element, yielded) => {
    const key = hashKey(block ? block.apply(yielded) : element);
    if (!seen.has(key)) add(element);
    seen.add(key);
  });
}

export function toPair(rt: Runtime, element: Value): [Value, Value] {
  const pair = tryArray(rt, element);
  if (!pair) throw rt.error("TypeError", `wrong element type ${typeName(rt, element)} (expected array)`);
  if (pair.length !== 2)
    throw rt.error("ArgumentError", `element has wrong array length (expected 2, was ${pair.length})`);
  return [pair[0] ?? null, pair[1] ?? null];
}

const grep = (rt: Runtime, self: Value, pattern: Value, block: RProc | null, wanted: boolean) =>
  gather(
    rt,
    self,
    (add, element) => caseEqual(rt, pattern, element) === wanted && add(block ? block.call(element) : element),
  );

export const ENUMERABLE = methods({
  "to_a entries": entries,
  "first 0..1": (rt, self, [count]) =>
    count === undefined ? take(rt, self, 1)[0] : take(rt, self, size(rt, count, "attempt to take negative size")),
  "take 1": (rt, self, [count]) => take(rt, self, size(rt, count, "attempt to take negative size")),
  "drop 1": (rt, self, [count]) => entries(rt, self).slice(size(rt, count, "attempt to drop negative size")),
  "include? member? 1": (rt, self, [sought]) => findIndex(rt, self, (element) => rt.equal(element, sought)) !== null,
  "find_index 0..1": (rt, self, [sought], block) => {
    if (sought !== undefined) return findIndex(rt, self, (element) => rt.equal(element, sought));
    return block
      ? findIndex(rt, self, (_, yielded) => truthy(block.apply(yielded)))
      : new REnumerator(self, "find_index", []);
  },
  "count 0..1": (rt, self, [sought], block) => {
    let count = 0;
    each(rt, self, (element, yielded) => {
      if (sought === undefined ? !block || truthy(block.apply(yielded)) : rt.equal(element, sought)) count++;
    });
    return count;
  },

  "any? 0..1": (rt, self, [pattern], block) => countMatches(rt, self, pattern, block, 1) > 0,
  "none? 0..1": (rt, self, [pattern], block) => countMatches(rt, self, pattern, block, 1) === 0,
  "one? 0..1": (rt, self, [pattern], block) => countMatches(rt, self, pattern, block, 2) === 1,
  "all? 0..1": (rt, self, [pattern], block) => countMatches(rt, self, pattern, block, 1, false) === 0,
  "grep 1": (rt, self, [pattern], block) => grep(rt, self, pattern, block, true),
  "grep_v 1": (rt, self, [pattern], block) => grep(rt, self, pattern, block, false),

  sort: (rt, self, _args, block) => sortBy(rt, entries(rt, self), (element) => element, block),
  "min 0..1": (rt, self, [count], block) => minimum(rt, self, count, 1, block),
  "max 0..1": (rt, self, [count], block) => minimum(rt, self, count, -1, block),
  minmax: (rt, self, _args, block) => {
    const elements = entries(rt, self);
    return [1, -1].map((sign) => minimum(rt, elements, undefined, sign, block) ?? null);
  },
  "sum 0..1": (rt, self, [initial = 0], block) => sum(rt, self, initial, block),
  "inject reduce 0..2": inject,
  uniq: (rt, self, _args, block) => unique(rt, self, block),
  compact: (rt, self) => entries(rt, self).filter((element) => element !== null),
  tally: (rt, self) => {
    const counts = new RHash();
    each(rt, self, (element) => counts.set(element, Number(counts.get(element) ?? 0) + 1));
    return counts;
  },
  to_h: (rt, self, _args, block) => {
    const hash = new RHash();
    each(rt, self, (element, yielded) => hash.set(...toPair(rt, block ? block.apply(yielded) : element)));
    return hash;
  },
  to_set: (rt, self, _args, block) => rt.send(rt.classNamed("Set"), "new", [self], block),
  "zip 0..": (rt, self, others, block) => {
    const elements = entries(rt, self);
    rt.budget.chargeCollection(elements.length * others.length);
    const columns = others.map((other) => {
      if (rt.respondsTo(other, "each")) return tryArray(rt, other) ?? take(rt, other, elements.length);
      throw rt.error("TypeError", `wrong argument type ${rt.classOf(other).displayName} (must respond to :each)`);
    });
    const rows = elements.map((element, at) => [element, ...columns.map((column) => column[at] ?? null)]);
    if (!block) return rows;
    for (const row of rows) block.call(row);
    return null;
  },
});
