import {
  linear,
  methods,
  type NativeBody,
  nativeProc,
  needBlock,
  type Pair,
  RHash,
  type RProc,
  RString,
  type Runtime,
  str,
  toHash,
  truthy,
  type Value,
} from "../../ruby/index.ts";
import { indifferentHash } from "./indifferent-hash.ts";
import { isBlank } from "./object.ts";

type Change = (rt: Runtime, value: Value, block: RProc | null) => Value;

const toSymbol: Change = (rt, key) => (key instanceof RString ? rt.send(key, "to_sym") : key);
const toText: Change = (rt, key) => str(rt.toS(key));
const byBlock: Change = (rt, value, block) => needBlock(rt, block).call(value);

function deepKeys(rt: Runtime, value: Value, change: (key: Value) => Value): Value {
  rt.budget.charge(4);
  if (Array.isArray(value)) return value.map((element) => deepKeys(rt, element, change));
  if (!(value instanceof RHash)) return value;
  return new RHash(value.pairs().map(([key, inner]) => [change(key), deepKeys(rt, inner, change)]));
}

function deepValues(rt: Runtime, value: Value, change: (leaf: Value) => Value): Value {
  rt.budget.charge(4);
  if (Array.isArray(value)) return value.map((element) => deepValues(rt, element, change));
  if (!(value instanceof RHash)) return change(value);
  return rt.send(
    value,
    "transform_values",
    [],
    nativeProc(([inner = null]) => deepValues(rt, inner, change)),
  );
}

const shallow =
  (change: Change): NativeBody<RHash> =>
  (rt, self) =>
    new RHash(self.pairs().map(([key, value]): Pair => [change(rt, key, null), value]));

const deep =
  (change: Change): NativeBody<RHash> =>
  (rt, self, _args, block) =>
    deepKeys(rt, self, (key) => change(rt, key, block));

function deepMerge(rt: Runtime, self: Value, other: Value, block: RProc | null): Value {
  const resolve = nativeProc(([key = null, own = null, theirs = null]) => {
    if (own instanceof RHash && theirs instanceof RHash) return deepMerge(rt, own, theirs, block);
    return block ? block.call(key, own, theirs) : theirs;
  });
  return rt.send(self, "merge", [other], resolve);
}

/** Each has a bang version, which replaces the receiver's contents. */
const COPYING: Record<string, NativeBody<RHash>> = {
  "symbolize_keys to_options": shallow(toSymbol),
  stringify_keys: shallow(toText),
  deep_symbolize_keys: deep(toSymbol),
  deep_stringify_keys: deep(toText),
  deep_transform_keys: deep(byBlock),
  deep_transform_values: (rt, self, _args, block) => deepValues(rt, self, (leaf) => byBlock(rt, leaf, block)),
  "deep_merge 1": (rt, self, [other], block) => deepMerge(rt, self, other, block),
  "reverse_merge with_defaults 1": (rt, self, [other]) => rt.send(other, "merge", [self]),
  compact_blank: (rt, self) =>
    rt.send(
      self,
      "reject",
      [],
      nativeProc(([, value = null]) => isBlank(rt, value)),
    ),
};

const REPLACING = Object.keys(COPYING).map((signature): [string, NativeBody<RHash>] => [
  signature.replace(/[a-z_]+/g, "$&!"),
  (rt, self, args, block) => rt.send(self, "replace", [rt.send(self, signature.split(" ")[0] ?? "", args, block)]),
]);

export const HASH_EXTENSIONS = linear(
  methods<RHash>({
    ...COPYING,
    ...Object.fromEntries(REPLACING),
    with_indifferent_access: (rt, self) => indifferentHash(rt, self),
    "except! 0..": (rt, self, keys) => rt.send(self, "replace", [rt.send(self, "except", keys)]),
    "slice! 0..": (rt, self, keys) => {
      const omitted = rt.send(self, "except", keys);
      rt.send(self, "replace", [rt.send(self, "slice", keys)]);
      return omitted;
    },
    "extract! 0..": (rt, self, keys) => {
      const taken = rt.send(self, "slice", keys);
      rt.send(self, "except!", keys);
      return taken;
    },
    "excluding without 0..": (rt, self, keys) => rt.send(self, "except", keys.flat()),
    "assert_valid_keys 0..": (rt, self, given) => {
      const valid = given.flat();
      const unknown = toHash(rt, self)
        .keys()
        .find((key) => !truthy(rt.send(valid, "include?", [key])));
      if (unknown === undefined) return self;
      throw rt.error(
        "ArgumentError",
        `Unknown key: ${rt.inspect(unknown)}. Valid keys are: ${valid.map((key) => rt.inspect(key)).join(", ")}`,
      );
    },
  }),
);
