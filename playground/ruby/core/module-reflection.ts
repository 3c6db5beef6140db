import {
  constantAt,
  isConstantDefined,
  isConstantName,
  ownConstant,
  qualifiedName,
  searchPath,
  setConstant,
} from "../constants.ts";
import { toName } from "../convert.ts";
import { unsupported } from "../errors.ts";
import { RModule } from "../module.ts";
import { methods, type NativeBody, type Visibility } from "../native.ts";
import type { Runtime } from "../runtime.ts";
import { frozen, str, sym, truthy, type Value } from "../values.ts";
import { classVariableHolder, getClassVariable, setClassVariable } from "./class-variables.ts";
import { existingMethod } from "./defining.ts";
import { RMethod } from "./proc.ts";

/** -1 for a descendant, 0 for the same, 1 for an ancestor, and nil for no relation. */
const kinship = (self: RModule, other: RModule) =>
  self === other ? 0 : self.descendsFrom(other) ? -1 : other.descendsFrom(self) ? 1 : null;

const comparison =
  (holds: (order: number) => boolean): NativeBody<RModule> =>
  (rt, self, [other]) => {
    if (!(other instanceof RModule)) throw rt.error("TypeError", "compared with non class/module");
    const order = kinship(self, other);
    return order === null ? null : holds(order);
  };

const definedAs =
  (...visibilities: Visibility[]): NativeBody<RModule> =>
  (rt, self, [name, inherit = true]) => {
    const found = truthy(inherit) || self.native ? self.findMethod(toName(rt, name)) : self.ownMethod(toName(rt, name));
    return !!found && visibilities.includes(found.visibility);
  };

/** Only the reader's own modules can be listed: the native ones here are not Ruby's. */
function readersModules(self: RModule, inherit: Value, what: string): readonly RModule[] {
  const modules = truthy(inherit) ? self.ancestors : [self];
  if (modules.some((module) => module.native)) throw unsupported(`Listing the ${what} of ${self.displayName}`);
  return modules;
}

function constantName(rt: Runtime, value: Value): string {
  const name = toName(rt, value);
  if (isConstantName(name)) return name;
  throw rt.error("NameError", `wrong constant name ${name}`, { name: sym(name) });
}

export const MODULE_REFLECTION = methods<RModule>({
  name: (_rt, self) => (self.name === null ? null : frozen(str(self.name))),
  "to_s inspect": (_rt, self) => self.displayName,
  "=== 1": (rt, self, [value]) => rt.isA(value, self),
  "== 1": (_rt, self, [other]) => self === other,
  "< 1": comparison((order) => order < 0),
  "<= 1": comparison((order) => order <= 0),
  "> 1": comparison((order) => order > 0),
  ">= 1": comparison((order) => order >= 0),
  "<=> 1": (_rt, self, [other]) => (other instanceof RModule ? kinship(self, other) : null),
  "include? 1": (rt, self, [module]) => {
    if (module instanceof RModule && module.kind === "module") return self !== module && self.descendsFrom(module);
    throw rt.error("TypeError", `wrong argument type ${rt.classOf(module).displayName} (expected module)`);
  },
  ancestors: (_rt, self) => [...self.ancestors],
  included_modules: (_rt, self) => self.ancestors.filter((module) => module !== self && module.kind === "module"),
  "singleton_class?": (_rt, self) => self.kind === "singleton",
  freeze: (_rt, self) => frozen(self),

  "method_defined? 1..2": definedAs("public", "protected"),
  "public_method_defined? 1..2": definedAs("public"),
  "protected_method_defined? 1..2": definedAs("protected"),
  "private_method_defined? 1..2": definedAs("private"),
  "instance_method 1": (rt, self, [name]) => new RMethod(existingMethod(self, toName(rt, name)), self, undefined),
  "instance_methods 0..1": (_rt, self, [inherit = true]) =>
    readersModules(self, inherit, "methods")
      .flatMap((module) => module.addedMethods())
      .flatMap(([name, { visibility }]) => (visibility === "private" ? [] : [sym(name)])),

  "const_get 1..2": (rt, self, [name, inherit = true]) => constantAt(self, toName(rt, name), truthy(inherit)),
  "const_set 2": (rt, self, [name, value]) => {
    rt.budget.charge(4);
    setConstant(self, constantName(rt, name), value);
    return value;
  },
  "const_defined? 1..2": (rt, self, [path, inherit = true]) => {
    let owner: Value = self;
    const names = toName(rt, path).replace(/^::/, "").split("::");
    return names.every((name, at) => {
      if (!(owner instanceof RModule)) return false;
      const modules = truthy(inherit) ? searchPath(owner, at === 0) : [owner];
      if (!isConstantDefined(modules, constantName(rt, str(name)))) return false;
      if (at < names.length - 1) owner = constantAt(owner, name);
      return true;
    });
  },
  "const_missing 1": (rt, self, [name]) => {
    const path = qualifiedName(self, toName(rt, name));
    if (self.native && !self.mayHaveConstant) throw unsupported(path);
    throw rt.error("NameError", `uninitialized constant ${path}`, { name, receiver: self });
  },
  "constants 0..1": (_rt, self) =>
    readersModules(self, false, "constants")
      .flatMap((module) => [...module.constants.keys()])
      .flatMap((name) => (self.privateConstants?.has(name) ? [] : [sym(name)])),
  "private_constant 0..": (rt, self, names) => {
    self.privateConstants = new Set([...(self.privateConstants ?? []), ...names.map((name) => toName(rt, name))]);
  },
  "private: remove_const 1": (rt, self, [given]) => {
    const name = constantName(rt, given);
    const value = ownConstant(self, name);
    if (value === undefined) throw rt.error("NameError", `constant ${self.displayName}::${name} not defined`);
    self.constants.delete(name);
    rt.constantVersion++;
    return value;
  },

  "class_variable_get 1": (rt, self, [name]) => getClassVariable(self, toName(rt, name)),
  "class_variable_set 2": (rt, self, [name, value]) => setClassVariable(self, toName(rt, name), value),
  "class_variable_defined? 1": (rt, self, [name]) => classVariableHolder(self, toName(rt, name)) !== undefined,
});
