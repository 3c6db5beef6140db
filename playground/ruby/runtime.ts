import { Budget, type Limits } from "./budget.ts";
import type { Compiler } from "./compile/compiler.ts";
import type { Frame } from "./compile/frame.ts";
import { evaluateSection, type StatementHook } from "./compile/section.ts";
import { findConstant, namespaceFor, ownConstant, searchPath, setConstant } from "./constants.ts";
import { installCore } from "./core/index.ts";
import { describeRealModule } from "./core/real-names.ts";
import { callMissing, respondsTo } from "./dispatch.ts";
import { Halt, Jump, LimitExceeded, RException, RubyError, unsupported } from "./errors.ts";
import { Identities } from "./identities.ts";
import { RModule } from "./module.ts";
import type { Method, MethodTable } from "./native.ts";
import type { RubyParser } from "./parser.ts";
import type { RProc } from "./proc.ts";
import type { Site, SourceRange } from "./source.ts";
import { RBasic, RFloat, RObject, RString, RSymbol, str, truthy, type Value } from "./values.ts";

export interface RuntimeOptions {
  parser: RubyParser;
  /** Receives what the code prints. */
  stdout?: (text: string) => void;
  limits?: Partial<Limits>;
  /** Turns an exception of the host, thrown in a native method, into `rt.error(…)` or `Unsupported`. */
  translateError?: (error: unknown, rt: Runtime) => RubyError | Halt | undefined;
  /** Wraps each statement that stands directly in a `class` or `module` body. */
  aroundClassStatement?: (statement: Site, run: () => Value, module: RModule) => Value;
}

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

/** Each key is a class's full name, and its value holds the subclasses. */
export interface ErrorTree {
  readonly [className: string]: ErrorTree;
}

/** One run's classes, constants and budget. Nothing that its code does reaches another runtime. */
export class Runtime {
  readonly options: RuntimeOptions;
  readonly budget: Budget;
  readonly identities = new Identities(this);
  readonly globals = new Map<string, Value>();
  readonly object: RModule;
  readonly kernel: RModule;
  /** The `self` of the top level. */
  readonly main: RObject;

  methodVersion = 0;
  hierarchyVersion = 0;
  constantVersion = 0;
  depth = 0;
  /** The reader's call that is under way. */
  site: Site | null = null;
  /** The frame that made the call, and its scope, for the few methods that look into their caller, such as `private`. */
  callerFrame: Frame | null = null;
  callerScope: Compiler | null = null;
  /** `$~` and `$!`. */
  lastMatch: Value = null;
  currentException: RException | null = null;
  readonly catchTags: Value[] = [];
  readonly #classes = new Map<string, RModule>();

  constructor(options: RuntimeOptions) {
    this.options = options;
    this.budget = new Budget(options.limits);
    const basicObject = new RModule(this, "class");
    basicObject.allocator = (klass) => new RObject(klass);
    this.object = new RModule(this, "class", basicObject);
    this.#adopt(this.object, "BasicObject", basicObject);
    this.#adopt(this.object, "Object", this.object);
    this.kernel = this.defineModule("Kernel");
    this.main = new RObject(this.object);
    installCore(this);
  }

  /** The range of the reader's call that is under way. */
  get at(): SourceRange | undefined {
    return this.site?.range;
  }

  /** Runs code with fresh locals. Throws `RubyError` (a syntax error too), `Unsupported` or `LimitExceeded`. */
  evaluate(section: string, text: string, self: Value = this.main, aroundStatement?: StatementHook): Value {
    return evaluateSection(this, section, text, self, aroundStatement);
  }

