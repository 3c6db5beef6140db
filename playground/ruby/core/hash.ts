import { mutable, toHash, toInt, tryArray } from "../convert.ts";
import { unsupported } from "../errors.ts";
import { type Pair, RHash } from "../hash.ts";
import type { RModule } from "../module.ts";
import { methods } from "../native.ts";
import { nativeProc, type RProc } from "../proc.ts";
import type { Runtime } from "../runtime.ts";
import { truthy, type Value } from "../values.ts";
import { digInto, flatten } from "./array.ts";
import { mutating } from "./array-mutation.ts";
import { toPair } from "./enumerable.ts";
import { gather, iterators } from "./iteration.ts";
import { guardCycle, joinTexts, linear } from "./metering.ts";

export function lookUp(rt: Runtime, self: RHash, key: Value): Value {
  const value = self.get(key);
  if (value !== undefined) return value;
  return self.dispatch ? rt.send(self, "default", [key]) : defaultFor(self, key);
}

const defaultFor = (self: RHash, key: Value) =>
  self.defaultProc ? self.defaultProc.call(self, key) : self.defaultValue;

export function store(rt: Runtime, self: RHash, key: Value, value: Value): Value {
  if (self.iterations > 0 && !self.has(key))
    throw rt.error("RuntimeError", "can't add a new key into hash during iteration");
  const { size } = self;
  if (self.set(key, value).size > size) rt.budget.chargeKey(key);
  rt.budget.checkCollection(self.size);
  return value;
}

function fetch(rt: Runtime, self: RHash, [key = null, fallback]: Value[], block: RProc | null): Value {
  const value = self.get(key);
  if (value !== undefined) return value;
  if (block) return block.call(key);
  if (fallback !== undefined) return fallback;
  throw rt.error("KeyError", `key not found: ${rt.inspect(key)}`, { key, receiver: self });
}

function eachPair(rt: Runtime, self: RHash, visit: (key: Value, value: Value) => unknown): RHash {
  self.iterations++;
  try {
    for (const [key, value] of self) {
      rt.budget.charge();
      visit(key, value);
    }
    return self;
  } finally {
    self.iterations--;
  }
}

function mergeInto(rt: Runtime, self: RHash, others: Value[], block: RProc | null): RHash {
  for (const other of others) {
    for (const [key, value] of toHash(rt, other).pairs()) {
      const old = block ? self.get(key) : undefined;
      store(rt, self, key, block && old !== undefined ? block.call(key, old, value) : value);
    }
  }
  return self;
}

export function replacePairs(rt: Runtime, self: RHash, pairs: Pair[]): RHash {
  mutable(rt, self).clear();
  for (const [key, value] of pairs) self.set(key, value);
  rt.budget.charge(self.size * 3);
  return self;
}

const passing = (self: RHash, block: RProc, wanted: boolean) =>
  self.pairs().filter(([key, value]) => truthy(block.call(key, value)) === wanted);

const shrinkTo = (rt: Runtime, self: RHash, kept: Pair[]) =>
  kept.length === self.size ? null : replacePairs(rt, self, kept);

const withValues = (self: RHash, block: RProc) => self.pairs().map(([key, value]): Pair => [key, block.call(value)]);

function withKeys(rt: Runtime, self: RHash, mapping: Value | undefined, block: RProc | null): Pair[] {
  if (mapping === undefined && !block) throw unsupported("`transform_keys` without a block");
  return self.pairs().map(([key, value]) => {
    const mapped = mapping === undefined ? undefined : toHash(rt, mapping).get(key);
    return [mapped !== undefined ? mapped : block ? block.call(key) : key, value];
  });
}

function isSubset(rt: Runtime, self: RHash, other: RHash): boolean {
  const holds = ([key, value]: Pair) => other.has(key) && rt.equal(value, other.get(key) ?? null);
  return (
    self.size <= other.size &&
    guardCycle(
      rt,
      "==",
      self,
      () => self.pairs().every(holds),
      () => true,
    )
  );
}

const compacted = (self: RHash) => self.pairs().filter(([, value]) => value !== null);

export const HASH_ACCESS = methods<RHash>({
  "private: initialize 0..1": (rt, self, [fallback], block) => {
    if (block && fallback !== undefined)
      throw rt.error("ArgumentError", "wrong number of arguments (given 1, expected 0)");
    rt.budget.charge(8);
    Object.assign(self, { defaultValue: fallback ?? null, defaultProc: block });
  },
  "[] 1": (rt, self, [key]) => lookUp(rt, self, key),
  "fetch 1..2": fetch,
  "dig 1..": (rt, self, [key, ...keys]) => digInto(rt, lookUp(rt, self, key), keys),
  "key? has_key? include? member? 1": (_rt, self, [key]) => self.has(key),
  "values_at 0..": (rt, self, keys) => keys.map((key) => lookUp(rt, self, key)),
  "fetch_values 0..": (rt, self, keys, block) => keys.map((key) => fetch(rt, self, [key], block)),
  "size length": (_rt, self) => self.size,
  "empty?": (_rt, self) => self.size === 0,
  "default 0..1": (_rt, self, [key]) => (key === undefined ? self.defaultValue : defaultFor(self, key)),
  default_proc: (_rt, self) => self.defaultProc,
  to_hash: (_rt, self) => self,
  "deconstruct_keys 1": (_rt, self) => self,
  to_proc: (rt, self) => nativeProc(([key = null]) => lookUp(rt, self, key), 1, true),
  "compare_by_identity?": () => false,
});

