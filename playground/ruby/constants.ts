import { unsupported } from "./errors.ts";
import { RModule } from "./module.ts";
import type { Runtime } from "./runtime.ts";
import { sym, type Value } from "./values.ts";

/** The `class` and `module` statements around a piece of code, innermost first. The top level is null. */
export interface Nesting {
  readonly module: RModule;
  readonly outer: Nesting | null;
}

export const qualifiedName = (owner: RModule, name: string) =>
  owner === owner.runtime.object ? name : `${owner.displayName}::${name}`;

/** The module's own constant, loading it if it is lazy. */
export function ownConstant(owner: RModule, name: string): Value | undefined {
  const constant = owner.constants.get(name);
  if (typeof constant !== "function") return constant;
  owner.constants.delete(name);
  try {
    const value = constant();
    setConstant(owner, name, value);
    return value;
  } catch (error) {
    // The stack may have run out, and the next attempt may have more.
    if (!owner.constants.has(name)) owner.constants.set(name, constant);
    throw error;
  }
}

export function setConstant(owner: RModule, name: string, value: Value): void {
  if (value instanceof RModule) value.name ??= qualifiedName(owner, name);
  owner.constants.set(name, value);
  owner.runtime.constantVersion++;
}

/** `Owner::Name` does not look in Object, while a bare name and `const_get` do. */
export function searchPath(owner: RModule, includeObject: boolean): readonly RModule[] {
  const { object } = owner.runtime;
  if (owner === object) return owner.ancestors;
  if (!includeObject) return owner.ancestors.filter((module) => module !== object);
  if (owner.attached instanceof RModule) return [...owner.ancestors, ...searchPath(owner.attached, true)];
  return owner.kind === "module" ? [...owner.ancestors, ...object.ancestors] : owner.ancestors;
}

export function lexicalPath(rt: Runtime, nesting: Nesting | null): readonly RModule[] {
  const path: RModule[] = [];
  for (let scope = nesting; scope; scope = scope.outer) path.push(scope.module);
  return path.concat(searchPath(nesting?.module ?? rt.object, true));
}

/** Undefined only where real Ruby lacks the constant too. */
export function findConstant(path: readonly RModule[], name: string): Value | undefined {
  for (const module of path) {
    const value = ownConstant(module, name);
    if (value !== undefined) return value;
  }
  const owner = path.find((module) => module.mayHaveConstant?.(name));
  if (owner) throw owner.runtime.translate(unsupported(qualifiedName(owner, name)));
  return undefined;
}

export const isConstantDefined = (path: readonly RModule[], name: string) =>
  path.some((module) => module.constants.has(name) || module.mayHaveConstant?.(name));

/** Goes through `const_missing`, which raises NameError unless it has been overridden. */
export function getConstant(owner: RModule, name: string, path: readonly RModule[]): Value {
  const value = findConstant(path, name);
  return value === undefined ? owner.runtime.send(owner, "const_missing", [sym(name)]) : value;
}

export function toModule(rt: Runtime, value: Value): RModule {
  if (value instanceof RModule) return value;
  throw rt.error("TypeError", `${rt.inspect(value)} is not a class/module`);
}

export const isConstantName = (name: string) => /^\p{Lu}[\w\u0080-\u{10ffff}]*$/u.test(name);

/** Ruby's `const_get`, which takes paths such as `Admin::Post`. */
export function constantAt(from: RModule, path: string, inherit = true): Value {
  const rt = from.runtime;
  let value: Value = path.startsWith("::") ? rt.object : from;
  for (const [index, name] of path.replace(/^::/, "").split("::").entries()) {
    if (!isConstantName(name)) throw rt.error("NameError", `wrong constant name ${path}`, { name: sym(path) });
    const owner = toModule(rt, value);
    value = getConstant(owner, name, inherit ? searchPath(owner, index === 0) : [owner]);
  }
  return value;
}

/** The module that a path's last name belongs in, and that name. Missing namespaces are made. */
export function namespaceFor(rt: Runtime, path: string): [owner: RModule, name: string] {
  const separator = path.lastIndexOf("::");
  return separator < 0 ? [rt.object, path] : [rt.defineModule(path.slice(0, separator)), path.slice(separator + 2)];
}
