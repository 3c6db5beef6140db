import {
  float,
  floatText,
  integer,
  isInteger,
  KEYED,
  leadingNumber,
  methods,
  type NativeBody,
  RFloat,
  RHash,
  type Rounding,
  RString,
  type Runtime,
  scaleExactly,
  toInt,
  toName,
  universal,
  unsupported,
  type Value,
} from "../../ruby/index.ts";
import { RDecimal, ten } from "./decimal-value.ts";

const QUOTIENT_PLACES = 40;

function decimalOf(value: Value): RDecimal | null {
  if (value instanceof RDecimal) return value;
  if (isInteger(value)) return new RDecimal(BigInt(value));
  if (!(value instanceof RFloat)) return null;
  if (!Number.isFinite(value.value)) throw unsupported(`The BigDecimal ${floatText(value.value)}`);
  const shortest = RDecimal.parse(String(value.value));
  // Ruby keeps at most 16 of a float's digits.
  const excess = String(shortest.units).replace("-", "").replace(/0+$/, "").length - 16;
  return excess > 0 ? RDecimal.parse(value.value.toExponential(16).replace(/\de/, "e")) : shortest;
}

function operand(rt: Runtime, value: Value): RDecimal {
  const decimal = decimalOf(value);
  if (decimal) return decimal;
  if (rt.respondsTo(value, "coerce"))
    throw unsupported(`Arithmetic on a BigDecimal and ${rt.classOf(value).displayName}`);
  const name = value === null || typeof value === "boolean" ? rt.inspect(value) : rt.classOf(value).displayName;
  throw rt.error("TypeError", `${name} can't be coerced into BigDecimal`);
}

function aligned(a: RDecimal, b: RDecimal): [a: bigint, b: bigint, scale: number] {
  const scale = Math.max(a.scale, b.scale);
  return [a.units * ten(scale - a.scale), b.units * ten(scale - b.scale), scale];
}

const arithmetic =
  (
    operate: (a: bigint, b: bigint, scale: number) => [units: bigint, scale: number, inexact?: boolean],
  ): NativeBody<RDecimal> =>
  (rt, self, [given]) => {
    const other = operand(rt, given);
    const [units, scale, inexact = false] = operate(...aligned(self, other));
    rt.budget.charge(10 + String(units).length);
    return new RDecimal(units, scale, inexact || self.approximate || other.approximate);
  };

function divisor(value: bigint): bigint {
  if (value === 0n) throw unsupported("Dividing a BigDecimal by zero");
  return value;
}

function order(self: RDecimal, value: Value): number | null {
  const other = decimalOf(value);
  if (!other) return null;
  const [a, b] = aligned(self, other);
  return a < b ? -1 : a > b ? 1 : 0;
}

const MODES = new Map<string, Rounding>([
  ...(["up", "down", "half_up", "half_down", "half_even", "ceiling", "floor"] as const).map(
    (mode) => [mode, mode] as const,
  ),
  ["truncate", "down"],
  ["banker", "half_even"],
  ["ceil", "ceiling"],
  ["default", "half_up"],
]);

function roundingMode(rt: Runtime, given: Value | undefined): Rounding {
  const half = given instanceof RHash ? given.option("half") : undefined;
  const mode = given === undefined ? "half_up" : MODES.get(half ? `half_${toName(rt, half)}` : rt.toS(given));
  if (mode) return mode;
  throw unsupported("This rounding mode");
}

const rounding =
  (mode: Rounding): NativeBody<RDecimal> =>
  (rt, self, [places]) =>
    places === undefined ? integer(self.round(0, mode).units) : self.round(toInt(rt, places), mode);

const comparison = (name: string): [string, NativeBody<RDecimal>] => [
  `${name} 1`,
  (rt, self, args) => rt.sendSuper(rt.classNamed("BigDecimal"), self, name, args),
];

