import { describeRealModule } from "./core/real-names.ts";
import { unsupported } from "./errors.ts";
import { RModule } from "./module.ts";
import type { Runtime } from "./runtime.ts";
import { RBasic, RFloat, RSymbol, type Value } from "./values.ts";

/** Makes it on first use. */
export function singletonOf(rt: Runtime, value: Value): RModule {
  if (value === null || typeof value === "boolean") return rt.dispatchClass(value);
  if (Array.isArray(value)) throw unsupported("The singleton class of an Array");
  if (!(value instanceof RBasic) || value instanceof RSymbol || value instanceof RFloat) {
    throw rt.error("TypeError", "can't define singleton");
  }
  if (value.dispatch?.attached === value) return value.dispatch;
  const inherited = value instanceof RModule ? value.superclass?.singleton : undefined;
  const singleton = new RModule(rt, "singleton", inherited ?? value.dispatch ?? rt.classNamed(value.builtin));
  singleton.attached = value;
  if (value instanceof RModule && value.native) describeRealModule(singleton);
  value.dispatch = singleton;
  rt.budget.accrue(30);
  return singleton;
}
