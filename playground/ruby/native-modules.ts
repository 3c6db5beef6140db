import { namespaceFor, ownConstant, setConstant } from "./constants.ts";
import { describeRealModule } from "./core/real-names.ts";
import { RModule } from "./module.ts";
import type { MethodTable } from "./native.ts";
import type { Runtime } from "./runtime.ts";
import type { Value } from "./values.ts";

export interface ModuleDefinition {
  methods?: MethodTable;
  classMethods?: MethodTable;
  include?: RModule[];
  mayHave?: (name: string) => boolean;
  classMayHave?: (name: string) => boolean;
}

export interface ClassDefinition extends ModuleDefinition {
  superclass?: RModule | string;
  allocate?: (klass: RModule) => Value;
}

function fill(
  module: RModule,
  { methods, classMethods, include = [], mayHave, classMayHave }: ModuleDefinition,
): RModule {
  for (const mixin of include) module.include(mixin);
  if (methods) module.define(methods);
  if (classMethods) module.singleton.define(classMethods);
  if (mayHave) module.mayHave = mayHave;
  if (classMayHave) module.singleton.mayHave = classMayHave;
  return module;
}

/** The classes and modules that the host has defined in one runtime. */
export class NativeModules {
  readonly byName = new Map<string, RModule>();
  readonly #rt: Runtime;

  constructor(rt: Runtime) {
    this.#rt = rt;
  }

  defineClass(path: string, definition: ClassDefinition): RModule {
    const rt = this.#rt;
    const { superclass = rt.object, allocate } = definition;
    const klass = this.#open(path, () => {
      const parent = typeof superclass === "string" ? rt.classNamed(superclass) : superclass;
      const made = new RModule(rt, "class", parent);
      if (parent === rt.object) made.allocator = null;
      return made;
    });
    if (allocate) klass.allocator = allocate;
    return fill(klass, definition);
  }

  defineModule(path: string, definition: ModuleDefinition): RModule {
    const module = this.#open(path, () => new RModule(this.#rt, "module"));
    return fill(module, definition);
  }

  adopt(owner: RModule, name: string, module: RModule): RModule {
    module.native = true;
    setConstant(owner, name, module);
    this.byName.set(module.displayName, module);
    describeRealModule(module);
    return module;
  }

  #open(path: string, make: () => RModule): RModule {
    const known = this.byName.get(path);
    if (known) return known;
    const [owner, name] = namespaceFor(this.#rt, path);
    const existing = ownConstant(owner, name);
    return existing instanceof RModule ? existing : this.adopt(owner, name, make());
  }
}
