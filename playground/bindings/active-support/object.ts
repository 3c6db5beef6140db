import {
  asKeywords,
  methods,
  type NativeBody,
  nativeProc,
  publicSend,
  RHash,
  RHost,
  RModule,
  RProc,
  RString,
  RubyError,
  type Runtime,
  toHash,
  toName,
  truthy,
  universal,
  unsupported,
  type Value,
} from "../../ruby/index.ts";
import { isTimeLike, RDate, RTime } from "./time/values.ts";

/** Ruby's `blank?`, which the reader's classes may define. */
export const isBlank = (rt: Runtime, value: Value) => truthy(rt.send(value, "blank?"));

function blank(rt: Runtime, self: Value): boolean {
  if (self instanceof RString) return !/\P{White_Space}/u.test(self.value);
  if (self === null || typeof self !== "object") return !truthy(self);
  return rt.respondsTo(self, "empty?") && truthy(rt.send(self, "empty?"));
}

const attempt =
  (strict: boolean): NativeBody<Value> =>
  (rt, self, [name, ...args], block) => {
    if (self === null) return null;
    if (name === undefined && block) return block.arity === 0 ? block.instanceExec(self, [self]) : block.call(self);
    const called = toName(rt, name ?? null);
    return strict || rt.respondsTo(self, called) ? publicSend(rt, self, called, args, block) : null;
  };

function isIn(rt: Runtime, self: Value, collection: Value): Value {
  if (rt.isA(collection, "Range")) return rt.send(collection, "cover?", [self]);
  if (rt.respondsTo(collection, "include?")) return rt.send(collection, "include?", [self]);
  throw rt.error("ArgumentError", "The parameter passed to #in? must respond to #include?");
}

function deepDup(rt: Runtime, self: Value): Value {
  if (Array.isArray(self)) return self.map((element) => rt.send(element, "deep_dup"));
  if (self instanceof RModule) return self;
  const copy = rt.send(self, "dup");
  if (self instanceof RHash) for (const [key, value] of self) rt.send(copy, "[]=", [key, rt.send(value, "deep_dup")]);
  return copy;
}

interface Merger {
  context: Value;
  options: RHash;
}

const OPTION_MERGER = methods<RHost<Merger>>({
  "instance_eval 0..": (_rt, self, _args, block) => block?.instanceExec(self, [self]),
  class: (rt, self) => rt.classOf(self),
  "private: respond_to_missing? 2": (rt, self, [name]) => rt.respondsTo(self.host.context, toName(rt, name)),
  "private: method_missing 1..": (rt, { host: { context, options } }, [name, ...args], block) => {
    const merged = (own: Value) => toHash(rt, rt.send(options, "deep_merge", [own]));
    const call = (...all: Value[]) => rt.send(context, toName(rt, name), all, block);
    const last = args.at(-1);
    if (args.length === 1 && last instanceof RProc)
      return call(nativeProc((passed) => merged(last.apply(passed)), -1, true));
    const [positional, keywords] =
      last instanceof RHash ? [args.slice(0, -1), merged(last)] : [args, new RHash(options)];
    return keywords.size > 0 ? call(...positional, asKeywords(keywords)) : call(...positional);
  },
});

export function defineOptionMerger(rt: Runtime): RModule {
  const merger = rt.defineClass("ActiveSupport::OptionMerger", { methods: OPTION_MERGER });
  // Rails undefines every public method, so that calls reach the context. These are the ones that a class body uses.
  for (const name of ["with_options", "extend", "send", "public_send", "try", "tap", "inspect", "to_s"])
    merger.undefineMethod(name);
  return merger;
}

export const OBJECT_EXTENSIONS = universal(
  methods({
    "blank?": blank,
    "present?": (rt, self) => !isBlank(rt, self),
    presence: (rt, self) => (truthy(rt.send(self, "present?")) ? self : null),
    "try 0..": attempt(false),
    "try! 0..": attempt(true),
    "in? 1": (rt, self, [collection]) => isIn(rt, self, collection),
    "presence_in 1": (rt, self, [collection]) => (truthy(isIn(rt, self, collection)) ? self : null),
    deep_dup: deepDup,
    "duplicable?": () => true,
    "acts_like? 1": (rt, self, [duck]) => {
      const kind = toName(rt, duck);
      if (isTimeLike(self))
        return (
          kind === (self instanceof RDate ? "date" : "time") ||
          (self instanceof RTime && self.kind === "datetime" && kind === "date")
        );
      return rt.respondsTo(self, `acts_like_${kind}?`);
    },
    to_param: (rt, self) => {
      if (rt.respondsTo(self, "each_pair")) throw unsupported(`${rt.classOf(self).displayName}#to_param`);
      if (Array.isArray(self))
        return rt.send(
          self.map((element) => rt.send(element, "to_param")),
          "join",
          [new RString("/")],
        );
      return self === null || typeof self === "boolean" ? self : rt.toS(self);
    },
    "with_options 1": (rt, context, [options], block) => {
      const merger = new RHost(rt.classNamed("ActiveSupport::OptionMerger"), { context, options: toHash(rt, options) });
      if (!block) return merger;
      return block.arity === 0 ? block.instanceExec(merger, [merger]) : block.call(merger);
    },
    "private: suppress 0..": (rt, _self, classes, block) => suppress(rt, classes, () => block?.call() ?? null),
    "private: silence_warnings": (_rt, _self, _args, block) => block?.call(),
  }),
);

function suppress(rt: Runtime, classes: Value[], body: () => Value): Value {
  try {
    return body();
  } catch (error) {
    if (error instanceof RubyError && classes.some((klass) => truthy(rt.send(klass, "===", [error.exception]))))
      return null;
    throw error;
  }
}
