import { toFloat, toInt } from "../convert.ts";
import { unsupported } from "../errors.ts";
import { methods, type NativeBody } from "../native.ts";
import type { Runtime } from "../runtime.ts";
import { float, type Integer, integer, isInteger, RFloat, truthy, type Value } from "../values.ts";
import { chargeBits, coerce, isReal, numberOf } from "./arithmetic.ts";
import { compare } from "./comparable.ts";
import { iterators, REnumerator } from "./iteration.ts";
import { floatText } from "./number-text.ts";

/** Yields `from`, `from + step`, … Floats are multiplied out, so that errors do not add up. */
export function eachStep(
  rt: Runtime,
  from: Value,
  to: Value,
  step: Value,
  excludeEnd: boolean,
  visit: (value: Value) => unknown,
) {
  const direction = compare(rt, step, 0);
  if (direction === 0) throw rt.error("ArgumentError", "step can't be 0");
  if ([from, step].every(isReal) && [from, to, step].some((number) => number instanceof RFloat)) {
    const [first, unit] = [toFloat(rt, from), toFloat(rt, step)];
    const last = to === null ? direction * Number.POSITIVE_INFINITY : toFloat(rt, to);
    const slack = Math.min(
      0.5,
      ((Math.abs(first) + Math.abs(last) + Math.abs(last - first)) / Math.abs(unit)) * Number.EPSILON,
    );
    const span = (last - first) / unit;
    for (let count = 0; excludeEnd ? count < span - slack : count <= span + slack; count++) {
      rt.budget.charge();
      visit(float((direction > 0 ? Math.min : Math.max)(count * unit + first, last)));
    }
    return;
  }
  for (let value = from; ; value = rt.send(value, "+", [step])) {
    const order = to === null ? -1 : compare(rt, value, to) * direction;
    if (order > 0 || (order === 0 && excludeEnd)) return;
    visit(value);
  }
}

export const NUMERIC = methods({
  "+@": (_rt, self) => self,
  "nonzero?": (rt, self) => (truthy(rt.send(self, "zero?")) ? null : self),
  "positive?": (rt, self) => compare(rt, self, 0) > 0,
  "negative?": (rt, self) => compare(rt, self, 0) < 0,
  "integer?": () => false,
  "step 0..2 ...": (rt, self, args, block) => {
    if (!block) return new REnumerator(self, "step", args);
    const [limit = null, step = 1] = args;
    eachStep(rt, self, limit, step, false, (value) => block.call(value));
    return self;
  },
});

const bitwise =
  (name: string, operate: (a: bigint, b: bigint) => bigint): NativeBody<Integer> =>
  (rt, self, [other]) => {
    if (other instanceof RFloat)
      throw rt.error("NoMethodError", `undefined method \`${name}' for an instance of Float`);
    return isInteger(other) ? integer(operate(BigInt(self), BigInt(other))) : coerce(rt, self, name, other);
  };

function shift(rt: Runtime, self: Integer, places: number): Integer {
  chargeBits(rt, self.toString(16).length * 4 + Math.max(places, 0));
  return integer(BigInt(self) << BigInt(places));
}

function gcd(rt: Runtime, self: Integer, other: Value): bigint {
  if (!isInteger(other)) throw rt.error("TypeError", "not an integer");
  let [a, b] = [BigInt(self), BigInt(other)];
  while (b !== 0n) {
    rt.budget.charge();
    [a, b] = [b, a % b];
  }
  return a < 0n ? -a : a;
}

export const INTEGER = methods<Integer>({
  "to_s inspect 0..1": (rt, self, [base = 10]) => {
    const radix = toInt(rt, base);
    if (radix < 2 || radix > 36) throw rt.error("ArgumentError", `invalid radix ${radix}`);
    const text = self.toString(radix);
    rt.budget.charge(text.length >> 1);
    return text;
  },
  "succ next": (rt, self) => rt.send(self, "+", [1]),
  pred: (rt, self) => rt.send(self, "-", [1]),
  "even?": (_rt, self) => BigInt(self) % 2n === 0n,
  "odd?": (_rt, self) => BigInt(self) % 2n !== 0n,
  ord: (_rt, self) => self,
  chr: (rt, self) => {
    if (self < 0 || self > 255) throw rt.error("RangeError", `${self} out of char range`);
    if (self > 127) throw unsupported("A binary string");
    return String.fromCharCode(Number(self));
  },
  digits: (rt, self) => {
    if (self < 0) throw unsupported("Math::DomainError");
    return [...rt.toS(self)].reverse().map(Number);
  },
  "pow 1..2": (rt, self, [exponent, modulus]) => {
    const power = rt.send(self, "**", [exponent]);
    return modulus === undefined ? power : rt.send(power, "%", [modulus]);
  },
  "gcd 1": (rt, self, [other]) => integer(gcd(rt, self, other)),
  "lcm 1": (rt, self, [other]) =>
    rt.send(rt.send(rt.send(self, "*", [other]), "abs"), "/", [integer(gcd(rt, self, other) || 1n)]),
  "ceildiv 1": (rt, self, [other]) => rt.send(rt.send(rt.send(self, "-@"), "div", [other]), "-@"),
  "& 1": bitwise("&", (a, b) => a & b),
  "| 1": bitwise("|", (a, b) => a | b),
  "^ 1": bitwise("^", (a, b) => a ^ b),
  "~": (_rt, self) => integer(~BigInt(self)),
  "<< 1": (rt, self, [places]) => shift(rt, self, toInt(rt, places)),
  ">> 1": (rt, self, [places]) => shift(rt, self, -toInt(rt, places)),
  "[] 1": (rt, self, [bit]) => (toInt(rt, bit) < 0 ? 0 : integer((BigInt(self) >> BigInt(toInt(rt, bit))) & 1n)),
});

function count(rt: Runtime, from: Integer, to: Value, step: number, visit: (value: Value) => unknown): Integer {
  if (typeof from !== "number" || !isReal(to)) throw unsupported(`Counting from ${from} to ${rt.inspect(to)}`);
  for (let value = from, last = numberOf(to); step > 0 ? value <= last : value >= last; value += step) {
    rt.budget.charge();
    visit(value);
  }
  return from;
}

export const INTEGER_ITERATORS = iterators<Integer>({
  times: (rt, self, _args, block) => {
    count(rt, 0, Number(self) - 1, 1, (value) => block.apply([value]));
    return self;
  },
  "upto 1": (rt, self, [last], block) => count(rt, self, last, 1, (value) => block.apply([value])),
  "downto 1": (rt, self, [last], block) => count(rt, self, last, -1, (value) => block.apply([value])),
});

export const FLOAT = methods<RFloat>({
  "to_s inspect": (_rt, self) => floatText(self.value),
  "nan?": (_rt, self) => Number.isNaN(self.value),
});

const domain =
  (compute: (x: number) => number): NativeBody<Value> =>
  (rt, _self, [argument]) => {
    const result = compute(toFloat(rt, argument));
    if (Number.isNaN(result)) throw unsupported("Math::DomainError");
    return float(result);
  };

export const MATH = methods({
  "sqrt 1": domain(Math.sqrt),
  "exp 1": domain(Math.exp),
  "log2 1": domain(Math.log2),
  "log10 1": domain(Math.log10),
  "log 1..2": (rt, self, args, block, keywords) =>
    domain((x) => Math.log(x) / (args[1] === undefined ? 1 : Math.log(toFloat(rt, args[1]))))(
      rt,
      self,
      args,
      block,
      keywords,
    ),
});