const DECIMAL = methods<RDecimal>({
  "+ 1": arithmetic((a, b, scale) => [a + b, scale]),
  "- 1": arithmetic((a, b, scale) => [a - b, scale]),
  "* 1": arithmetic((a, b, scale) => [a * b, scale * 2]),
  "/ quo 1": arithmetic((a, b) => [
    (a * ten(QUOTIENT_PLACES)) / divisor(b),
    QUOTIENT_PLACES,
    (a * ten(QUOTIENT_PLACES)) % b !== 0n,
  ]),
  "% modulo 1": arithmetic((a, b, scale) => [((a % divisor(b)) + b) % b, scale]),
  "-@": (_rt, self) => new RDecimal(-self.units, self.scale, self.approximate),
  "+@ to_d": (_rt, self) => self,
  abs: (rt, self) => (self.units < 0n ? rt.send(self, "-@") : self),
  "coerce 1": (rt, self, [other]) => [operand(rt, other), self],
  "<=> 1": (_rt, self, [other]) => order(self, other),
  "== === eql? 1": (_rt, self, [other]) => order(self, other) === 0,
  ...Object.fromEntries(["<", "<=", ">", ">="].map(comparison)),
  "zero?": (_rt, self) => self.units === 0n,
  "nonzero?": (_rt, self) => (self.units === 0n ? null : self),
  "nan?": () => false,
  "finite?": () => true,
  "infinite?": () => null,

  "round 0..2": (rt, self, [places, mode]) => {
    if (places instanceof RHash) throw unsupported("This form of BigDecimal#round");
    const rounded = self.round(toInt(rt, places ?? 0), roundingMode(rt, mode));
    return mode === undefined && toInt(rt, places ?? 0) < 1 ? integer(rounded.units) : rounded;
  },
  "floor 0..1": rounding("floor"),
  "ceil 0..1": rounding("ceiling"),
  "truncate to_i to_int 0..1": rounding("down"),
  to_f: (_rt, self) => float(self.toNumber()),
  "to_s to_digits 0..1": (rt, self, [format]) => {
    if (format !== undefined && rt.toS(format) !== "F") throw unsupported("This format of BigDecimal#to_s");
    return self.toString();
  },
  inspect: (_rt, self) => {
    const digits = self
      .toString()
      .replace(/[-.]/g, "")
      .replace(/^0+|0+$/g, "");
    const exponent = String(self.units).replace("-", "").length - self.scale;
    return self.units === 0n ? "0.0" : `${self.units < 0n ? "-" : ""}0.${digits}e${exponent}`;
  },
});

export const defineDecimal = (rt: Runtime) =>
  rt.defineClass("BigDecimal", { superclass: "Numeric" }).define(KEYED, DECIMAL);

/** For Integer, Float, String and nil. */
export const TO_DECIMAL = methods({ to_d: (rt, self) => decimalOf(self) ?? RDecimal.parse(rt.toS(self)) });

export const DECIMAL_FUNCTION = universal(
  methods({
    "private: BigDecimal 1..2 ...": (rt, _self, [value, precision]) => {
      if (value instanceof RFloat) {
        if (precision === undefined) throw rt.error("ArgumentError", "can't omit precision for a Float.");
        const digits = toInt(rt, precision);
        if (digits < 0 || digits > 16)
          throw rt.error("ArgumentError", digits < 0 ? "negative precision" : "precision too large.");
        if (digits === 0 || !Number.isFinite(value.value)) return decimalOf(value);
        const places = digits - 1 - Number(value.value.toExponential().split("e")[1]);
        return new RDecimal(scaleExactly(value.value, places, "half_even"), places);
      }
      const decimal = decimalOf(value);
      if (decimal) return decimal;
      if (!(value instanceof RString))
        throw rt.error(
          "TypeError",
          `can't convert ${value === null ? "nil" : rt.classOf(value).displayName} into BigDecimal`,
        );
      if (/Infinity|NaN/.test(value.value)) throw unsupported(`The BigDecimal ${value.value}`);
      if (leadingNumber(value.value) === value.value.trim().replaceAll("_", "") && value.value.trim() !== "")
        return RDecimal.parse(value.value);
      throw rt.error("ArgumentError", `invalid value for BigDecimal(): ${rt.inspect(value)}`);
    },
  }),
);
