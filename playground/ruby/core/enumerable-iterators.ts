import { toInt, tryArray } from "../convert.ts";
import { unsupported } from "../errors.ts";
import { RHash } from "../hash.ts";
import { methods } from "../native.ts";
import type { RProc } from "../proc.ts";
import type { Runtime } from "../runtime.ts";
import { RSymbol, truthy, type Value } from "../values.ts";
import { extreme, size, sortBy } from "./enumerable.ts";
import { askSize, deferred } from "./enumerator.ts";
import { each, entries, gather, iterators, REnumerator } from "./iteration.ts";

type Keyed = [key: Value, element: Value];

const keyed = (rt: Runtime, self: Value, block: RProc): Keyed[] =>
  entries(rt, self).map((element) => [block.call(element), element]);

const sortedBy = (rt: Runtime, self: Value, block: RProc) =>
  sortBy(rt, keyed(rt, self, block), ([key]) => key).map(([, element]) => element);

function extremeBy(rt: Runtime, self: Value, count: Value | undefined, sign: number, block: RProc): Value | undefined {
  if (count === undefined || count === null) return extreme(rt, keyed(rt, self, block), ([key]) => key, sign)?.[1];
  const sorted = sortedBy(rt, self, block);
  return (sign > 0 ? sorted : sorted.reverse()).slice(0, size(rt, count, `negative size (${rt.inspect(count)})`));
}

function positive(rt: Runtime, value: Value, problem: string): number {
  const count = toInt(rt, value);
  if (count <= 0) throw rt.error("ArgumentError", problem);
  return count;
}

export const ENUMERABLE_ITERATORS = iterators({
  "map collect": (rt, self, _args, block) => gather(rt, self, (add, _, yielded) => add(block.apply(yielded))),
  "flat_map collect_concat": (rt, self, _args, block) =>
    gather(rt, self, (add, _, yielded) => {
      const result = block.apply(yielded);
      const values = tryArray(rt, result) ?? [result];
      rt.budget.charge(values.length >> 1);
      for (const value of values) add(value);
    }),
  filter_map: (rt, self, _args, block) =>
    gather(rt, self, (add, _, yielded) => {
      const result = block.apply(yielded);
      if (truthy(result)) add(result);
    }),
  "select filter find_all": (rt, self, _args, block) =>
    gather(rt, self, (add, element) => truthy(block.call(element)) && add(element)),
  reject: (rt, self, _args, block) => gather(rt, self, (add, element) => !truthy(block.call(element)) && add(element)),
  "find detect": (rt, self, _args, block) => {
    let found: Value | undefined;
    each(rt, self, (element) => {
      if (truthy(block.call(element))) found = element;
      return found !== undefined;
    });
    return found;
  },
  take_while: (rt, self, _args, block) =>
    gather(rt, self, (add, element, yielded) => !truthy(block.apply(yielded)) || add(element)),
  drop_while: (rt, self, _args, block) => {
    let dropping = true;
    return gather(rt, self, (add, element) => {
      dropping &&= truthy(block.call(element));
      if (!dropping) add(element);
    });
  },
  partition: (rt, self, _args, block) => {
    const pairs = keyed(rt, self, block);
    return [true, false].map((side) => pairs.filter(([key]) => truthy(key) === side).map(([, element]) => element));
  },
  group_by: (rt, self, _args, block) => {
    const groups = new RHash();
    for (const [key, element] of keyed(rt, self, block)) {
      const group = groups.get(key);
      if (Array.isArray(group)) group.push(element);
      else groups.set(key, [element]);
    }
    return groups;
  },
  sort_by: (rt, self, _args, block) => sortedBy(rt, self, block),
  "min_by 0..1": (rt, self, [count], block) => extremeBy(rt, self, count, 1, block),
  "max_by 0..1": (rt, self, [count], block) => extremeBy(rt, self, count, -1, block),
  minmax_by: (rt, self, _args, block) => {
    const pairs = keyed(rt, self, block);
    return [1, -1].map((sign) => extreme(rt, pairs, ([key]) => key, sign)?.[1] ?? null);
  },

  each_with_index: (rt, self, _args, block) => {
    let index = 0;
    each(rt, self, (element) => void block.apply([element, index++]));
    return self;
  },
  "each_with_object 1": (rt, self, [memo], block) => {
    each(rt, self, (element) => void block.apply([element, memo]));
    return memo;
  },
  each_entry: (rt, self, _args, block) => {
    each(rt, self, (element) => void block.call(element));
    return self;
  },
  reverse_each: (rt, self, _args, block) => {
    for (const element of entries(rt, self).reverse()) block.call(element);
    return self;
  },
  "each_slice 1": (rt, self, [count], block) => {
    const width = positive(rt, count, "invalid slice size");
    askSize(rt, self);
    const slice: Value[] = [];
    each(rt, self, (element) => void (slice.push(element) === width && block.call(slice.splice(0))));
    if (slice.length > 0) block.call(slice);
    return self;
  },
  "each_cons 1": (rt, self, [count], block) => {
    const width = positive(rt, count, "invalid size");
    askSize(rt, self);
    let window: Value[] = [];
    each(rt, self, (element) => {
      rt.budget.chargeCollection(window.length);
      window = [...window, element].slice(-width);
      if (window.length === width) block.call([...window]);
    });
    return self;
  },
  "cycle 0..1": (rt, self, [times = null], block) => {
    const elements = entries(rt, self);
    for (let turn = 0; elements.length > 0 && (times === null || turn < toInt(rt, times)); turn++) {
      each(rt, elements, (element) => void block.call(element));
    }
  },
});

/** Cuts the elements into runs, starting a new one wherever `cuts` says so. */
function runs<T>(items: T[], cuts: (previous: T, next: T) => boolean): T[][] {
  const made: T[][] = [];
  for (const item of items) {
    const [run, previous] = [made.at(-1), made.at(-1)?.at(-1)];
    if (run && previous !== undefined && !cuts(previous, item)) run.push(item);
    else made.push([item]);
  }
  return made;
}

function slicer(rt: Runtime, self: Value, block: RProc | null, cutsOn: boolean): Value {
  if (!block) throw rt.error("ArgumentError", "tried to create Proc object without a block");
  return deferred(rt, () => runs(entries(rt, self), (previous, next) => truthy(block.call(previous, next)) === cutsOn));
}

function chunks(rt: Runtime, pairs: Keyed[]): Value[] {
  const special = ([key]: Keyed) => key === null || (key instanceof RSymbol && key.name.startsWith("_"));
  if (pairs.some(special)) throw unsupported("A `chunk` that drops elements");
  return runs(pairs, ([previous], [next]) => !rt.equal(previous, next)).map((run) => [
    run[0]?.[0] ?? null,
    run.map(([, element]) => element),
  ]);
}

export const ENUMERABLE_SLICING = methods({
  slice_when: (rt, self, _args, block) => slicer(rt, self, block, true),
  chunk_while: (rt, self, _args, block) => slicer(rt, self, block, false),
  chunk: (rt, self, _args, block) =>
    block ? deferred(rt, () => chunks(rt, keyed(rt, self, block))) : new REnumerator(self, "chunk", []),
});
