import { RException } from "../errors.ts";
import { RHash } from "../hash.ts";
import type { RModule } from "../module.ts";
import { type MethodTable, methods } from "../native.ts";
import type { ErrorTree, Runtime } from "../runtime.ts";
import { RSymbol, str, type Value } from "../values.ts";
import { duplicate } from "./object.ts";

const EXCEPTION = methods<RException>({
  "private: initialize 0..": (_rt, self, [message = null]) => {
    self.message = message;
  },
  to_s: (rt, self) => (self.message === null ? rt.classOf(self).displayName : rt.toS(self.message)),
  message: (rt, self) => rt.toS(self),
  inspect: (rt, self) => {
    const [name, message] = [rt.classOf(self).displayName, rt.toS(self)];
    if (message === "") return name;
    return message.includes("\n") ? `#<${name}:${rt.inspect(str(message))}>` : `#<${name}: ${message}>`;
  },
  "exception 0..1": (rt, self, [message]) => {
    if (message === undefined || message === self) return self;
    const copy = duplicate(rt, self);
    if (copy instanceof RException) copy.message = message;
    return copy;
  },
  cause: (_rt, self) => self.cause,
  "== 1": (rt, self, [other]) =>
    self === other ||
    (other instanceof RException &&
      rt.classOf(other) === rt.classOf(self) &&
      other.site === self.site &&
      rt.toS(other) === rt.toS(self)),
});

const EXCEPTION_CLASS = methods<RModule>({
  "exception 0..": (rt, self, args) => rt.send(self, "new", args),
});

/** Readers for what `rt.error` was given as details. @example detailReaders("record") */
export const detailReaders = (...names: string[]): MethodTable =>
  methods<RException>(Object.fromEntries(names.map((name) => [name, (_rt, self) => self.details.get(name)])));

const DETAILED = methods<RException>({
  "private: initialize 0..": (_rt, self, args) => {
    const last = args.at(-1);
    const keywords = last instanceof RHash && last.keywords ? last : null;
    const [message = null, name]: Value[] = keywords ? args.slice(0, -1) : args;
    self.message = message;
    if (name !== undefined) self.details.set("name", name);
    for (const [key, value] of keywords ?? []) if (key instanceof RSymbol) self.details.set(key.name, value);
  },
});

const READERS = new Map([
  ["NameError", detailReaders("name", "receiver")],
  ["KeyError", detailReaders("key", "receiver")],
  ["FrozenError", detailReaders("receiver")],
  ["StopIteration", detailReaders("result")],
  ["UncaughtThrowError", detailReaders("tag", "value")],
]);

const ERRORS: ErrorTree = {
  NoMemoryError: {},
  ScriptError: { LoadError: {}, NotImplementedError: {}, SyntaxError: {} },
  SecurityError: {},
  SignalException: { Interrupt: {} },
  SystemExit: {},
  StandardError: {
    ArgumentError: { UncaughtThrowError: {} },
    EncodingError: {},
    IOError: { EOFError: {} },
    IndexError: { KeyError: {}, StopIteration: {} },
    LocalJumpError: {},
    NameError: { NoMethodError: {} },
    NoMatchingPatternError: { NoMatchingPatternKeyError: {} },
    RangeError: { FloatDomainError: {} },
    RegexpError: {},
    RuntimeError: { FrozenError: {} },
    ThreadError: {},
    TypeError: {},
    ZeroDivisionError: {},
  },
};

function defineLazily(rt: Runtime, superclass: string, tree: ErrorTree): void {
  for (const [name, subclasses] of Object.entries(tree)) {
    rt.autoload(name, () => {
      const [klass, readers] = [rt.defineClass(name, { superclass }), READERS.get(name)];
      return readers ? klass.define(DETAILED, readers) : klass;
    });
    defineLazily(rt, name, subclasses);
  }
}

export function installExceptions(rt: Runtime): void {
  rt.defineClass("Exception", {
    methods: EXCEPTION,
    classMethods: EXCEPTION_CLASS,
    allocate: (klass) => new RException(klass),
  });
  // Made now, as there will be no stack left when it is needed.
  rt.defineClass("SystemStackError", { superclass: "Exception" });
  defineLazily(rt, "Exception", ERRORS);
}
