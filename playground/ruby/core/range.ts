import { toInt } from "../convert.ts";
import { unsupported } from "../errors.ts";
import { methods } from "../native.ts";
import type { RProc } from "../proc.ts";
import type { Runtime } from "../runtime.ts";
import { isInteger, RRange, RString, RSymbol, str, sym, truthy, type Value } from "../values.ts";
import { isReal, numberOf } from "./arithmetic.ts";
import { compare } from "./comparable.ts";
import { size } from "./enumerable.ts";
import { each, entries, iterators } from "./iteration.ts";
import { eachStep } from "./numbers.ts";
import { successor } from "./text.ts";

export function makeRange(rt: Runtime, begin: Value, end: Value, excludeEnd: boolean): RRange {
  rt.budget.charge(3);
  const comparable =
    begin === null || end === null || (isInteger(begin) && isInteger(end)) || rt.send(begin, "<=>", [end]) !== null;
  if (!comparable) throw rt.error("ArgumentError", "bad value for range");
  return new RRange(begin, end, excludeEnd);
}

/** The start and the length that an index, an index and a count, or a range picks out. Null where it lies outside. */
export function span(rt: Runtime, length: number, index: Value, count?: Value): [start: number, count: number] | null {
  const fromEnd = (position: number) => (position < 0 ? position + length : position);
  const range = index instanceof RRange && count === undefined ? index : null;
  const start = fromEnd(toInt(rt, range ? (range.begin ?? 0) : index));
  let wanted = count === undefined ? 1 : toInt(rt, count);
  if (range) {
    const end = range.end === null ? length : fromEnd(toInt(rt, range.end)) + (range.excludeEnd ? 0 : 1);
    wanted = Math.max(0, end - start);
  }
  return start < 0 || start > length || wanted < 0 ? null : [start, Math.min(wanted, length - start)];
}

function eachText(
  rt: Runtime,
  from: string,
  to: string | null,
  excludeEnd: boolean,
  visit: (text: string) => unknown,
): void {
  const single = to !== null && from.length === 1 && to.length === 1;
  const numeric = to !== null && /^(?:0|[1-9]\d*)$/.test(from) && /^(?:0|[1-9]\d*)$/.test(to);
  if (to !== null && (numeric ? Number(from) > Number(to) : from > to)) return;
  for (let text = from; to === null || (text.length <= to.length && !(excludeEnd && text === to)); ) {
    rt.budget.charge(2);
    visit(text);
    if (text === to || text === "") return;
    text = single ? String.fromCharCode(text.charCodeAt(0) + 1) : successor(text);
  }
}

function iterate(rt: Runtime, { begin, end, excludeEnd }: RRange, block: RProc): void {
  if (typeof begin === "number" && (end === null || isReal(end))) {
    const last = end === null ? Number.POSITIVE_INFINITY : numberOf(end);
    for (let value = begin; excludeEnd ? value < last : value <= last; value++) {
      if (value > Number.MAX_SAFE_INTEGER) throw unsupported("A range beyond 2**53");
      rt.budget.charge();
      block.apply([value]);
    }
  } else if (begin instanceof RString || begin instanceof RSymbol) {
    const make = begin instanceof RString ? str : sym;
    eachText(rt, rt.toS(begin), end === null ? null : rt.toS(end), excludeEnd, (text) => block.call(make(text)));
  } else if (rt.respondsTo(begin, "succ")) {
    for (
      let value = begin;
      end === null || compare(rt, value, end) < (excludeEnd ? 0 : 1);
      value = rt.send(value, "succ")
    ) {
      block.call(value);
    }
  } else throw rt.error("TypeError", `can't iterate from ${rt.classOf(begin).displayName}`);
}

function covers(rt: Runtime, self: RRange, value: Value): boolean {
  if (value instanceof RRange) throw unsupported("Comparing two ranges");
  const order = (left: Value, right: Value) => Number(rt.send(left, "<=>", [right]) ?? Number.NaN);
  return (
    (self.begin === null || order(self.begin, value) <= 0) &&
    (self.end === null || order(value, self.end) < (self.excludeEnd ? 0 : 1))
  );
}

/** The last integer of a range of integers, or null for any other range. */
const lastInteger = ({ begin, end, excludeEnd }: RRange) =>
  typeof begin === "number" && typeof end === "number" ? end - (excludeEnd ? 1 : 0) : null;

