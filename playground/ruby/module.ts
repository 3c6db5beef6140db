import { absentMethod, type Method, type MethodTable, type Visibility } from "./native.ts";
import type { Runtime } from "./runtime.ts";
import type { Site } from "./source.ts";
import { RBasic, type Value } from "./values.ts";

export type ModuleKind = "module" | "class" | "singleton";

export class RModule extends RBasic {
  readonly runtime: Runtime;
  readonly kind: ModuleKind;
  readonly superclass: RModule | null;
  /** The full name, `Admin::Post`. Null while anonymous. */
  name: string | null = null;
  /** The object that a singleton class belongs to. */
  attached: Value = null;
  /** The reader's first `class` or `module` statement for it. Null for a native or anonymous one. */
  site: Site | null = null;
  native = false;
  /** Makes a blank instance for `new`. Subclasses inherit it; null makes `new` and `allocate` `Unsupported`. */
  allocator: ((klass: RModule) => Value) | null;
  /** Real Ruby defines this name on this very module, so it hides an ancestor's method even if it is not implemented. */
  declares: ((name: string) => Visibility | undefined) | null = null;
  /** Real instances have this name. Where no ancestor implements it, calling it is `Unsupported`. */
  mayHave: ((name: string) => boolean) | null = null;
  /** Real Ruby has this constant here. Where it is not defined, reading it is `Unsupported`. */
  mayHaveConstant: ((name: string) => boolean) | null = null;

  /** A function is a constant that is made on first use. */
  readonly constants = new Map<string, Value | (() => Value)>();
  privateConstants: Set<string> | null = null;
  classVariables: Map<string, Value> | null = null;
  readonly subclasses: RModule[] = [];
  /** Newest first. */
  readonly includes: RModule[] = [];
  readonly prepends: RModule[] = [];

  /** Shared between runtimes and never written to. Newest first. */
  readonly #tables: MethodTable[] = [];
  /** Null marks an undefined name; undefined marks one removed from the tables. */
  #own: Map<string, Method | null | undefined> | null = null;
  #cache: Map<string, Method | null> | null = null;
  #cacheVersion = -1;
  #ancestors: RModule[] = [];
  #ancestorsVersion = -1;

  constructor(runtime: Runtime, kind: ModuleKind, superclass: RModule | null = null) {
    super();
    this.runtime = runtime;
    this.kind = kind;
    this.superclass = superclass;
    this.allocator = superclass?.allocator ?? null;
    if (kind === "class") superclass?.subclasses.push(this);
  }

  get builtin() {
    return this.kind === "module" ? "Module" : "Class";
  }

  get displayName(): string {
    if (this.name !== null) return this.name;
    const { attached, runtime } = this;
    if (this.kind !== "singleton") return `#<${this.builtin}:${runtime.identities.address(this)}>`;
    return `#<Class:${attached instanceof RModule ? attached.displayName : runtime.identities.label(attached)}>`;
  }

  /** Itself, or for a singleton class the class behind it. */
  get realClass(): RModule {
    return this.kind === "singleton" && this.superclass ? this.superclass.realClass : this;
  }

  /** Holds the class methods. */
  get singleton(): RModule {
    return this.runtime.singletonOf(this);
  }

  get ancestors(): readonly RModule[] {
    if (this.#ancestorsVersion !== this.runtime.hierarchyVersion) {
      const above = this.superclass?.ancestors ?? [];
      const mixed = (modules: RModule[]) => modules.flatMap((module) => module.ancestors);
      const chain = [...mixed(this.prepends), this, ...mixed(this.includes)];
      const own = chain.filter((module, at) => chain.lastIndexOf(module) === at && !above.includes(module));
      this.#ancestors = own.concat(above);
      this.#ancestorsVersion = this.runtime.hierarchyVersion;
      this.runtime.budget.accrue(this.#ancestors.length >> 3);
    }
    return this.#ancestors;
  }

  /** Ruby's `self <= other`. */
  descendsFrom(other: RModule): boolean {
    return this === other || this.ancestors.includes(other);
  }

  /** Runs no hooks: `rt.send(klass, "include", [module])` does. */
  include(module: RModule): this {
    return this.#mixIn(this.includes, module);
  }

  prepend(module: RModule): this {
    return this.#mixIn(this.prepends, module);
  }

  /** Later tables win over earlier ones. */
  define(...tables: MethodTable[]): this {
    for (const table of tables) this.#tables.unshift(table);
    this.#changed();
    return this;
  }

  addMethod(method: Method, name = method.name): this {
    return this.#setOwn(name, method);
  }

  undefineMethod(name: string): this {
    return this.#setOwn(name, null);
  }

  removeMethod(name: string): this {
    return this.#setOwn(name, undefined);
  }

  /** Null where the name was undefined here; undefined where this module says nothing of it. */
  ownMethod(name: string): Method | null | undefined {
    if (this.#own?.has(name)) return this.#own.get(name);
    for (const table of this.#tables) {
      const method = table.get(name);
      if (method) return method;
    }
    return undefined;
  }

  /** Those added one by one, in order, by the names that they go by. The reader's have a `site`. */
  addedMethods(): [name: string, method: Method][] {
    return [...(this.#own ?? [])].flatMap(([name, method]) => (method ? [[name, method]] : []));
  }

  /** What an instance runs for this name. Cached. */
  findMethod(name: string): Method | null {
    if (!this.#cache || this.#cacheVersion !== this.runtime.methodVersion) {
      this.#cache = new Map();
      this.#cacheVersion = this.runtime.methodVersion;
    }
    let method = this.#cache.get(name);
    if (method === undefined) {
      method = this.#search(name, 0);
      this.#cache.set(name, method);
    }
    return method;
  }

  /** What `super` in `owner`'s method runs for an instance of this class. */
  findSuperMethod(owner: RModule, name: string): Method | null {
    const position = this.ancestors.indexOf(owner);
    return position < 0 ? null : this.#search(name, position + 1);
  }

  #search(name: string, from: number): Method | null {
    const { ancestors } = this;
    let hiding: Method | null = null;
    for (let at = from; at < ancestors.length; at++) {
      const module = ancestors[at];
      if (!module) break;
      const method = module.ownMethod(name);
      if (method === null) return hiding;
      if (method) return hiding && method.reach !== "universal" ? hiding : method;
      const visibility = module.declares?.(name);
      if (visibility) hiding ??= absentMethod(module.#label(name), name, visibility);
    }
    if (hiding) return hiding;
    const owner = ancestors.find((module, at) => at >= from && module.mayHave?.(name));
    return owner ? absentMethod(owner.#label(name), name) : null;
  }

  #label(name: string): string {
    const { attached } = this;
    return attached instanceof RModule ? `${attached.displayName}.${name}` : `${this.realClass.displayName}#${name}`;
  }

  #mixIn(list: RModule[], module: RModule): this {
    // Nothing has been worked out yet for a module that is being set up, and doing so now would be wasted.
    const fresh = this.#ancestorsVersion < 0 && this.native;
    if (fresh || !this.ancestors.includes(module)) list.unshift(module);
    if (!fresh) this.runtime.hierarchyVersion++;
    this.#changed();
    return this;
  }

  #setOwn(name: string, method: Method | null | undefined): this {
    this.#own ??= new Map();
    this.#own.set(name, method);
    this.#changed();
    return this;
  }

  /** No cache can know of a module that has never been in a list of ancestors. */
  #changed(): void {
    if (this.#ancestorsVersion >= 0) this.runtime.methodVersion++;
  }
}
