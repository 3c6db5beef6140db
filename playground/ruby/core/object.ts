import { evaluateString } from "../compile/eval.ts";
import { mutable, needBlock, setIvar, toName, toText } from "../convert.ts";
import { hasMethod, noMethodError, publicSend } from "../dispatch.ts";
import { RException, unsupported } from "../errors.ts";
import { RHash } from "../hash.ts";
import { RModule } from "../module.ts";
import { method, methods, universal } from "../native.ts";
import type { Runtime } from "../runtime.ts";
import {
  hashKey,
  isFrozen,
  RBasic,
  RFloat,
  RObject,
  RRange,
  RString,
  RSymbol,
  str,
  sym,
  truthy,
  type Value,
} from "../values.ts";
import { REnumerator } from "./iteration.ts";
import { guardCycle, joinTexts } from "./metering.ts";
import { defineMethod, mixIn } from "./module-definition.ts";
import { RMethod } from "./proc.ts";

export const ivarsOf = (value: Value): ReadonlyMap<string, Value> =>
  (value instanceof RBasic && value.ivars) || new Map();

function ivarName(rt: Runtime, value: Value): string {
  const name = toName(rt, value);
  if (/^@[\p{L}_][\p{L}\p{N}_]*$/u.test(name)) return name;
  throw rt.error("NameError", `'${name}' is not allowed as an instance variable name`, { name: value });
}

function classArgument(rt: Runtime, value: Value): RModule {
  if (value instanceof RModule) return value;
  throw rt.error("TypeError", "class or module required");
}

function blankCopy(rt: Runtime, self: RBasic): RBasic {
  const klass = rt.classOf(self);
  if (self instanceof RString) return Object.assign(str(self.value), { dispatch: klass });
  if (self instanceof RException) return new RException(klass, self.message);
  if (self instanceof RHash) {
    return Object.assign(new RHash(self), {
      dispatch: klass,
      defaultValue: self.defaultValue,
      defaultProc: self.defaultProc,
    });
  }
  // Any other native object keeps state that only its own `initialize_copy` knows how to copy.
  const copiesItself = klass.ancestors.some(
    (module) => module !== rt.kernel && module.native && module.ownMethod("initialize_copy"),
  );
  const copy = self.constructor === RObject || copiesItself ? klass.allocator?.(klass) : null;
  if (copy instanceof RBasic) return copy;
  throw unsupported(`Copying an instance of ${klass.displayName}`);
}

/** `dup`, and the copy that `clone` starts from. */
export function duplicate(rt: Runtime, self: Value, hook = "initialize_dup"): Value {
  if (Array.isArray(self)) {
    rt.budget.chargeCollection(self.length);
    return self.slice();
  }
  if (!(self instanceof RBasic) || self instanceof RSymbol || self instanceof RFloat || self instanceof RRange)
    return self;
  const copy = blankCopy(rt, self);
  if (self instanceof RString) rt.budget.chargeString(self.value.length);
  rt.budget.charge(8 + 3 * ((self.ivars?.size ?? 0) + (self instanceof RHash ? self.size : 0)));
  copy.ivars = self.ivars && new Map(self.ivars);
  rt.send(copy, hook, [self]);
  return copy;
}

function freeze(self: Value): Value {
  if (self instanceof RBasic) self.frozen = true;
  else Object.freeze(self);
  return self;
}

export const BASIC_OBJECT = methods({
  "private: initialize": () => null,
  "== equal? 1": (_rt, self, [other]) => self === other || (self instanceof RFloat && hashKey(self) === hashKey(other)),
  "!": (_rt, self) => !truthy(self),
  "!= 1": (rt, self, [other]) => !truthy(rt.send(self, "==", [other])),
  "__send__ 1..": (rt, self, [name, ...args], block) => rt.send(self, toName(rt, name), args, block),
  __id__: (rt, self) => rt.identities.objectId(self),
  "instance_exec 0..": (rt, self, args, block) => needBlock(rt, block).instanceExec(self, args),
  "instance_eval 0..3": (rt, self, args, block) => {
    if (args.length > 0) return evaluateString(rt, toText(rt, args[0]), { self, definee: null });
    if (!block) throw rt.error("ArgumentError", "wrong number of arguments (given 0, expected 1..3)");
    return block.instanceExec(self, [self]);
  },
  "private: method_missing 1..": (rt, self, [name]) => {
    throw noMethodError(rt, self, toName(rt, name));
  },
});

/** These serve the core classes that have their own version in real Ruby. */
export const COPYING = universal(
  methods({
    dup: (rt, self) => duplicate(rt, self),
    "clone freeze:": (rt, self, _args, _block, keywords) => {
      const singleton = self instanceof RBasic && self.dispatch?.kind === "singleton";
      if (singleton) throw unsupported("Cloning an object that has a singleton class");
      const copy = duplicate(rt, self, "initialize_clone");
      return truthy(keywords.get("freeze") ?? isFrozen(self)) ? freeze(copy) : copy;
    },
    "private: initialize_dup initialize_clone 1": (rt, self, [original]) =>
      rt.send(self, "initialize_copy", [original]),
    "private: initialize_copy 1": (_rt, self) => self,
    freeze: (_rt, self) => freeze(self),
    "frozen?": (_rt, self) => isFrozen(self),
    "nil?": (_rt, self) => self === null,
  }),
);