const asEnumerable = (name: string) => (rt: Runtime, self: RRange, args: Value[], block: RProc | null) =>
  rt.sendSuper(rt.classNamed("Range"), self, name, args, block);

function bound(rt: Runtime, self: RRange, name: "min" | "max", args: Value[], block: RProc | null): Value {
  const { begin, end, excludeEnd } = self;
  if (block || args.length > 0 || !isReal(begin) || !isReal(end)) return asEnumerable(name)(rt, self, args, block);
  if (compare(rt, begin, end) > (excludeEnd ? -1 : 0)) return null;
  if (name === "min" || !excludeEnd) return name === "min" ? begin : end;
  if (isInteger(end)) return rt.send(end, "-", [1]);
  throw rt.error("TypeError", "cannot exclude non Integer end value");
}

const dots = (self: RRange) => (self.excludeEnd ? "..." : "..");

export const RANGE = methods<RRange>({
  begin: (_rt, self) => self.begin,
  end: (_rt, self) => self.end,
  "exclude_end?": (_rt, self) => self.excludeEnd,
  "first 0..1": (rt, self, args) => {
    if (self.begin === null) throw rt.error("RangeError", "cannot get the first element of beginless range");
    return args.length === 0 ? self.begin : asEnumerable("first")(rt, self, args, null);
  },
  "last 0..1": (rt, self, [count]) => {
    if (self.end === null) throw rt.error("RangeError", "cannot get the last element of endless range");
    if (count === undefined) return self.end;
    return entries(rt, self)
      .reverse()
      .slice(0, size(rt, count, "negative array size"))
      .reverse();
  },
  "to_a entries": (rt, self) => {
    if (self.end === null) throw rt.error("RangeError", "cannot convert endless range to an array");
    return entries(rt, self);
  },
  size: (rt, self) => {
    const last = lastInteger(self);
    if (self.begin instanceof RString) return null;
    if (last === null) throw unsupported(`The size of ${rt.inspect(self)}`);
    return Math.max(0, last - Number(self.begin) + 1);
  },
  "count 0..1": (rt, self, args, block) =>
    block || args.length > 0 || lastInteger(self) === null
      ? asEnumerable("count")(rt, self, args, block)
      : rt.send(self, "size"),
  "sum 0..1": (rt, self, args, block) => {
    const last = lastInteger(self);
    if (block || args.length > 0 || last === null) return asEnumerable("sum")(rt, self, args, block);
    return rt.send(rt.send(rt.send(self.begin, "+", [last]), "*", [rt.send(self, "size")]), "/", [2]);
  },
  "min 0..1": (rt, self, args, block) => bound(rt, self, "min", args, block),
  "max 0..1": (rt, self, args, block) => bound(rt, self, "max", args, block),
  minmax: (rt, self, _args, block) => [bound(rt, self, "min", [], block), bound(rt, self, "max", [], block)],
  "reverse_each 0..": asEnumerable("reverse_each"),
  "cover? === 1": (rt, self, [value]) => covers(rt, self, value),
  "include? member? 1": (rt, self, args) =>
    self.begin instanceof RString ? asEnumerable("include?")(rt, self, args, null) : covers(rt, self, args[0]),
  "== 1": (rt, self, [other]) =>
    other instanceof RRange &&
    other.excludeEnd === self.excludeEnd &&
    rt.equal(self.begin, other.begin) &&
    rt.equal(self.end, other.end),
  to_s: (rt, self) => rt.toS(self.begin) + dots(self) + rt.toS(self.end),
  inspect: (rt, self) => {
    const show = (side: Value, other: Value) => (side === null && other !== null ? "" : rt.inspect(side));
    return show(self.begin, self.end) + dots(self) + show(self.end, self.begin);
  },
});

export const RANGE_ITERATORS = iterators<RRange>({
  each: (rt, self, _args, block) => {
    iterate(rt, self, block);
    return self;
  },
  "step % 0..1": (rt, self, [step = 1], block) => {
    if (isReal(self.begin)) eachStep(rt, self.begin, self.end, step, self.excludeEnd, (value) => block.call(value));
    else {
      let index = 0;
      each(rt, self, (element) => void (index++ % toInt(rt, step) === 0 && block.call(element)));
    }
    return self;
  },
});

export const RANGE_CONSTRUCTOR = methods({
  "new 2..3": (rt, _self, [begin, end, excludeEnd]) => makeRange(rt, begin, end, truthy(excludeEnd)),
});
