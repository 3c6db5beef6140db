import { Budget, type Limits } from "./budget.ts";
import type { Compiler } from "./compile/compiler.ts";
import type { Frame } from "./compile/frame.ts";
import { evaluateSection, type StatementHook } from "./compile/section.ts";
import { findConstant, namespaceFor, searchPath, setConstant } from "./constants.ts";
import { installCore } from "./core/index.ts";
import { callMissing, respondsTo } from "./dispatch.ts";
import { Halt, Jump, RException, RubyError, unsupported } from "./errors.ts";
import { exhaustion } from "./exhaustion.ts";
import { Identities } from "./identities.ts";
import { RModule } from "./module.ts";
import type { Method } from "./native.ts";
import { type ClassDefinition, type ModuleDefinition, NativeModules } from "./native-modules.ts";
import type { RubyParser } from "./parser.ts";
import type { RProc } from "./proc.ts";
import { singletonOf } from "./singleton.ts";
import type { Site, SourceRange } from "./source.ts";
import { RBasic, RObject, RString, RSymbol, str, truthy, type Value } from "./values.ts";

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
  readonly #natives = new NativeModules(this);

  constructor(options: RuntimeOptions) {
    this.options = options;
    this.budget = new Budget(options.limits);
    const basicObject = new RModule(this, "class");
    basicObject.allocator = (klass) => new RObject(klass);
    this.object = new RModule(this, "class", basicObject);
    this.#natives.adopt(this.object, "BasicObject", basicObject);
    this.#natives.adopt(this.object, "Object", this.object);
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
    return this.#natives.defineClass(path, definition);
  }

  defineModule(path: string, definition: ModuleDefinition = {}): RModule {
    return this.#natives.defineModule(path, definition);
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
    const module = this.#natives.byName.get(path) ?? this.constant(path);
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
    return singletonOf(this, value);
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
      error instanceof Halt ? error : (exhaustion(this, error) ?? this.options.translateError?.(error, this));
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
}
