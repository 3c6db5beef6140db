import { mutable, toInt, toName } from "../convert.ts";
import { unsupported } from "../errors.ts";
import { asKeywords, type Pair, RHash } from "../hash.ts";
import type { RModule } from "../module.ts";
import { arityMessage, keywordMessage, method, methods } from "../native.ts";
import type { RProc } from "../proc.ts";
import type { Runtime } from "../runtime.ts";
import { keyText, RObject, RString, RSymbol, sym, truthy, type Value } from "../values.ts";
import { digInto } from "./array.ts";
import { makeSubclass } from "./defining.ts";
import { iterators, listOrYield } from "./iteration.ts";
import { guardCycle, joinTexts } from "./metering.ts";
import { CLASS } from "./module-definition.ts";
import { KEYED } from "./object.ts";
import { printerOf } from "./pretty-print.ts";

interface Shape {
  kind: "struct" | "data";
  members: string[];
  /** Undefined where either keywords or positions are taken. */
  keywordInit: boolean | undefined;
}

/** An instance of a Struct or of a Data. */
class RStruct extends RObject {
  readonly shape: Shape;
  values: Value[];

  constructor(klass: RModule, shape: Shape) {
    super(klass);
    this.shape = shape;
    this.values = shape.members.map(() => null);
    klass.runtime.budget.chargeCollection(this.values.length + 8);
  }

  get fields(): [string, Value][] {
    return this.shape.members.map((name, at) => [name, this.values[at] ?? null]);
  }

  override hashKey() {
    return this.dispatch.findMethod("hash")?.site
      ? super.hashKey()
      : `\0T${keyText([this.dispatch.realClass, this.values])}`;
  }
}

const pairsOf = (self: RStruct) => self.fields.map(([name, value]): Pair => [sym(name), value]);

const opening = (rt: Runtime, self: RStruct) => `#<${self.shape.kind} ${rt.classOf(self).name ?? ""}`;

function position(rt: Runtime, self: RStruct, key: Value): number {
  const { members } = self.shape;
  if (key instanceof RSymbol || key instanceof RString) {
    if (members.includes(toName(rt, key))) return members.indexOf(toName(rt, key));
    throw rt.error("NameError", `no member '${toName(rt, key)}' in struct`);
  }
  const index = toInt(rt, key);
  if (index >= -members.length && index < members.length) return (index + members.length) % members.length;
  throw rt.error(
    "IndexError",
    `offset ${index} too ${index < 0 ? "small" : "large"} for struct(size:${members.length})`,
  );
}

const unknownKeys = (rt: Runtime, self: RStruct, given: RHash) =>
  given.keys().filter((key) => !self.shape.members.includes(rt.toS(key)));

function assignKeywords(rt: Runtime, self: RStruct, given: RHash): void {
  for (const [key, value] of given) self.values[position(rt, self, key)] = value;
}

const SHARED = methods<RStruct>({
  members: (_rt, self) => self.shape.members.map(sym),
  deconstruct: (_rt, self) => [...self.values],
  to_h: (rt, self, _args, block) => rt.send(new RHash(pairsOf(self)), "to_h", [], block),
  "deconstruct_keys 1": (_rt, self) => new RHash(pairsOf(self)),
  "== 1": (rt, self, [other]) =>
    other instanceof RStruct && rt.classOf(other) === rt.classOf(self) && rt.equal(self.values, other.values),
  "private: initialize_copy 1": (_rt, self, [original]) => {
    if (original instanceof RStruct) self.values = [...original.values];
    self.frozen = self.shape.kind === "data";
  },
  "inspect to_s": (rt, self) => {
    const list = () => joinTexts(rt, self.fields, ([name, value]) => `${name}=${rt.inspect(value)}`);
    const [start, gap] = [opening(rt, self), rt.classOf(self).name !== null && self.values.length > 0 ? " " : ""];
    return guardCycle(
      rt,
      "inspect",
      self,
      () => `${start}${gap}${list()}>`,
      () => `${start}:...>`,
    );
  },
  "pretty_print 1": (rt, self, [handle]) => printerOf(handle).fields(opening(rt, self), self.fields),
});