/** For classes whose instances are the same key of a Hash when their `hashKey` is the same. */
export const KEYED = methods({
  hash: (rt, self) => rt.identities.hashCode(self),
  "eql? 1": (_rt, self, [other]) => hashKey(self) === hashKey(other),
});

export const OBJECT = methods({
  class: (rt, self) => rt.classOf(self),
  singleton_class: (rt, self) => rt.singletonOf(self),
  "is_a? kind_of? 1": (rt, self, [klass]) => rt.isA(self, classArgument(rt, klass)),
  "instance_of? 1": (rt, self, [klass]) => rt.classOf(self) === classArgument(rt, klass),
  "=== 1": (rt, self, [other]) => rt.equal(self, other),
  "eql? 1": (_rt, self, [other]) => self === other,
  "<=> 1": (rt, self, [other]) => (rt.equal(self, other) ? 0 : null),
  "!~ 1": (rt, self, [other]) => !truthy(rt.send(self, "=~", [other])),
  "hash object_id": (rt, self) => rt.identities.objectId(self),
  itself: (_rt, self) => self,
  to_s: (rt, self) => rt.identities.label(self),
  inspect: (rt, self) => {
    const [opening, ivars] = [rt.identities.label(self).slice(0, -1), ivarsOf(self)];
    const list = () => joinTexts(rt, ivars, ([name, value]) => `${name}=${rt.inspect(value)}`);
    return ivars.size === 0 ? `${opening}>` : `${opening} ${guardCycle(rt, "inspect", self, list, () => "...")}>`;
  },
  tap: (rt, self, _args, block) => {
    needBlock(rt, block).call(self);
    return self;
  },
  "then yield_self": (_rt, self, _args, block) => (block ? block.call(self) : new REnumerator(self, "then", [])),
  "to_enum enum_for 0..": (rt, self, [name = sym("each"), ...args]) => new REnumerator(self, toName(rt, name), args),

  "send 1..": (rt, self, [name, ...args], block) => rt.send(self, toName(rt, name), args, block),
  "public_send 1..": (rt, self, [name, ...args], block) => publicSend(rt, self, toName(rt, name), args, block),
  "respond_to? 1..2": (rt, self, [name, all]) => hasMethod(rt, self, toName(rt, name), truthy(all)),
  "private: respond_to_missing? 2": () => false,
  "method public_method 1": (rt, self, [given]) => {
    const [name, klass] = [toName(rt, given), rt.dispatchClass(self)];
    if (!hasMethod(rt, self, name, true)) {
      throw rt.error("NameError", `undefined method \`${name}' for an instance of ${klass.realClass.displayName}`);
    }
    const forwarder = method(name, 0, Number.POSITIVE_INFINITY, (_rt, _self, args, block) =>
      rt.send(self, name, args, block),
    );
    return new RMethod(klass.findMethod(name) ?? forwarder, klass, self);
  },
  singleton_methods: (rt, self) => {
    const klass = rt.dispatchClass(self);
    const own = klass.ancestors.slice(0, klass.ancestors.indexOf(klass.realClass));
    if (self instanceof RModule || own.some((module) => module.native))
      throw unsupported("Listing these singleton methods");
    return own.flatMap((module) => rt.send(module, "instance_methods", [false]));
  },
  "extend 1..": (rt, self, modules) => mixIn(rt, self, modules, "extend_object", "extended"),
  "define_singleton_method 1..2": (rt, self, args, block) => defineMethod(rt, rt.singletonOf(self), args, block),

  "instance_variable_get 1": (rt, self, [name]) => ivarsOf(self).get(ivarName(rt, name)),
  "instance_variable_set 2": (rt, self, [name, value]) => setIvar(rt, self, ivarName(rt, name), value),
  "instance_variable_defined? 1": (rt, self, [name]) => ivarsOf(self).has(ivarName(rt, name)),
  instance_variables: (rt, self) => {
    const klass = rt.classOf(self);
    if (self instanceof RObject && klass.allocator !== rt.object.allocator)
      throw unsupported(`${klass.displayName}#instance_variables`);
    return [...ivarsOf(self).keys()].map(sym);
  },
  "remove_instance_variable 1": (rt, self, [given]) => {
    const name = ivarName(rt, given);
    const value = ivarsOf(mutable(rt, self)).get(name);
    if (self instanceof RBasic && self.ivars?.delete(name)) return value;
    throw rt.error("NameError", `instance variable ${name} not defined for ${rt.identities.label(self)}`);
  },
});
