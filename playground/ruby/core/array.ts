import { splat, toArray, toInt, toText, tryArray, tryConvert } from "../convert.ts";
import { unsupported } from "../errors.ts";
import { methods } from "../native.ts";
import type { Runtime } from "../runtime.ts";
import { hashKey, RRange, RString, truthy, type Value } from "../values.ts";
import { size, unique } from "./enumerable.ts";
import { iterators, REnumerator } from "./iteration.ts";
import { guardCycle, joinTexts, linear } from "./metering.ts";
import { span } from "./range.ts";

export function slice(rt: Runtime, self: Value[], index: Value, count?: Value): Value | undefined {
  if (index instanceof REnumerator) throw unsupported("Slicing with a step");
  if (count === undefined && !(index instanceof RRange)) return self.at(toInt(rt, index));
  const picked = span(rt, self.length, index, count);
  if (picked) rt.budget.chargeCollection(picked[1]);
  return picked && self.slice(picked[0], picked[0] + picked[1]);
}

export function flatten(rt: Runtime, self: Value[], depth = -1, into: Value[] = []): Value[] {
  const walk = () => {
    for (const element of self) {
      const inner = depth === 0 ? null : tryArray(rt, element);
      rt.budget.charge();
      if (inner) flatten(rt, inner, depth - 1, into);
      else rt.budget.checkCollection(into.push(element));
    }
    return into;
  };
  if (depth >= 0) return walk();
  return guardCycle(rt, "flatten", self, walk, () => {
    throw rt.error("ArgumentError", "tried to flatten recursive array");
  });
}

export function join(rt: Runtime, self: Value[], separator: string): string {
  const show = (element: Value) => {
    const text = element instanceof RString ? element : tryConvert(rt, element, "to_str");
    const inner = text === null ? tryArray(rt, element) : null;
    return inner ? join(rt, inner, separator) : rt.toS(text ?? element);
  };
  return guardCycle(
    rt,
    "join",
    self,
    () => joinTexts(rt, self, show, separator),
    () => {
      throw rt.error("ArgumentError", "recursive array join");
    },
  );
}

/** Follows the remaining keys of a `dig`. */
export function digInto(rt: Runtime, value: Value | undefined, keys: Value[]): Value {
  if (value === undefined || value === null || keys.length === 0) return value ?? null;
  if (rt.respondsTo(value, "dig")) return rt.send(value, "dig", keys);
  throw rt.error("TypeError", `${rt.classOf(value).displayName} does not have #dig method`);
}

/** Ruby compares short arrays with `==` or `eql?` one by one, and longer ones through `hash`. */
function membership(rt: Runtime, other: Value): (element: Value) => boolean {
  const elements = toArray(rt, other);
  rt.budget.chargeCollection(elements.length);
  const keys = new Set(elements.map(hashKey));
  return (element) => keys.has(hashKey(element));
}

function without(rt: Runtime, self: Value[], others: Value[]): Value[] {
  const tests = others.map((other) => membership(rt, other));
  return self.filter((element) => !tests.some((has) => has(element)));
}

const common = (rt: Runtime, self: Value[], others: Value[]) =>
  unique(
    rt,
    others.reduce<Value[]>((kept, other) => kept.filter(membership(rt, other)), self),
  );

function combinations(
  rt: Runtime,
  pool: Value[],
  count: number,
  ordered: boolean,
  visit: (chosen: Value[]) => unknown,
  chosen: Value[] = [],
) {
  rt.budget.charge(4 + pool.length + chosen.length);
  if (chosen.length === count) visit([...chosen]);
  if (chosen.length >= count) return;
  for (const [at, element] of pool.entries()) {
    combinations(rt, ordered ? pool.toSpliced(at, 1) : pool.slice(at + 1), count, ordered, visit, [...chosen, element]);
  }
}

export const ARRAY_ACCESS = methods<Value[]>({
  "size length": (_rt, self) => self.length,
  "empty?": (_rt, self) => self.length === 0,
  "to_a to_ary deconstruct": (_rt, self) => self,
  "[] slice 1..2": (rt, self, [index, count]) => slice(rt, self, index, count),
  "at 1": (rt, self, [index]) => self.at(toInt(rt, index)),
  "dig 1..": (rt, self, [index, ...keys]) => digInto(rt, self.at(toInt(rt, index)), keys),
  "first 0..1": (rt, self, [count]) =>
    count === undefined ? self[0] : slice(rt, self, 0, size(rt, count, "negative array size")),
  "last 0..1": (rt, self, [count]) =>
    count === undefined
      ? self.at(-1)
      : slice(rt, self, Math.max(0, self.length - size(rt, count, "negative array size")), self.length),
  "fetch 1..2": (rt, self, [index, fallback], block) => {
    const element = self.at(toInt(rt, index));
    if (element !== undefined) return element;
    if (block || fallback !== undefined) return block ? block.call(index) : fallback;
    throw rt.error(
      "IndexError",
      `index ${toInt(rt, index)} outside of array bounds: ${0 - self.length}...${self.length}`,
    );
  },
  "values_at 0..": (rt, self, indexes) =>
    indexes
      .flatMap((index) => (index instanceof RRange ? splat(rt, index) : [index]))
      .map((index) => self.at(toInt(rt, index)) ?? null),
});

