import type { RubyError } from "./errors.ts";
import { RModule } from "./module.ts";
import type { Method } from "./native.ts";
import type { RProc } from "./proc.ts";
import type { Runtime } from "./runtime.ts";
import { sym, truthy, type Value } from "./values.ts";

/** `variable` is a bare name, which could have been a local. */
export type MissingReason = "method" | "variable" | "private" | "protected" | "super";

/** The reason travels through the reader's `method_missing` and its `super` to the one that raises. */
const lastReasons = new WeakMap<Runtime, { name: string; reason: MissingReason }>();

export function callMissing(
  rt: Runtime,
  receiver: Value,
  name: string,
  args: Value[],
  block: RProc | null,
  reason: MissingReason = "method",
): Value {
  lastReasons.set(rt, { name, reason });
  const handler = rt.findMethod(receiver, "method_missing");
  if (!handler) throw noMethodError(rt, receiver, name);
  return handler.invoke(rt, receiver, [sym(name), ...args], block);
}

export function describeReceiver(rt: Runtime, receiver: Value): string {
  if (receiver === null || typeof receiver === "boolean") return rt.inspect(receiver);
  if (receiver === rt.main) return "main";
  if (receiver instanceof RModule) return `${receiver.builtin.toLowerCase()} ${receiver.displayName}`;
  const klass = rt.dispatchClass(receiver);
  return klass.kind === "singleton" ? rt.identities.label(receiver) : `an instance of ${klass.displayName}`;
}

/** What `BasicObject#method_missing` raises. For a native `method_missing` that has no answer. */
export function noMethodError(rt: Runtime, receiver: Value, name: string): RubyError {
  const last = lastReasons.get(rt);
  const reason = last?.name === name ? last.reason : "method";
  const problem = {
    method: `undefined method \`${name}'`,
    variable: `undefined local variable or method \`${name}'`,
    private: `private method \`${name}' called`,
    protected: `protected method \`${name}' called`,
    super: `super: no superclass method \`${name}'`,
  }[reason];
  const message = `${problem} for ${describeReceiver(rt, receiver)}`;
  return rt.error(reason === "variable" ? "NameError" : "NoMethodError", message, { name: sym(name), receiver });
}

/** Whether code whose `self` is `caller` may call this method with an explicit receiver. */
export function isCallable(rt: Runtime, method: Method, receiver: Value, name: string, caller: Value): boolean {
  if (method.visibility !== "protected") return method.visibility === "public";
  const owner = rt.dispatchClass(receiver).ancestors.find((module) => module.ownMethod(name));
  return owner !== undefined && rt.isA(caller, owner);
}

export function publicSend(rt: Runtime, receiver: Value, name: string, args: Value[] = [], block: RProc | null = null) {
  rt.budget.charge();
  const method = rt.findMethod(receiver, name);
  if (method?.visibility === "public") return method.invoke(rt, receiver, args, block);
  return callMissing(rt, receiver, name, args, block, method?.visibility);
}

/** What `Kernel#respond_to?` answers. */
export function hasMethod(rt: Runtime, receiver: Value, name: string, includePrivate: boolean): boolean {
  const method = rt.findMethod(receiver, name);
  if (method && (includePrivate || method.visibility === "public")) return true;
  const fallback = rt.findMethod(receiver, "respond_to_missing?");
  return truthy(fallback?.invoke(rt, receiver, [sym(name), includePrivate], null));
}

/** Asks the receiver, which may have its own `respond_to?`. */
export function respondsTo(rt: Runtime, receiver: Value, name: string, includePrivate: boolean): boolean {
  const own = rt.findMethod(receiver, "respond_to?");
  if (!own || own === rt.kernel.ownMethod("respond_to?")) return hasMethod(rt, receiver, name, includePrivate);
  return truthy(own.invoke(rt, receiver, includePrivate ? [sym(name), true] : [sym(name)], null));
}
