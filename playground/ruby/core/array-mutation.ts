import { mutable, toArray, toInt, tryArray } from "../convert.ts";
import { unsupported } from "../errors.ts";
import { type MethodTable, mapMethods, methods } from "../native.ts";
import type { RProc } from "../proc.ts";
import type { Runtime } from "../runtime.ts";
import { RRange, truthy, type Value } from "../values.ts";
import { flatten, slice } from "./array.ts";
import { size, unique } from "./enumerable.ts";
import { iterators } from "./iteration.ts";
import { span } from "./range.ts";

/** For methods that refuse a frozen receiver. */
export const mutating = (table: MethodTable): MethodTable =>
  mapMethods(table, (method) => ({
    ...method,
    invoke: (rt, self, args, block) => method.invoke(rt, mutable(rt, self), args, block),
  }));

/** `Array#splice` without its limit on arguments, padding with nil up to `start`. */
function splice(rt: Runtime, self: Value[], start: number, count: number, added: Value[]): Value[] {
  mutable(rt, self);
  const incoming = added.concat(self.slice(start + count));
  rt.budget.checkCollection(start + incoming.length);
  rt.budget.charge(incoming.length + Math.max(0, start - self.length));
  while (self.length < start) self.push(null);
  self.length = start;
  for (const element of incoming) self.push(element);
  return self;
}

export const replace = (rt: Runtime, self: Value[], elements: Value) =>
  splice(rt, self, 0, self.length, toArray(rt, elements));

/** Bang methods give nil where nothing changed. */
const shrinkTo = (rt: Runtime, self: Value[], kept: Value[]) =>
  kept.length === self.length ? null : replace(rt, self, kept);

const keep = (rt: Runtime, self: Value[], block: RProc, wanted: boolean) =>
  shrinkTo(
    rt,
    self,
    self.filter((element) => truthy(block.call(element)) === wanted),
  );

function store(rt: Runtime, self: Value[], args: Value[]): void {
  const [index = null, value = null] = [args[0], args.at(-1)];
  const count = args.length > 2 ? args[1] : undefined;
  const first = toInt(rt, index instanceof RRange ? (index.begin ?? 0) : index);
  const start = first < 0 ? first + self.length : first;
  if (start < 0 && index instanceof RRange) throw rt.error("RangeError", `${rt.inspect(index)} out of range`);
  if (start < 0) throw rt.error("IndexError", `index ${first} too small for array; minimum: -${self.length}`);
  if (count !== undefined && toInt(rt, count) < 0)
    throw rt.error("IndexError", `negative length (${toInt(rt, count)})`);
  if (count !== undefined || index instanceof RRange) {
    splice(rt, self, start, span(rt, self.length, index, count)?.[1] ?? 0, tryArray(rt, value) ?? [value]);
  } else if (start < self.length) self[start] = value;
  else splice(rt, self, start, 0, [value]);
}

export const ARRAY_MUTATION = mutating(
  methods<Value[]>({
    "<< 1": (rt, self, [element]) => {
      rt.budget.checkCollection(self.push(element));
      return self;
    },
    "push append 0..": (rt, self, elements) => splice(rt, self, self.length, 0, elements),
    "unshift prepend 0..": (rt, self, elements) => {
      if (elements.length !== 1) return splice(rt, self, 0, 0, elements);
      rt.budget.charge(self.unshift(elements[0]) >> 6);
      return self;
    },
    "concat 0..": (rt, self, others) =>
      splice(
        rt,
        self,
        self.length,
        0,
        flatten(
          rt,
          others.map((other) => toArray(rt, other)),
          1,
        ),
      ),
    "insert 1..": (rt, self, [index, ...elements]) => {
      const at = toInt(rt, index);
      if (at < -self.length - 1)
        throw rt.error("IndexError", `index ${at} too small for array; minimum: -${self.length + 1}`);
      return elements.length === 0 ? self : splice(rt, self, at < 0 ? at + self.length + 1 : at, 0, elements);
    },
    "[]= 2..3": (rt, self, args) => {
      store(rt, self, args);
      return args.at(-1);
    },
    "replace 1": (rt, self, [other]) => replace(rt, self, other),
    clear: (rt, self) => replace(rt, self, []),
    "fill 0..3": (rt, self, args, block) => {
      if (args.length !== (block ? 0 : 1)) throw unsupported("This form of `fill`");
      return replace(
        rt,
        self,
        self.map((_, index) => (block ? block.call(index) : args[0])),
      );
    },

    "pop 0..1": (rt, self, [count]) =>
      count === undefined ? self.pop() : self.splice(Math.max(0, self.length - size(rt, count, "negative array size"))),
    "shift 0..1": (rt, self, [count]) =>
      count === undefined ? self.shift() : self.splice(0, size(rt, count, "negative array size")),
    "delete 1": (rt, self, [sought], block) => {
      const matches = self.map((element) => rt.equal(element, sought));
      const found = self[matches.lastIndexOf(true)];
      replace(
        rt,
        self,
        self.filter((_, at) => !matches[at]),
      );
      return found === undefined ? block?.call(sought) : found;
    },
    "delete_at 1": (rt, self, [index]) => {
      rt.budget.charge(self.length >> 7);
      return toInt(rt, index) < -self.length ? null : self.splice(toInt(rt, index), 1)[0];
    },
    "slice! 1..2": (rt, self, [index, count]) => {
      const [removed, picked] = [slice(rt, self, index, count), span(rt, self.length, index, count)];
      if (picked) self.splice(...picked);
      return removed;
    },

    "compact!": (rt, self) =>
      shrinkTo(
        rt,
        self,
        self.filter((element) => element !== null),
      ),
    "uniq!": (rt, self, _args, block) => shrinkTo(rt, self, unique(rt, self, block)),
    "flatten! 0..1": (rt, self, [depth]) =>
      depth !== 0 && self.some((element) => tryArray(rt, element))
        ? replace(rt, self, flatten(rt, self, toInt(rt, depth ?? -1)))
        : null,
    "reverse!": (rt, self) => replace(rt, self, self.toReversed()),
    "rotate! 0..1": (rt, self, args) => replace(rt, self, rt.send(self, "rotate", args)),
    "sort!": (rt, self, _args, block) => replace(rt, self, rt.send(self, "sort", [], block)),
  }),
);

export const ARRAY_MUTATING_ITERATORS = mutating(
  iterators<Value[]>({
    "map! collect!": (rt, self, _args, block) => {
      for (const [at, element] of self.entries()) {
        rt.budget.charge();
        const result = block.call(element);
        if (at < self.length) mutable(rt, self)[at] = result;
      }
      return self;
    },
    "select! filter!": (rt, self, _args, block) => keep(rt, self, block, true),
    "reject!": (rt, self, _args, block) => keep(rt, self, block, false),
    keep_if: (rt, self, _args, block) => keep(rt, self, block, true) ?? self,
    delete_if: (rt, self, _args, block) => keep(rt, self, block, false) ?? self,
    "sort_by!": (rt, self, _args, block) => replace(rt, self, rt.send(self, "sort_by", [], block)),
  }),
);
