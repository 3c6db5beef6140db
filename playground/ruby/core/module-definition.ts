import { BlockProc } from "../compile/blocks.ts";
import { evaluateString } from "../compile/eval.ts";
import { needBlock, setIvar, toName, toText, typeName } from "../convert.ts";
import { unsupported } from "../errors.ts";
import { RModule } from "../module.ts";
import { type Method, method, methods, type Visibility } from "../native.ts";
import { RProc } from "../proc.ts";
import type { Runtime } from "../runtime.ts";
import { RBasic, sym, type Value } from "../values.ts";
import {
  addReaderMethod,
  aliasMethod,
  existingMethod,
  makeSubclass,
  setVisibility,
  undefineMethod,
} from "./defining.ts";
import { RMethod } from "./proc.ts";

/** A bare `private` applies only to what is defined directly in the same body. */
function defaultVisibility(rt: Runtime, module: RModule) {
  const frame = rt.callerFrame;
  return frame?.definitions.definee === module && frame.self === module ? frame.definitions.visibility : "public";
}

const namesIn = (rt: Runtime, args: Value[]) => args.flat().map((name) => toName(rt, name));

export function changeVisibility(rt: Runtime, module: RModule, args: Value[], visibility: Visibility): Value {
  if (args.length === 0 && rt.callerFrame) rt.callerFrame.definitions.visibility = visibility;
  for (const name of namesIn(rt, args)) setVisibility(module, name, visibility);
  return args.length > 1 ? args : (args[0] ?? null);
}

function defineAttributes(rt: Runtime, module: RModule, args: Value[], reads: boolean, writes: boolean): Value[] {
  const visibility = defaultVisibility(rt, module);
  return args.flatMap((arg) => {
    const name = toName(rt, arg);
    if (!/^[\p{L}_][\p{L}\p{N}_]*$/u.test(name)) throw rt.error("NameError", `invalid attribute name \`${name}'`);
    const ivar = `@${name}`;
    const reader = method(name, 0, 0, (_rt, self) => (self instanceof RBasic ? self.ivar(ivar) : null));
    const writer = method(`${name}=`, 1, 1, (_rt, self, [value]) => setIvar(rt, self, ivar, value));
    const made = [...(reads ? [reader] : []), ...(writes ? [writer] : [])];
    for (const accessor of made) addReaderMethod(module, { ...accessor, site: rt.site }, visibility);
    return made.map((accessor) => sym(accessor.name));
  });
}

function methodFrom(rt: Runtime, owner: RModule, name: string, body: Value): Method {
  if (body instanceof RMethod) {
    const fits = owner.descendsFrom(body.owner) || (body.owner.kind === "module" && body.method.site !== null);
    if (fits) return { ...body.method, name };
    throw rt.error("TypeError", `bind argument must be a subclass of ${body.owner.displayName}`);
  }
  if (!(body instanceof RProc)) {
    throw rt.error(
      "TypeError",
      `wrong argument type ${rt.classOf(body).displayName} (expected Proc/Method/UnboundMethod)`,
    );
  }
  const [lambda, identity] = [body instanceof BlockProc ? body.asLambda() : body, { name, owner }];
  const invoke: Method["invoke"] = (_rt, self, args, block) => lambda.apply(args, block, { self, method: identity });
  return { name, visibility: "public", arity: lambda.arity, site: lambda.site ?? rt.site, invoke };
}

export function defineMethod(rt: Runtime, owner: RModule, [name, body]: Value[], block: RProc | null): Value {
  if (body === undefined && !block) throw rt.error("ArgumentError", "tried to create Proc object without a block");
  const made = methodFrom(rt, owner, toName(rt, name ?? null), body ?? block);
  addReaderMethod(owner, made, defaultVisibility(rt, owner));
  return sym(made.name);
}

/** `include`, `prepend` and `extend`, each with its two hooks. */
export function mixIn(rt: Runtime, target: Value, modules: Value[], action: string, hook: string): Value {
  for (const module of modules) {
    if (module instanceof RModule && module.kind === "module") continue;
    throw rt.error("TypeError", `wrong argument type ${typeName(rt, module)} (expected module)`);
  }
  for (const module of modules.toReversed()) {
    rt.budget.charge(20);
    rt.send(module, action, [target]);
    rt.send(module, hook, [target]);
  }
  return target;
}

function mixable(rt: Runtime, module: RModule, base: Value, verb: string): RModule {
  if (!(base instanceof RModule))
    throw rt.error("TypeError", `wrong argument type ${typeName(rt, base)} (expected Class)`);
  if (module.descendsFrom(base)) throw rt.error("ArgumentError", `cyclic ${verb} detected`);
  return base;
}

