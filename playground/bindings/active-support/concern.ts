import {
  constantAt,
  methods,
  type NativeBody,
  RModule,
  RProc,
  type Runtime,
  sym,
  truthy,
  unsupported,
  type Value,
} from "../../ruby/index.ts";

const DEPENDENCIES = "@_dependencies";

type Verb = "include" | "prepend";

const hookOf = (verb: Verb) => (verb === "include" ? "included" : "prepended");

const concernModule = (rt: Runtime) => rt.classNamed("ActiveSupport::Concern");

/** A concern mixed into another concern waits, and is mixed into whatever takes that one. */
const features =
  (verb: Verb): NativeBody<RModule> =>
  (rt, self, [base]) => {
    const mixIn = () =>
      rt.sendSuper(concernModule(rt), self, verb === "include" ? "append_features" : "prepend_features", [base]);
    if (!(base instanceof RModule)) return mixIn();
    const [waiting, dependencies] = [base.ivar(DEPENDENCIES), self.ivar(DEPENDENCIES)];
    if (Array.isArray(waiting)) waiting[verb === "include" ? "push" : "unshift"](self);
    if (Array.isArray(waiting) || base.descendsFrom(self)) return false;

    for (const dependency of Array.isArray(dependencies) ? dependencies : []) rt.send(base, verb, [dependency]);
    mixIn();
    if (truthy(rt.send(self, "const_defined?", [sym("ClassMethods")]))) {
      const classMethods = [constantAt(self, "ClassMethods")];
      if (verb === "include") rt.send(base, "extend", classMethods);
      else rt.send(base.singleton, "prepend", classMethods);
    }
    const block = self.ivar(`@_${hookOf(verb)}_block`);
    return block instanceof RProc ? block.classExec(base, [base]) : null;
  };

const hook =
  (verb: Verb, errorName: string): NativeBody<RModule> =>
  (rt, self, [base = null], block) => {
    const name = hookOf(verb);
    if (base !== null) return rt.sendSuper(concernModule(rt), self, name, [base]);
    const earlier = self.ivar(`@_${name}_block`);
    if (earlier instanceof RProc && earlier.site !== block?.site) {
      throw rt.error(`ActiveSupport::Concern::${errorName}`, `Cannot define multiple '${name}' blocks for a Concern`);
    }
    return self.setIvar(`@_${name}_block`, block);
  };

const CONCERN = methods<RModule>({
  "append_features 1": features("include"),
  "prepend_features 1": features("prepend"),
  "included 0..1": hook("include", "MultipleIncludedBlocks"),
  "prepended 0..1": hook("prepend", "MultiplePrependBlocks"),
  class_methods: (rt, self, _args, block) => {
    if (!self.constants.has("ClassMethods"))
      rt.send(self, "const_set", [sym("ClassMethods"), new RModule(rt, "module")]);
    return rt.send(constantAt(self, "ClassMethods"), "module_eval", [], block);
  },
});

const CONCERN_HOOK = methods<RModule>({
  "extended 1": (_rt, _self, [base]) => {
    if (!(base instanceof RModule)) throw unsupported("A Concern that is not a module");
    base.setIvar(DEPENDENCIES, []);
  },
  "private: append_features prepend_features 1": () => {
    throw unsupported("Including ActiveSupport::Concern, which is meant to be extended,");
  },
});

export function defineConcern(rt: Runtime): RModule {
  const concern = rt.defineModule("ActiveSupport::Concern", { methods: CONCERN, classMethods: CONCERN_HOOK });
  rt.defineErrors("StandardError", {
    "ActiveSupport::Concern::MultipleIncludedBlocks": {},
    "ActiveSupport::Concern::MultiplePrependBlocks": {},
  });
  return concern;
}

function inlineConcern(rt: Runtime, self: RModule, topic: Value, block: RProc | null): RModule {
  const module = new RModule(rt, "module");
  rt.send(module, "extend", [concernModule(rt)]);
  block?.classExec(module, [module]);
  rt.send(self, "const_set", [topic, module]);
  return module;
}

export const CONCERNING = methods<RModule>({
  "concern 1": (rt, self, [topic], block) => inlineConcern(rt, self, topic, block),
  "concerning 1 prepend:": (rt, self, [topic], block, keywords) =>
    rt.send(self, truthy(keywords.get("prepend")) ? "prepend" : "include", [inlineConcern(rt, self, topic, block)]),
});