export const ARRAY = linear(
  methods<Value[]>({
    "inspect to_s": (rt, self) =>
      `[${guardCycle(
        rt,
        "inspect",
        self,
        () => joinTexts(rt, self, (element) => rt.inspect(element)),
        () => "...",
      )}]`,
    "join 0..1": (rt, self, [separator = null]) => join(rt, self, separator === null ? "" : toText(rt, separator)),
    "== 1": (rt, self, [other]) => {
      if (!Array.isArray(other)) return rt.respondsTo(other, "to_ary") && rt.equal(other, self);
      const same = () => self.every((element, at) => rt.equal(element, other[at] ?? null));
      return self.length === other.length && guardCycle(rt, "==", self, same, () => true);
    },
    "<=> 1": (rt, self, [other]) => {
      if (!Array.isArray(other)) return null;
      for (const [at, element] of self.slice(0, other.length).entries()) {
        const order = rt.send(element, "<=>", [other[at] ?? null]);
        if (order !== 0) return order;
      }
      return Math.sign(self.length - other.length);
    },

    "+ 1": (rt, self, [other]) => self.concat(toArray(rt, other)),
    "- 1": without,
    "difference 0..": without,
    "& 1": common,
    "intersection 0..": (rt, self, others) => (others.length > 0 ? common(rt, self, others) : [...self]),
    "intersect? 1": (rt, self, [other]) => self.some(membership(rt, other)),
    "| 1": (rt, self, [other]) => unique(rt, self.concat(toArray(rt, other))),
    "union 0..": (rt, self, others) => others.reduce((all, other) => rt.send(all, "|", [other]), unique(rt, self)),
    "* 1": (rt, self, [factor]) => {
      if (factor instanceof RString) return join(rt, self, factor.value);
      const length = self.length * size(rt, factor, "argument must not be negative");
      rt.budget.chargeCollection(length);
      return Array.from({ length }, (_, at) => self[at % self.length] ?? null);
    },

    reverse: (_rt, self) => self.toReversed(),
    "rotate 0..1": (rt, self, [count = 1]) =>
      self.slice(toInt(rt, count) % self.length).concat(self.slice(0, toInt(rt, count) % self.length)),
    "flatten 0..1": (rt, self, [depth]) => flatten(rt, self, toInt(rt, depth ?? -1)),
    "index 0..1": (rt, self, args, block) => rt.send(self, "find_index", args, block),
    "rindex 0..1": (rt, self, [sought], block) => {
      if (sought === undefined && !block) return new REnumerator(self, "rindex", []);
      const at = self.findLastIndex((element) =>
        sought === undefined ? truthy(block?.call(element)) : rt.equal(element, sought),
      );
      return at < 0 ? null : at;
    },
    "assoc 1": (rt, self, [key]) =>
      self.find((pair) => Array.isArray(pair) && pair.length > 0 && rt.equal(pair[0] ?? null, key)),
    transpose: (rt, self) => {
      const rows = self.map((row) => toArray(rt, row));
      const [first = []] = rows;
      const odd = rows.find((row) => row.length !== first.length);
      if (odd) throw rt.error("IndexError", `element size differs (${odd.length} should be ${first.length})`);
      rt.budget.chargeCollection(rows.length * first.length);
      return first.map((_, at) => rows.map((row) => row[at] ?? null));
    },
    "product 0..": (rt, self, others, block) => {
      if (block) throw unsupported("`product` with a block");
      let rows = self.map((element) => [element]);
      for (const column of others.map((other) => toArray(rt, other))) {
        rt.budget.chargeCollection(rows.length * column.length * (others.length + 4));
        rows = rows.flatMap((row) => column.map((element) => [...row, element]));
      }
      return rows;
    },
  }),
);

export const ARRAY_ITERATORS = iterators<Value[]>({
  each: (rt, self, _args, block) => {
    for (const element of self) {
      rt.budget.charge();
      block.apply([element]);
    }
    return self;
  },
  each_index: (_rt, self, _args, block) => {
    for (const index of self.keys()) block.call(index);
    return self;
  },
  "combination 1": (rt, self, [count], block) => {
    combinations(rt, self, toInt(rt, count), false, (chosen) => block.call(chosen));
    return self;
  },
  "permutation 0..1": (rt, self, [count], block) => {
    combinations(rt, self, toInt(rt, count ?? self.length), true, (chosen) => block.call(chosen));
    return self;
  },
});

export const ARRAY_CONSTRUCTOR = methods({
  "new 0..2": (rt, self, [length = 0, filler = null], block) => {
    if (self !== rt.classNamed("Array")) throw unsupported("A subclass of Array");
    if (Array.isArray(length)) return rt.send(length, "dup");
    rt.budget.chargeCollection(size(rt, length, "negative array size"));
    return Array.from({ length: toInt(rt, length) }, (_, index) => (block ? block.call(index) : filler));
  },
  "[] 0..": (_rt, _self, elements) => [...elements],
});
