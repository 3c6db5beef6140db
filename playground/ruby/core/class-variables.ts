import { RModule } from "../module.ts";
import { sym, type Value } from "../values.ts";

export function classVariableHolder(module: RModule, name: string): RModule | undefined {
  const from = module.attached instanceof RModule ? module.attached : module;
  return from.ancestors.findLast((ancestor) => ancestor.classVariables?.has(name));
}

export function getClassVariable(module: RModule, name: string): Value {
  const value = classVariableHolder(module, name)?.classVariables?.get(name);
  if (value !== undefined) return value;
  const message = `uninitialized class variable ${name} in ${module.displayName}`;
  throw module.runtime.error("NameError", message, { name: sym(name), receiver: module });
}

export function setClassVariable(module: RModule, name: string, value: Value): Value {
  const holder = classVariableHolder(module, name) ?? module;
  holder.classVariables ??= new Map();
  holder.classVariables.set(name, value);
  return value;
}