export const MODULE_DEFINITION = methods<RModule>({
  "private: public 0..": (rt, self, args) => changeVisibility(rt, self, args, "public"),
  "private: protected 0..": (rt, self, args) => changeVisibility(rt, self, args, "protected"),
  "private: private 0..": (rt, self, args) => changeVisibility(rt, self, args, "private"),
  "private_class_method 0..": (rt, self, args) => {
    for (const name of namesIn(rt, args)) setVisibility(self.singleton, name, "private");
    return self;
  },
  "public_class_method 0..": (rt, self, args) => {
    for (const name of namesIn(rt, args)) setVisibility(self.singleton, name, "public");
    return self;
  },
  "private: module_function 0..": (rt, self, args) => {
    if (args.length === 0 && rt.callerFrame) rt.callerFrame.definitions.visibility = "module_function";
    for (const name of namesIn(rt, args)) {
      self.singleton.addMethod({ ...existingMethod(self, name), visibility: "public" }, name);
      setVisibility(self, name, "private");
    }
    return args.length > 1 ? args : args[0];
  },

  "attr attr_reader 0..": (rt, self, args) => defineAttributes(rt, self, args, true, false),
  "attr_writer 0..": (rt, self, args) => defineAttributes(rt, self, args, false, true),
  "attr_accessor 0..": (rt, self, args) => defineAttributes(rt, self, args, true, true),
  "define_method 1..2": defineMethod,
  "alias_method 2": (rt, self, [alias, original]) => {
    aliasMethod(self, toName(rt, alias), toName(rt, original));
    return sym(toName(rt, alias));
  },
  "undef_method 0..": (rt, self, args) => {
    for (const name of namesIn(rt, args)) undefineMethod(self, name);
    return self;
  },
  "remove_method 0..": (rt, self, args) => {
    for (const name of namesIn(rt, args)) {
      if (!self.ownMethod(name)?.site && self.native) throw unsupported(`Removing ${self.displayName}#${name}`);
      if (!self.ownMethod(name)) throw rt.error("NameError", `method \`${name}' not defined in ${self.displayName}`);
      self.removeMethod(name);
    }
    return self;
  },

  "include 1..": (rt, self, modules) => mixIn(rt, self, modules, "append_features", "included"),
  "prepend 1..": (rt, self, modules) => mixIn(rt, self, modules, "prepend_features", "prepended"),
  "private: append_features 1": (rt, self, [base]) => mixable(rt, self, base, "include").include(self),
  "private: prepend_features 1": (rt, self, [base]) => mixable(rt, self, base, "prepend").prepend(self),
  "private: extend_object 1": (rt, self, [object]) => rt.singletonOf(object).include(self),
  "private: included extended prepended method_added 1": () => null,

  "class_eval module_eval 0..3": (rt, self, args, block) => {
    if (args.length > 0) return evaluateString(rt, toText(rt, args[0]), { self, definee: self });
    if (!block) throw rt.error("ArgumentError", "wrong number of arguments (given 0, expected 1..3)");
    return block.classExec(self, [self]);
  },
  "class_exec module_exec 0..": (rt, self, args, block) => needBlock(rt, block).classExec(self, args),
});

function allocate(rt: Runtime, klass: RModule): Value {
  if (klass.kind === "singleton") throw rt.error("TypeError", "can't create instance of singleton class");
  if (!klass.allocator) throw unsupported(`${klass.displayName}.new`);
  rt.budget.charge(3);
  return klass.allocator(klass);
}

export const CLASS = methods<RModule>({
  allocate,
  "new 0..": (rt, self, args, block) => {
    const instance = allocate(rt, self);
    rt.send(instance, "initialize", args, block);
    return instance;
  },
  superclass: (_rt, self) => self.superclass,
  subclasses: (_rt, self) => {
    if (self.subclasses.some((subclass) => subclass.native)) throw unsupported(`${self.displayName}.subclasses`);
    return self.subclasses.toReversed();
  },
  "private: inherited 1": () => null,
});

export const CLASS_CONSTRUCTOR = methods<RModule>({
  "new 0..1": (rt, _self, [superclass = rt.object], block) => {
    const klass = makeSubclass(rt, superclass);
    rt.send(superclass, "inherited", [klass]);
    block?.classExec(klass, [klass]);
    return klass;
  },
});

export const MODULE_CONSTRUCTOR = methods<RModule>({
  "new 0..": (rt, self, args, block) => {
    if (self !== rt.classNamed("Module") || args.length > 0) throw unsupported("A subclass of Module");
    rt.budget.charge(40);
    const module = new RModule(rt, "module");
    block?.classExec(module, [module]);
    return module;
  },
});
