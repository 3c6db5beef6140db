import { RHash } from "../hash.ts";
import type { RModule } from "../module.ts";
import { methods } from "../native.ts";
import type { Runtime } from "../runtime.ts";
import { keyText, RObject, truthy, type Value } from "../values.ts";
import { join } from "./array.ts";
import { mutating } from "./array-mutation.ts";
import { store } from "./hash.ts";
import { entries, iterators } from "./iteration.ts";
import { guardCycle, joinTexts } from "./metering.ts";
import { KEYED } from "./object.ts";
import { printerOf } from "./pretty-print.ts";

class RSet extends RObject {
  readonly members = new RHash();

  override hashKey() {
    return `\0S${this.members.keys().map(keyText).sort()}`;
  }
}

function elementsOf(rt: Runtime, collection: Value): Value[] {
  if (rt.respondsTo(collection, "each")) return entries(rt, collection);
  throw rt.error("ArgumentError", "value must be enumerable");
}

function addAll(rt: Runtime, self: RSet, elements: Value[]): RSet {
  for (const element of elements) store(rt, self.members, element, true);
  return self;
}

function removeAll(self: RSet, elements: Value[]): RSet {
  for (const element of elements) self.members.delete(element);
  return self;
}

function setOf(rt: Runtime, like: RSet, elements: Value[]): RSet {
  rt.budget.charge(10);
  return addAll(rt, new RSet(rt.classOf(like)), elements);
}

function setArgument(rt: Runtime, value: Value): RSet {
  if (value instanceof RSet) return value;
  throw rt.error("ArgumentError", "value must be a set");
}

const members = (rt: Runtime, set: RSet) => entries(rt, set.members.keys());

const within = (rt: Runtime, inner: RSet, outer: RSet) =>
  members(rt, inner).every((element) => outer.members.has(element));

/** Ruby walks the smaller of two sets, which decides the order. */
function intersection(rt: Runtime, self: RSet, other: Value): RSet {
  if (other instanceof RSet && other.members.size > self.members.size) return intersection(rt, other, self);
  return setOf(
    rt,
    self,
    elementsOf(rt, other).filter((element) => self.members.has(element)),
  );
}

const SET = methods<RSet>({
  "private: initialize 0..1": (rt, self, [collection = null], block) => {
    rt.budget.charge(10);
    addAll(
      rt,
      self,
      collection === null ? [] : elementsOf(rt, collection).map((element) => (block ? block.call(element) : element)),
    );
  },
  "private: initialize_copy 1": (rt, self, [original]) => addAll(rt, self, elementsOf(rt, original)),
  "size length": (_rt, self) => self.members.size,
  "empty?": (_rt, self) => self.members.size === 0,
  "include? member? === 1": (_rt, self, [element]) => self.members.has(element),
  to_a: members,
  to_set: (rt, self, _args, block) => (block ? rt.send(rt.classOf(self), "new", [self], block) : self),
  "join 0..1": (rt, self, [separator]) => join(rt, members(rt, self), rt.toS(separator ?? null)),
  "| + union 1": (rt, self, [other]) => setOf(rt, self, members(rt, self).concat(elementsOf(rt, other))),
  "- difference 1": (rt, self, [other]) => removeAll(setOf(rt, self, members(rt, self)), elementsOf(rt, other)),
  "& intersection 1": (rt, self, [other]) => intersection(rt, self, other),
  "intersect? 1": (rt, self, [other]) => intersection(rt, self, other).members.size > 0,
  "disjoint? 1": (rt, self, [other]) => intersection(rt, self, other).members.size === 0,
  "subset? <= 1": (rt, self, [other]) => within(rt, self, setArgument(rt, other)),
  "superset? >= 1": (rt, self, [other]) => within(rt, setArgument(rt, other), self),
  "proper_subset? < 1": (rt, self, [other]) =>
    setArgument(rt, other).members.size > self.members.size && rt.send(self, "<=", [other]),
  "proper_superset? > 1": (rt, self, [other]) => rt.send(setArgument(rt, other), "<", [self]),
  "== 1": (rt, self, [other]) =>
    other instanceof RSet && other.members.size === self.members.size && within(rt, self, other),
  "inspect to_s": (rt, self) => {
    const list = () => joinTexts(rt, self.members.keys(), (element) => rt.inspect(element));
    return `#<${rt.classOf(self).displayName}: {${guardCycle(rt, "inspect", self, list, () => "...")}}>`;
  },
  "pretty_print 1": (rt, self, [handle]) => {
    const q = printerOf(handle);
    q.group(1, `#<${rt.classOf(self).displayName}:`, ">", () => {
      q.breakable();
      q.group(1, "{", "}", () => q.list(self.members.keys(), (element) => q.pp(element)));
    });
  },
});

const SET_MUTATION = mutating(
  methods<RSet>({
    "add << 1": addAll,
    "add? 1": (rt, self, args) => (self.members.has(args[0]) ? null : addAll(rt, self, args)),
    "merge 0..": (rt, self, others) =>
      addAll(
        rt,
        self,
        others.flatMap((other) => elementsOf(rt, other)),
      ),
    "delete 1": (_rt, self, args) => removeAll(self, args),
    "delete? 1": (_rt, self, args) => (self.members.has(args[0]) ? removeAll(self, args) : null),
    "subtract 1": (rt, self, [other]) => removeAll(self, elementsOf(rt, other)),
    clear: (rt, self) => removeAll(self, members(rt, self)),
  }),
);

const SET_ITERATORS = iterators<RSet>({
  each: (rt, self, _args, block) => {
    rt.send(self.members, "each_key", [], block);
    return self;
  },
  delete_if: (rt, self, _args, block) =>
    removeAll(
      self,
      members(rt, self).filter((element) => truthy(block.call(element))),
    ),
  keep_if: (rt, self, _args, block) =>
    removeAll(
      self,
      members(rt, self).filter((element) => !truthy(block.call(element))),
    ),
});

const SET_CONSTRUCTOR = methods<RModule>({ "[] 0..": (rt, self, elements) => rt.send(self, "new", [elements]) });

export const defineSet = (rt: Runtime) =>
  rt
    .defineClass("Set", {
      include: [rt.classNamed("Enumerable")],
      classMethods: SET_CONSTRUCTOR,
      allocate: (klass) => new RSet(klass),
    })
    .define(KEYED, SET, SET_MUTATION, SET_ITERATORS);
