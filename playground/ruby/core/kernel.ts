import { BlockProc } from "../compile/blocks.ts";
import { evaluateString } from "../compile/eval.ts";
import { needBlock, toFloat, toInt, toText, tryArray, tryConvert, typeName } from "../convert.ts";
import { RException, RubyError, unsupported } from "../errors.ts";
import { RHash } from "../hash.ts";
import { type Keywords, methods } from "../native.ts";
import type { Runtime } from "../runtime.ts";
import { float, isInteger, RObject, RString, str, sym, type Value } from "../values.ts";
import { format } from "./format.ts";
import { REnumerator } from "./iteration.ts";
import { changeVisibility, defineMethod, mixIn } from "./module-definition.ts";
import { parseStrictFloat, parseStrictInteger } from "./number-text.ts";
import { givenBlock } from "./proc.ts";

/** Libraries that Rails has loaded already, so that `require` does nothing. */
const LOADED =
  /^(?:active_(?:record|model|support|job)(?:\/.*)?|action_controller|set|json|date|time|logger|pp|bigdecimal(?:\/util)?|securerandom|minitest(?:\/autorun)?|sqlite3)$/;

function exceptionFrom(rt: Runtime, [first, ...rest]: Value[]): RException {
  if (first === undefined) return rt.currentException ?? new RException(rt.classNamed("RuntimeError"), str(""));
  if (first instanceof RString && rest.length === 0) return new RException(rt.classNamed("RuntimeError"), first);
  if (!rt.respondsTo(first, "exception")) throw rt.error("TypeError", "exception class/object expected");
  const exception = rt.send(first, "exception", rest.slice(0, 1));
  if (exception instanceof RException) return exception;
  throw rt.error("TypeError", "exception object expected");
}

function raise(rt: Runtime, _self: Value, args: Value[]): never {
  const last = args.at(-1);
  const cause = last instanceof RHash && last.keywords ? last.delete(sym("cause")) : undefined;
  if (last instanceof RHash) last.keywords = false;
  const error = rt.raising(
    exceptionFrom(rt, cause !== undefined && last instanceof RHash && last.size === 0 ? args.slice(0, -1) : args),
  );
  if (cause !== undefined) error.exception.cause = cause;
  throw error;
}

/** `exception: false` turns a failed conversion into nil. */
function converting(keywords: Keywords, convert: () => Value): Value {
  try {
    return convert();
  } catch (error) {
    if (error instanceof RubyError && keywords.get("exception") === false) return null;
    throw error;
  }
}

function strictInteger(rt: Runtime, value: Value, base: Value | undefined): Value {
  if (value instanceof RString) {
    const parsed = parseStrictInteger(value.value, base === undefined ? undefined : toInt(rt, base));
    if (parsed !== null) return parsed;
    throw rt.error("ArgumentError", `invalid value for Integer(): ${rt.inspect(value)}`);
  }
  const converted = isInteger(value) ? value : tryConvert(rt, value, "to_i");
  if (isInteger(converted)) return converted;
  throw rt.error("TypeError", `can't convert ${typeName(rt, value)} into Integer`);
}

function strictFloat(rt: Runtime, value: Value): Value {
  const parsed = value instanceof RString ? parseStrictFloat(value.value) : toFloat(rt, value);
  if (parsed !== null) return float(parsed);
  throw rt.error("ArgumentError", `invalid value for Float(): ${rt.inspect(value)}`);
}

export const KERNEL = methods({
  "private: raise fail 0..4": raise,
  "private: catch 0..1": (rt, _self, [tag = new RObject(rt.object)], block) =>
    rt.catch(tag, () => needBlock(rt, block).call(tag)).value,
  "private: throw 1..2": (rt, _self, [tag, value]) => rt.throw(tag, value),
  "private: loop": (rt, self, _args, block) => {
    if (!block) return new REnumerator(self, "loop", []);
    try {
      for (;;) {
        rt.budget.charge();
        block.apply([]);
      }
    } catch (error) {
      if (error instanceof RubyError && error.isA("StopIteration")) return error.exception.details.get("result");
      throw error;
    }
  },
  "private: proc": (rt, _self, _args, block) => givenBlock(rt, block),
  "private: lambda": (rt, _self, _args, given) => {
    const block = givenBlock(rt, given);
    return block instanceof BlockProc && !block.lambda ? block.asLambda() : block;
  },
  "private: eval 1..4": (rt, _self, [code, binding = null]) => {
    if (binding !== null) throw unsupported("`eval` with a binding");
    return evaluateString(rt, toText(rt, code));
  },
  "private: block_given?": (rt) => !!rt.callerFrame?.block,
  "private: __method__": ({ callerFrame }) => (callerFrame?.method ? sym(callerFrame.method.name) : null),
  "private: format sprintf 1..": (rt, _self, [template, ...args]) => format(rt, toText(rt, template), args),
  "private: require 1": (rt, _self, [name]) => {
    if (LOADED.test(toText(rt, name))) return false;
    throw unsupported(`\`require ${rt.inspect(name)}\``);
  },

  "private: Integer 1..2 exception:": (rt, _self, [value, base], _block, keywords) =>
    converting(keywords, () => strictInteger(rt, value, base)),
  "private: Float 1 exception:": (rt, _self, [value], _block, keywords) =>
    converting(keywords, () => strictFloat(rt, value)),
  "private: String 1": (rt, _self, [value]) => rt.toS(value),
  "private: Array 1": (rt, _self, [value]) =>
    value === null ? [] : (tryArray(rt, value) ?? tryConvert(rt, value, "to_a") ?? [value]),
});

/** What the top level's `self` can do besides. */
export const MAIN = methods({
  "to_s inspect": () => "main",
  "private: include 1..": (rt, _self, modules) => mixIn(rt, rt.object, modules, "append_features", "included"),
  "private: public 0..": (rt, _self, args) => changeVisibility(rt, rt.object, args, "public"),
  "private: private 0..": (rt, _self, args) => changeVisibility(rt, rt.object, args, "private"),
  "private: define_method 1..2": (rt, _self, args, block) => defineMethod(rt, rt.object, args, block),
  "private: using 1": () => {
    throw unsupported("A refinement");
  },
});
