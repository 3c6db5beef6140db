/** Ruby's implicit conversions, with its errors, for the arguments of native methods. */

import { publicSend } from "./dispatch.ts";
import { unsupported } from "./errors.ts";
import { RHash } from "./hash.ts";
import { nativeProc, RProc } from "./proc.ts";
import type { Runtime } from "./runtime.ts";
import { isFrozen, RBasic, RFloat, RString, RSymbol, type Value } from "./values.ts";

/** How conversion errors name a value. */
export const typeName = (rt: Runtime, value: Value) =>
  value === null || typeof value === "boolean" ? rt.inspect(value) : rt.classOf(value).displayName;

export const conversionError = (rt: Runtime, value: Value, target: string) =>
  rt.error("TypeError", `no implicit conversion of ${typeName(rt, value)} into ${target}`);

/** The result of a conversion method such as `to_str`, or nil where the value has none. */
export const tryConvert = (rt: Runtime, value: Value, name: string): Value =>
  value instanceof RBasic && rt.respondsTo(value, name) ? rt.send(value, name) : null;

export function toText(rt: Runtime, value: Value): string {
  const text = value instanceof RString ? value : tryConvert(rt, value, "to_str");
  if (text instanceof RString) return text.value;
  throw conversionError(rt, value, "String");
}

/** A Symbol's or a String's text. */
export function toName(rt: Runtime, value: Value): string {
  if (value instanceof RSymbol) return value.name;
  if (value instanceof RString) return value.value;
  throw rt.error("TypeError", `${rt.inspect(value)} is not a symbol nor a string`);
}

/** For a count or an index. */
export function toInt(rt: Runtime, value: Value): number {
  if (typeof value === "number") return value;
  if (value === null) throw rt.error("TypeError", "no implicit conversion from nil to integer");
  const converted = typeof value === "bigint" ? value : tryConvert(rt, value, "to_int");
  if (typeof converted === "number") return converted;
  if (typeof converted === "bigint") throw rt.error("RangeError", "bignum too big to convert into `long'");
  throw conversionError(rt, value, "Integer");
}

export function toFloat(rt: Runtime, value: Value): number {
  if (typeof value === "number" || typeof value === "bigint") return Number(value);
  const converted = value instanceof RFloat || value instanceof RString ? value : tryConvert(rt, value, "to_f");
  if (converted instanceof RFloat) return converted.value;
  throw rt.error("TypeError", `can't convert ${typeName(rt, value)} into Float`);
}

/** The array itself, or what `to_ary` gives, or null. */
export function tryArray(rt: Runtime, value: Value): Value[] | null {
  const array = Array.isArray(value) ? value : tryConvert(rt, value, "to_ary");
  return Array.isArray(array) ? array : null;
}

export function toArray(rt: Runtime, value: Value): Value[] {
  const array = tryArray(rt, value);
  if (array) return array;
  throw conversionError(rt, value, "Array");
}

/** What `*value` spreads. */
export function splat(rt: Runtime, value: Value): Value[] {
  if (value === null) return [];
  const array = Array.isArray(value) ? value : tryConvert(rt, value, "to_a");
  return Array.isArray(array) ? array : [value];
}

export function toHash(rt: Runtime, value: Value): RHash {
  const hash = value instanceof RHash ? value : tryConvert(rt, value, "to_hash");
  if (hash instanceof RHash) return hash;
  throw conversionError(rt, value, "Hash");
}

export const symbolProc = (rt: Runtime, name: string): RProc =>
  nativeProc(
    ([receiver, ...args], block) => {
      if (receiver === undefined) throw rt.error("ArgumentError", "no receiver given");
      return publicSend(rt, receiver, name, args, block);
    },
    -2,
    true,
  );

/** What `&value` passes. */
export function toBlock(rt: Runtime, value: Value): RProc | null {
  if (value === null || value instanceof RProc) return value;
  const block = value instanceof RSymbol ? symbolProc(rt, value.name) : tryConvert(rt, value, "to_proc");
  if (block instanceof RProc) return block;
  throw rt.error("TypeError", `wrong argument type ${rt.classOf(value).displayName} (expected Proc)`);
}

/** For a method that always yields. */
export function needBlock(rt: Runtime, block: RProc | null): RProc {
  if (block) return block;
  throw rt.error("LocalJumpError", "no block given (yield)");
}

/** Active Support's `extract_options!`, leaving `args` as it is. */
export function splitOptions(args: readonly Value[]): [positional: Value[], options: RHash] {
  const last = args.at(-1);
  return last instanceof RHash ? [args.slice(0, -1), last] : [[...args], new RHash()];
}

/** Gives the value back, unless it is frozen. */
export function mutable<T extends Value>(rt: Runtime, value: T): T {
  if (!isFrozen(value)) return value;
  const message = `can't modify frozen ${rt.dispatchClass(value).displayName}: ${rt.inspect(value)}`;
  throw rt.error("FrozenError", message, { receiver: value });
}

export function setIvar(rt: Runtime, self: Value, name: string, value: Value): Value {
  mutable(rt, self);
  if (!(self instanceof RBasic)) throw rt.translate(unsupported("An instance variable of an Array"));
  if (!self.ivars?.has(name)) rt.budget.charge(self.ivars ? 2 : 8);
  return self.setIvar(name, value);
}
