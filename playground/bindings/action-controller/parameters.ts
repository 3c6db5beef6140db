import {
  each,
  iterators,
  methods,
  type NativeBody,
  nativeProc,
  RHash,
  RString,
  RSymbol,
  RubyError,
  type Runtime,
  toArray,
  toHash,
  type Value,
} from "../../ruby/index.ts";
import { indifferentHash, isBlank } from "../active-support/index.ts";
import { RParameters } from "./parameters-value.ts";
import { permit } from "./permitting.ts";

/** Rails 8.0 brought `expect`, and with it `[[…]]` and a longer message. */
const hasExpect = (self: RParameters) => self.dispatch.findMethod("expect") !== null;

function missing(rt: Runtime, self: RParameters, param: Value, klass = "ActionController::ParameterMissing") {
  const message = `param is missing or the value is empty${hasExpect(self) ? " or invalid" : ""}: ${rt.toS(param)}`;
  return rt.error(klass, message, { param, keys: self.hash.keys() });
}

function required(rt: Runtime, self: RParameters, key: Value): Value {
  if (Array.isArray(key)) return key.map((one) => required(rt, self, one));
  const value = self.get(key);
  if (value === false || !isBlank(rt, value)) return value;
  throw missing(rt, self, key);
}

function expect(rt: Runtime, self: RParameters, filters: Value[]): Value {
  const permitted = permit(rt, self, filters, { explicitArrays: true, doubleBrackets: true });
  const keys = toArray(rt, rt.send(filters, "flatten")).flatMap((filter) =>
    filter instanceof RHash ? filter.keys() : [filter],
  );
  const values = keys.map((key) => required(rt, permitted, key));
  return values.length === 1 ? (values[0] ?? null) : values;
}

export const EXPECT = methods<RParameters>({
  "expect 0..": expect,
  "expect! 0..": (rt, self, filters) => {
    try {
      return expect(rt, self, filters);
    } catch (error) {
      if (!(error instanceof RubyError && error.isA("ActionController::ParameterMissing"))) throw error;
      throw missing(
        rt,
        self,
        error.exception.details.get("param") ?? null,
        "ActionController::ExpectedParameterMissing",
      );
    }
  },
});

/** Methods that are the hash's own, but for what they make of its result. */
const viaHash = (names: string, finish: (rt: Runtime, self: RParameters, result: Value) => Value) =>
  Object.fromEntries(
    names
      .split(" ")
      .map((name): [string, NativeBody<RParameters>] => [
        `${name} 0..`,
        (rt, self, args, block) => finish(rt, self, rt.send(self.hash, name, args, block)),
      ]),
  );

const hashOf = (rt: Runtime, other: Value) => rt.send(other, "to_h");

export const PARAMETERS = methods<RParameters>({
  "private: initialize 0..2": (rt, self, [given = new RHash()]) => {
    const odd = toHash(rt, given)
      .keys()
      .find((key) => !(key instanceof RString || key instanceof RSymbol));
    if (odd !== undefined) {
      throw rt.error(
        "ActionController::InvalidParameterKey",
        `all keys must be Strings or Symbols, got: ${rt.classOf(odd).displayName}`,
      );
    }
    self.hash = indifferentHash(rt, toHash(rt, given));
  },
  "private: initialize_copy 1": (rt, self, [original]) => {
    if (original instanceof RParameters)
      Object.assign(self, { hash: indifferentHash(rt, original.hash), permitted: original.permitted });
  },
  ...viaHash(
    "keys empty? exclude? include? has_key? key? member? as_json to_s each_key []=",
    (_rt, _self, result) => result,
  ),
  ...viaHash("slice except without extract! select reject compact compact_blank transform_keys", (rt, self, result) =>
    self.like(toHash(rt, result)),
  ),
  ...viaHash("slice! select! keep_if reject! delete_if compact_blank! transform_keys!", (_rt, self) => self),
  ...viaHash("delete values_at", (_rt, self, result) => self.convert(result)),

  "[] 1": (_rt, self, [key]) => self.get(key),
  "fetch 1..2": (rt, self, [key, fallback], block) => {
    if (self.has(key)) return self.convert(rt.send(self.hash, "[]", [key]));
    if (block || fallback !== undefined) return self.convert(block ? block.call() : fallback);
    throw missing(rt, self, key);
  },
  "dig 1..": (rt, self, keys) => {
    self.get(keys[0]);
    return rt.send(self.hash, "dig", keys);
  },
  values: (_rt, self) => self.entries().map(([, value]) => value),
  "has_value? value? 1": (rt, self, [value]) => rt.send(rt.send(self, "values"), "include?", [self.convert(value)]),
  "merge 1": (rt, self, [other]) => self.like(toHash(rt, rt.send(self.hash, "merge", [hashOf(rt, other)]))),
  "merge! 1": (rt, self, [other], block) => rt.send(self.hash, "merge!", [hashOf(rt, other)], block) && self,
  "reverse_merge with_defaults 1": (rt, self, [other]) =>
    self.like(toHash(rt, rt.send(hashOf(rt, other), "merge", [self.hash]))),
  "reverse_merge! with_defaults! 1": (rt, self, [other]) =>
    rt.send(
      self,
      "merge!",
      [other],
      nativeProc(([, own]) => own),
    ),
  stringify_keys: (_rt, self) => self.like(self.hash),
  deep_dup: (rt, self) => self.like(toHash(rt, rt.send(self.hash, "deep_dup"))),

  "require required 1": (rt, self, [key]) => required(rt, self, key),
  "permit 0..": (rt, self, filters) =>
    permit(rt, self, filters, { explicitArrays: false, doubleBrackets: hasExpect(self) }),
  "permit!": (_rt, self) => self.permitAll(),
  "permitted?": (_rt, self) => self.permitted,
  to_h: (rt, self, _args, block) =>
    block ? indifferentHash(rt, toHash(rt, rt.send(self.toHash(), "to_h", [], block))) : self.toHash(),
  to_hash: (rt, self) => rt.send(self.toHash(), "to_hash"),
  "to_unsafe_h to_unsafe_hash": (_rt, self) => self.toHash(true),
  "== eql? 1": (rt, self, [other]) =>
    other instanceof RParameters && other.permitted === self.permitted && rt.equal(self.hash, other.hash),
  hash: (rt, self) => rt.identities.hashCode([self.hash, self.permitted]),
  inspect: (rt, self) => `#<${rt.classOf(self).displayName} ${rt.inspect(self.hash)} permitted: ${self.permitted}>`,
});

export const PARAMETERS_ITERATORS = iterators<RParameters>({
  "each each_pair": (rt, self, _args, block) => {
    each(rt, self.entries(), (pair) => void block.call(pair));
    return self;
  },
  each_value: (rt, self, _args, block) => rt.send(rt.send(self, "values"), "each", [], block) && self,
  transform_values: (_rt, self, _args, block) =>
    self.like(self.hash.pairs().map(([key, value]) => [key, block.call(self.convert(value))])),
});