export const HASH = linear(
  methods<RHash>({
    keys: (_rt, self) => self.keys(),
    values: (_rt, self) => self.values(),
    to_a: (_rt, self) => self.pairs(),
    to_h: (rt, self, _args, block) => {
      if (block) return new RHash(self.pairs().map((pair) => toPair(rt, block.apply(pair))));
      return rt.classOf(self) === rt.classNamed("Hash") ? self : new RHash(self);
    },
    "value? has_value? 1": (rt, self, [sought]) => self.values().some((value) => rt.equal(value, sought)),
    "key 1": (rt, self, [sought]) => self.pairs().find(([, value]) => rt.equal(value, sought))?.[0],
    "any? 0..1": (rt, self, args, block) => rt.send(self.pairs(), "any?", args, block),
    "merge 0..": (rt, self, others, block) => {
      const { dispatch, defaultValue, defaultProc } = self;
      const copy = Object.assign(new RHash(self), { dispatch: dispatch?.realClass ?? null, defaultValue, defaultProc });
      return mergeInto(rt, copy, others, block);
    },
    "slice 0..": (_rt, self, keys) =>
      new RHash(keys.filter((key) => self.has(key)).map((key) => [key, self.get(key) ?? null])),
    "except 0..": (_rt, self, keys) => {
      const copy = new RHash(self);
      for (const key of keys) copy.delete(key);
      return copy;
    },
    compact: (_rt, self) => new RHash(compacted(self)),
    invert: (_rt, self) => new RHash(self.pairs().map(([key, value]) => [value, key])),
    "flatten 0..1": (rt, self, [depth = 1]) => flatten(rt, self.pairs(), toInt(rt, depth)),
    "transform_keys 0..1": (rt, self, [mapping], block) => new RHash(withKeys(rt, self, mapping, block)),
    "== 1": (rt, self, [other]) => other instanceof RHash && self.size === other.size && isSubset(rt, self, other),
    "<= 1": (rt, self, [other]) => isSubset(rt, self, toHash(rt, other)),
    ">= 1": (rt, self, [other]) => isSubset(rt, toHash(rt, other), self),
    "inspect to_s": (rt, self) => {
      const list = () => joinTexts(rt, self, ([key, value]) => `${rt.inspect(key)}=>${rt.inspect(value)}`);
      return `{${guardCycle(rt, "inspect", self, list, () => "...")}}`;
    },
  }),
);

export const HASH_ITERATORS = linear(
  iterators<RHash>({
    "each each_pair": (rt, self, _args, block) => eachPair(rt, self, (key, value) => block.apply([[key, value]])),
    "map collect": (rt, self, _args, block) =>
      gather(rt, self, (add, pair) => add(block.apply(block.lambda && block.arity > 1 ? toPair(rt, pair) : [pair]))),
    each_key: (rt, self, _args, block) => eachPair(rt, self, (key) => block.call(key)),
    each_value: (rt, self, _args, block) => eachPair(rt, self, (_key, value) => block.call(value)),
    "select filter": (_rt, self, _args, block) => new RHash(passing(self, block, true)),
    reject: (_rt, self, _args, block) => new RHash(passing(self, block, false)),
    transform_values: (_rt, self, _args, block) => new RHash(withValues(self, block)),
    "select! filter!": (rt, self, _args, block) => shrinkTo(rt, mutable(rt, self), passing(self, block, true)),
    "reject!": (rt, self, _args, block) => shrinkTo(rt, mutable(rt, self), passing(self, block, false)),
    keep_if: (rt, self, _args, block) => replacePairs(rt, self, passing(self, block, true)),
    delete_if: (rt, self, _args, block) => replacePairs(rt, self, passing(self, block, false)),
    "transform_values!": (rt, self, _args, block) => replacePairs(rt, self, withValues(self, block)),
  }),
);

export const HASH_MUTATION = mutating(
  methods<RHash>({
    "[]= store 2": (rt, self, [key, value]) => store(rt, self, key, value),
    "delete 1": (_rt, self, [key], block) => (self.has(key) ? self.delete(key) : block?.call(key)),
    shift: (_rt, self) => {
      const [first] = self;
      return first && [first[0], self.delete(first[0]) ?? null];
    },
    "merge! update 0..": mergeInto,
    "replace 1": (rt, self, [other]) => replacePairs(rt, self, toHash(rt, other).pairs()),
    clear: (rt, self) => replacePairs(rt, self, []),
    "compact!": (rt, self) => shrinkTo(rt, self, compacted(self)),
    "transform_keys! 0..1": (rt, self, [mapping], block) => replacePairs(rt, self, withKeys(rt, self, mapping, block)),
    "default= 1": (_rt, self, [value]) => Object.assign(self, { defaultValue: value, defaultProc: null }).defaultValue,
  }),
);

export const HASH_CONSTRUCTOR = methods<RModule>({
  "[] 0..": (rt, self, args) => {
    const hash = Object.assign(new RHash(), { dispatch: self });
    const pairs = args.length === 1 && (args[0] instanceof RHash ? args[0].pairs() : tryArray(rt, args[0]));
    if (pairs)
      return replacePairs(
        rt,
        hash,
        pairs.map((pair) => toPair(rt, pair)),
      );
    if (args.length % 2 === 1) throw rt.error("ArgumentError", "odd number of arguments for Hash");
    return replacePairs(
      rt,
      hash,
      args.flatMap((key, at): Pair[] => (at % 2 === 0 ? [[key, args[at + 1] ?? null]] : [])),
    );
  },
});
