import {
  iterators,
  methods,
  mutable,
  type NativeBody,
  type Pair,
  RHash,
  type RModule,
  type RProc,
  RSymbol,
  type Runtime,
  str,
  toHash,
  type Value,
} from "../../ruby/index.ts";

const CLASS_NAME = "ActiveSupport::HashWithIndifferentAccess";

export const indifferentKey = (key: Value): Value => (key instanceof RSymbol ? str(key.name) : key);

const isIndifferent = (rt: Runtime, value: Value) =>
  value instanceof RHash && value.dispatch !== null && rt.isA(value, CLASS_NAME);

export function indifferentValue(rt: Runtime, value: Value): Value {
  rt.budget.charge();
  if (Array.isArray(value)) return value.map((element) => indifferentValue(rt, element));
  return value instanceof RHash && !isIndifferent(rt, value) ? indifferentHash(rt, value) : value;
}

/** A new HashWithIndifferentAccess. Hashes inside it are converted too. */
export function indifferentHash(rt: Runtime, pairs: Iterable<Readonly<Pair>> = []): RHash {
  const hash = Object.assign(new RHash(), { dispatch: rt.classNamed(CLASS_NAME) });
  const converted = pairs instanceof RHash && isIndifferent(rt, pairs);
  if (pairs instanceof RHash) Object.assign(hash, { defaultValue: pairs.defaultValue, defaultProc: pairs.defaultProc });
  for (const [key, value] of pairs) hash.set(indifferentKey(key), converted ? value : indifferentValue(rt, value));
  rt.budget.charge(8 + hash.size * 3);
  return hash;
}

function plain(rt: Runtime, value: Value): Value {
  rt.budget.charge(4);
  if (Array.isArray(value)) return value.map((element) => plain(rt, element));
  return value instanceof RHash ? new RHash(value.pairs().map(([key, inner]) => [key, plain(rt, inner)])) : value;
}

/** Hash's own method, passing over any of Rails' that is not implemented here. */
const asHash = (rt: Runtime, self: RHash, name: string, args: Value[], block: RProc | null = null) =>
  rt.sendSuper(rt.classNamed(CLASS_NAME), self, name, args, block);

const converted = (rt: Runtime, other: Value) => indifferentHash(rt, toHash(rt, other));

const family = (names: string, body: (name: string) => NativeBody<RHash>) =>
  Object.fromEntries(names.split(" ").map((name) => [`${name} 0..`, body(name)]));

const INDIFFERENT = methods<RHash>({
  ...family(
    "[] fetch dig key? has_key? include? member? delete default",
    (name) => (rt, self, args, block) =>
      asHash(
        rt,
        self,
        name,
        args.map((arg, at) => (at === 0 ? indifferentKey(arg) : arg)),
        block,
      ),
  ),
  ...family(
    "values_at fetch_values slice!",
    (name) => (rt, self, keys, block) => asHash(rt, self, name, keys.map(indifferentKey), block),
  ),
  ...family(
    "merge merge! update replace reverse_merge with_defaults reverse_merge! with_defaults!",
    (name) => (rt, self, others, block) =>
      asHash(
        rt,
        self,
        name,
        others.map((other) => converted(rt, other)),
        block,
      ),
  ),
  ...family(
    "slice except without",
    (name) => (rt, self, keys) => converted(rt, asHash(rt, self, name, keys.map(indifferentKey))),
  ),
  ...family(
    "compact transform_keys stringify_keys deep_stringify_keys deep_transform_keys",
    (name) => (rt, self, args, block) => converted(rt, asHash(rt, self, name, args, block)),
  ),
  ...family(
    "symbolize_keys to_options deep_symbolize_keys",
    (name) => (rt, self, args) => rt.send(plain(rt, self), name, args),
  ),

  "private: initialize 0..1": (rt, self, [initial = null]) => {
    if (initial instanceof RHash) rt.send(self, "update", [initial]);
    else self.defaultValue = initial;
  },
  "[]= store 2": (rt, self, [key, value]) => {
    // An assigned array stays the same array, so that later changes to it are seen.
    const stored =
      Array.isArray(value) && !Object.isFrozen(value)
        ? rt.send(value, "replace", [indifferentValue(rt, value)])
        : indifferentValue(rt, value);
    return asHash(rt, mutable(rt, self), "[]=", [indifferentKey(key), stored]);
  },
  "transform_keys! 0..1": (rt, self, args, block) =>
    rt.send(self, "replace", [rt.send(self, "transform_keys", args, block)]),
  "dup with_indifferent_access": (rt, self) => indifferentHash(rt, self),
  to_hash: plain,
});

const INDIFFERENT_ITERATORS = iterators<RHash>(
  Object.fromEntries(
    ["select", "reject", "transform_values"].map((name) => [
      name,
      (rt, self, args, block) => converted(rt, asHash(rt, self, name, args, block)),
    ]),
  ),
);

const CONSTRUCTOR = methods({
  "[] 0..": (rt, _self, args) => converted(rt, rt.send(rt.classNamed("Hash"), "[]", args)),
});

export const defineIndifferentHash = (rt: Runtime): RModule =>
  rt
    .defineClass(CLASS_NAME, { superclass: "Hash", classMethods: CONSTRUCTOR })
    .define(INDIFFERENT, INDIFFERENT_ITERATORS)
    .undefineMethod("symbolize_keys!")
    .undefineMethod("deep_symbolize_keys!");