  /** Makes a native class, or adds to the one of that name. Only one that descends from Object directly needs `allocate`. */
  defineClass(path: string, definition: ClassDefinition = {}): RModule {
    const { superclass = this.object, allocate } = definition;
    const klass = this.#open(path, () => {
      const parent = typeof superclass === "string" ? this.classNamed(superclass) : superclass;
      const made = new RModule(this, "class", parent);
      if (parent === this.object) made.allocator = null;
      return made;
    });
    if (allocate) klass.allocator = allocate;
    return this.#fill(klass, definition);
  }

  defineModule(path: string, definition: ModuleDefinition = {}): RModule {
    return this.#fill(
      this.#open(path, () => new RModule(this, "module")),
      definition,
    );
  }

  /** Each class is made on first use. @example rt.defineErrors("StandardError", { "My::Error": { "My::Timeout": {} } }) */
  defineErrors(superclass: string, tree: ErrorTree): void {
    for (const [path, subclasses] of Object.entries(tree)) {
      this.autoload(path, () => this.defineClass(path, { superclass }));
      this.defineErrors(path, subclasses);
    }
  }

  /** A constant that is made on first use. `load` may call `defineClass` for the same path. */
  autoload(path: string, load: () => Value): void {
    const [owner, name] = namespaceFor(this, path);
    owner.constants.set(name, load);
  }

  setConstant(path: string, value: Value): void {
    setConstant(...namespaceFor(this, path), value);
  }

  /** The constant at a path from the top level, or undefined. Throws `Unsupported` for one that only real Ruby has. */
  constant(path: string): Value | undefined {
    let value: Value | undefined = this.object;
    for (const name of path.replace(/^::/, "").split("::")) {
      if (!(value instanceof RModule)) return undefined;
      value = findConstant(searchPath(value, false), name);
    }
    return value;
  }

  /** A native class or module by its full name, whatever the reader has since assigned to that name. */
  classNamed(path: string): RModule {
    const module = this.#classes.get(path) ?? this.constant(path);
    if (module instanceof RModule) return module;
    throw unsupported(path);
  }

  /** Where method look-up starts. */
  dispatchClass(value: Value): RModule {
    if (value instanceof RBasic) {
      return value.dispatch ?? (value instanceof RModule ? this.singletonOf(value) : this.classNamed(value.builtin));
    }
    if (value === null) return this.classNamed("NilClass");
    if (typeof value === "boolean") return this.classNamed(value ? "TrueClass" : "FalseClass");
    return this.classNamed(typeof value === "object" ? "Array" : "Integer");
  }

  classOf(value: Value): RModule {
    return this.dispatchClass(value).realClass;
  }

  isA(value: Value, module: RModule | string): boolean {
    return this.dispatchClass(value).descendsFrom(typeof module === "string" ? this.classNamed(module) : module);
  }

  singletonOf(value: Value): RModule {
    if (value === null || typeof value === "boolean") return this.dispatchClass(value);
    if (Array.isArray(value)) throw unsupported("The singleton class of an Array");
    if (!(value instanceof RBasic) || value instanceof RSymbol || value instanceof RFloat) {
      throw this.error("TypeError", "can't define singleton");
    }
    if (value.dispatch?.attached === value) return value.dispatch;
    const inherited = value instanceof RModule ? value.superclass?.singleton : undefined;
    const singleton = new RModule(this, "singleton", inherited ?? value.dispatch ?? this.classNamed(value.builtin));
    singleton.attached = value;
    if (value instanceof RModule && value.native) describeRealModule(singleton);
    value.dispatch = singleton;
    this.budget.charge(30);
    return singleton;
  }

  /** Null where there is none. Its `site` is null unless it is the reader's. Cached. */
  findMethod(receiver: Value, name: string): Method | null {
    return this.dispatchClass(receiver).findMethod(name);
  }

  /** Ruby's `send`: it calls private methods too, and falls back on `method_missing`. */
  send(receiver: Value, name: string, args: Value[] = [], block: RProc | null = null): Value {
    this.budget.charge();
    const method = this.dispatchClass(receiver).findMethod(name);
    return method ? method.invoke(this, receiver, args, block) : callMissing(this, receiver, name, args, block);
  }

  /** `super` from a native method of `owner`. */
  sendSuper(owner: RModule, receiver: Value, name: string, args: Value[] = [], block: RProc | null = null): Value {
    const method = this.dispatchClass(receiver).findSuperMethod(owner, name);
    if (method) return method.invoke(this, receiver, args, block);
    return callMissing(this, receiver, name, args, block, "super");
  }

  respondsTo(receiver: Value, name: string, includePrivate = false): boolean {
    return respondsTo(this, receiver, name, includePrivate);
  }

  /** Ruby's `==`, after identity, as `include?` applies it. */
  equal(left: Value, right: Value): boolean {
    if (left === right) return true;
    if (left === null || left instanceof RSymbol || (typeof left === "number" && typeof right === "number")) {
      return false;
    }
    return truthy(this.send(left, "==", [right]));
  }

  /** The text that interpolation gives. */
  toS(value: Value): string {
    const text = value instanceof RString ? value : this.send(value, "to_s");
    return text instanceof RString ? text.value : this.identities.label(value);
  }

  inspect(value: Value): string {
    return this.toS(this.send(value, "inspect"));
  }

  print(text: string): void {
    this.budget.chargeOutput(text.length);
    if (text !== "") this.options.stdout?.(text);
  }

  /** @example throw rt.error("KeyError", "key not found: :a", { key: sym("a") }) */
  error(klass: string | RModule, message: string, details: Readonly<Record<string, Value>> = {}): RubyError {
    const exception = new RException(typeof klass === "string" ? this.classNamed(klass) : klass, str(message));
    for (const [name, value] of Object.entries(details)) exception.details.set(name, value);
    return this.raising(exception);
  }

  /** What to throw in order to raise this exception. */
  raising(exception: RException): RubyError {
    this.budget.charge(100);
    if (!exception.site && exception !== this.currentException) exception.cause ??= this.currentException;
    exception.site ??= this.site;
    return new RubyError(exception);
  }

  /** The message to report, even where the reader's own `message` fails or the budget is spent. */
  messageOf(exception: RException): string {
    try {
      return this.toS(this.send(exception, "message"));
    } catch {
      return exception.message instanceof RString ? exception.message.value : this.classOf(exception).displayName;
    }
  }

  /** What an exception of the host becomes on its way into Ruby code. */
  translate(error: unknown): unknown {
    if (error instanceof RubyError || error instanceof Jump) return error;
    const known =
      error instanceof Halt ? error : (this.#exhaustion(error) ?? this.options.translateError?.(error, this));
    if (known instanceof Halt) known.at ??= this.at;
    return known ?? error;
  }

  /** Ruby's `catch`. `thrown` tells a `throw` from the body's own end. */
  catch<T>(tag: Value, body: () => T): { thrown: false; value: T } | { thrown: true; value: Value } {
    const depth = this.catchTags.push(tag) - 1;
    try {
      return { thrown: false, value: body() };
    } catch (jump) {
      if (jump instanceof Jump && jump.kind === "throw" && jump.target === tag)
        return { thrown: true, value: jump.value };
      throw jump;
    } finally {
      this.catchTags.length = depth;
    }
  }

  throw(tag: Value, value: Value = null): never {
    if (this.catchTags.includes(tag)) throw new Jump("throw", tag, value);
    throw this.error("UncaughtThrowError", `uncaught throw ${this.inspect(tag)}`, { tag, value });
  }

  /** JavaScript's own limits. Firefox reports a full stack as an InternalError, and a large regexp may as a SyntaxError. */
  #exhaustion(error: unknown): RubyError | Halt | undefined {
    if (!(error instanceof Error)) return undefined;
    const { message } = error;
    if (["call stack size", "too much recursion", "Stack overflow"].some((words) => message.includes(words))) {
      return this.error("SystemStackError", "stack level too deep");
    }
    const tooLarge = ["Invalid string length", "Invalid array length", "BigInt size", "too large", "size overflow"];
    return tooLarge.some((words) => message.includes(words)) ? new LimitExceeded("A value grew too large.") : undefined;
  }

  #open(path: string, make: () => RModule): RModule {
    const known = this.#classes.get(path);
    if (known) return known;
    const [owner, name] = namespaceFor(this, path);
    const existing = ownConstant(owner, name);
    return existing instanceof RModule ? existing : this.#adopt(owner, name, make());
  }

  #adopt(owner: RModule, name: string, module: RModule): RModule {
    module.native = true;
    setConstant(owner, name, module);
    this.#classes.set(module.displayName, module);
    describeRealModule(module);
    return module;
  }

  #fill(module: RModule, { methods, classMethods, include = [], mayHave, classMayHave }: ModuleDefinition): RModule {
    for (const mixin of include) module.include(mixin);
    if (methods) module.define(methods);
    if (classMethods) module.singleton.define(classMethods);
    if (mayHave) module.mayHave = mayHave;
    if (classMayHave) module.singleton.mayHave = classMayHave;
    return module;
  }
}