const STRUCT = methods<RStruct>({
  "private: initialize 0..": (rt, self, args) => {
    const [[first], { keywordInit, members }] = [args, self.shape];
    if (args.length === 1 && first instanceof RHash && (keywordInit ?? first.keywords)) {
      const unknown = unknownKeys(rt, self, first).map((key) => rt.toS(key));
      if (unknown.length > 0) throw rt.error("ArgumentError", `unknown keywords: ${unknown.join(", ")}`);
      return assignKeywords(rt, self, first);
    }
    if (keywordInit && args.length > 0) throw rt.error("ArgumentError", arityMessage(args.length, 0, 0));
    if (args.length > members.length) throw rt.error("ArgumentError", "struct size differs");
    self.values = members.map((_, at) => args[at] ?? null);
  },
  "to_a values": (_rt, self) => [...self.values],
  "size length": (_rt, self) => self.values.length,
  "[] 1": (rt, self, [key]) => self.values[position(rt, self, key)],
  "[]= 2": (rt, self, [key, value]) => {
    mutable(rt, self).values[position(rt, self, key)] = value;
    return value;
  },
  "dig 1..": (rt, self, [key, ...keys]) =>
    digInto(
      rt,
      typeof key === "number" ? self.values.at(key) : self.values[self.shape.members.indexOf(toName(rt, key))],
      keys,
    ),
});

const STRUCT_ITERATORS = iterators<RStruct>({
  each: (rt, self, _args, block) => listOrYield(rt, self, self.values, block),
  each_pair: (rt, self, _args, block) => listOrYield(rt, self, pairsOf(self), block),
});

const DATA = methods<RStruct>({
  "private: initialize 0..1": (rt, self, [given = new RHash()]) => {
    if (!(given instanceof RHash)) throw rt.error("ArgumentError", arityMessage(1, 0, 0));
    const missing = self.shape.members.map(sym).filter((member) => !given.has(member));
    const [problem, keys] =
      missing.length > 0 ? (["missing", missing] as const) : (["unknown", unknownKeys(rt, self, given)] as const);
    if (keys.length > 0)
      throw rt.error(
        "ArgumentError",
        keywordMessage(
          problem,
          keys.map((key) => rt.inspect(key)),
        ),
      );
    assignKeywords(rt, self, given);
    self.frozen = true;
  },
  "with 0..1": (rt, self, [changes = new RHash()]) => {
    if (!(changes instanceof RHash)) throw rt.error("ArgumentError", arityMessage(1, 0, 0));
    return rt.send(rt.classOf(self), "new", [asKeywords(new RHash([...pairsOf(self), ...changes]))]);
  },
});

/** `Point.new(1, 2)` reaches a Data's `initialize` as keywords. */
function dataArguments(rt: Runtime, { members }: Shape, args: Value[]): Value[] {
  if (args.length === 0 || (args.length === 1 && args[0] instanceof RHash && args[0].keywords)) return args;
  if (args.length > members.length) throw rt.error("ArgumentError", arityMessage(args.length, 0, members.length));
  return [asKeywords(new RHash(args.map((value, at) => [sym(members[at] ?? ""), value])))];
}

function defineShape(rt: Runtime, base: RModule, shape: Shape, block: RProc | null): RModule {
  const klass = makeSubclass(rt, base);
  klass.allocator = (actual) => new RStruct(actual, shape);
  rt.budget.charge(20 * shape.members.length);
  for (const [at, name] of shape.members.entries()) {
    klass.addMethod(method<RStruct>(name, 0, 0, (_rt, self) => self.values[at]));
    if (shape.kind === "struct")
      klass.addMethod(method(`${name}=`, 1, 1, (_rt, self, [value]) => rt.send(self, "[]=", [at, value])));
  }
  klass.singleton.define(
    methods({
      members: () => shape.members.map(sym),
      "new [] 0..": (_rt, self, args, passed) =>
        CLASS.get("new")?.invoke(rt, self, shape.kind === "data" ? dataArguments(rt, shape, args) : args, passed),
    }),
  );
  rt.send(base, "inherited", [klass]);
  block?.classExec(klass, [klass]);
  return klass;
}

const STRUCT_CONSTRUCTOR = methods<RModule>({
  "new 0.. keyword_init:": (rt, self, names, block, keywords) => {
    if (names[0] instanceof RString) throw unsupported("A Struct named by a string");
    const keywordInit = keywords.has("keyword_init") ? truthy(keywords.get("keyword_init")) : undefined;
    return defineShape(
      rt,
      self,
      { kind: "struct", members: names.map((name) => toName(rt, name)), keywordInit },
      block,
    );
  },
});

const DATA_CONSTRUCTOR = methods<RModule>({
  "define 0..": (rt, self, names, block) =>
    defineShape(rt, self, { kind: "data", members: names.map((name) => toName(rt, name)), keywordInit: true }, block),
});

export const defineStruct = (rt: Runtime) =>
  rt
    .defineClass("Struct", { include: [rt.classNamed("Enumerable")], classMethods: STRUCT_CONSTRUCTOR })
    .define(KEYED, SHARED, STRUCT, STRUCT_ITERATORS);

export const defineData = (rt: Runtime) =>
  rt.defineClass("Data", { classMethods: DATA_CONSTRUCTOR }).define(KEYED, SHARED, DATA);
