import { LimitExceeded, unsupported } from "../errors.ts";
import { methods, type NativeBody } from "../native.ts";
import type { Runtime } from "../runtime.ts";
import { float, type Integer, integer, isInteger, RBasic, RFloat, truthy, type Value } from "../values.ts";
import { comparisonError, operandName } from "./comparable.ts";

export type Real = Integer | RFloat;

export const isReal = (value: Value | undefined): value is Real => isInteger(value) || value instanceof RFloat;

const raw = (value: Real) => (value instanceof RFloat ? value.value : value);

export const numberOf = (value: Real) => Number(raw(value));

const MOST_BITS = 1_000_000;

const bitsOf = (value: bigint) => value.toString(16).length * 4;

/** Call before making an integer of this many bits. */
export function chargeBits(rt: Runtime, bits: number): void {
  if (bits > MOST_BITS) throw new LimitExceeded("An integer grew beyond a million bits.");
  rt.budget.charge(bits >> 5);
}

/** Asks the other operand to convert both, as BigDecimal and Duration do. Undefined where it cannot. */
function coerced(rt: Runtime, self: Value, operator: string, other: Value): Value | undefined {
  if (!(other instanceof RBasic && rt.respondsTo(other, "coerce"))) return undefined;
  const pair = rt.send(other, "coerce", [self]);
  if (!Array.isArray(pair) || pair.length !== 2) throw rt.error("TypeError", "coerce must return [x, y]");
  return rt.send(pair[0] ?? null, operator, [pair[1] ?? null]);
}

export function coerce(rt: Runtime, self: Value, operator: string, other: Value): Value {
  const result = coerced(rt, self, operator, other);
  if (result !== undefined) return result;
  throw rt.error("TypeError", `${operandName(rt, other)} can't be coerced into ${rt.classOf(self).displayName}`);
}

export const divisionByZero = (rt: Runtime) => rt.error("ZeroDivisionError", "divided by 0");

const floatModulo = (a: number, b: number) => (a % b !== 0 && a % b < 0 !== b < 0 ? (a % b) + b : a % b);

const bigModulo = (a: bigint, b: bigint) => ((a % b) + b) % b;

interface Operator {
  float(a: number, b: number): number;
  /** For two safe integers. Where the result is not a safe integer, `big` is used. */
  small?(a: number, b: number): number;
  big(a: bigint, b: bigint): bigint;
  divides?: true;
}

const arithmetic =
  (name: string, { float: onFloats, small = onFloats, big, divides }: Operator): NativeBody<Real> =>
  (rt, self, [other]) => {
    if (!isReal(other)) return coerce(rt, self, name, other);
    if (self instanceof RFloat || other instanceof RFloat) return float(onFloats(numberOf(self), numberOf(other)));
    if (divides && other === 0) throw divisionByZero(rt);
    const quick = typeof self === "number" && typeof other === "number" ? small(self, other) : Number.NaN;
    if (Number.isSafeInteger(quick)) return quick + 0;
    const result = big(BigInt(self), BigInt(other));
    chargeBits(rt, bitsOf(result));
    return integer(result);
  };

function power(rt: Runtime, self: Real, [other]: Value[]): Value {
  if (!isReal(other)) return coerce(rt, self, "**", other ?? null);
  const [base, exponent] = [numberOf(self), numberOf(other)];
  if (base < 0 && !Number.isInteger(exponent)) throw unsupported("Complex");
  if (self instanceof RFloat || other instanceof RFloat) return float(base ** exponent);
  if (other < 0) throw unsupported("Rational");
  if (Math.abs(base) > 1)
    chargeBits(rt, (typeof self === "bigint" ? bitsOf(self) : Math.log2(Math.abs(base))) * exponent);
  return integer(BigInt(self) ** BigInt(other));
}

const comparison =
  (name: string, holds: (a: number | bigint, b: number | bigint) => boolean): NativeBody<Real> =>
  (rt, self, [other]) => {
    const result = isReal(other) ? holds(raw(self), raw(other)) : (coerced(rt, self, name, other) ?? null);
    if (result === null) throw comparisonError(rt, self, other);
    return result;
  };

function order(self: Real, other: Real): number | null {
  const [a, b] = [raw(self), raw(other)];
  return a < b ? -1 : a > b ? 1 : a >= b ? 0 : null;
}

export function floatToInteger(rt: Runtime, value: number): Integer {
  if (!Number.isFinite(value)) throw rt.error("FloatDomainError", String(value));
  return Number.isSafeInteger(value) ? value + 0 : integer(BigInt(value));
}

function floorDivide(rt: Runtime, self: Real, other: Value): Value {
  if (isReal(other) && numberOf(other) === 0) throw divisionByZero(rt);
  return rt.send(rt.send(self, "/", [other]), "floor");
}

/** What Integer and Float share. */
export const ARITHMETIC = methods<Real>({
  "+ 1": arithmetic("+", { float: (a, b) => a + b, big: (a, b) => a + b }),
  "- 1": arithmetic("-", { float: (a, b) => a - b, big: (a, b) => a - b }),
  "* 1": arithmetic("*", { float: (a, b) => a * b, big: (a, b) => a * b }),
  "/ 1": arithmetic("/", {
    float: (a, b) => a / b,
    small: (a, b) => (a - (a % b)) / b - (a % b !== 0 && a < 0 !== b < 0 ? 1 : 0),
    big: (a, b) => (a - bigModulo(a, b)) / b,
    divides: true,
  }),
  "% modulo 1": arithmetic("%", { float: floatModulo, big: bigModulo, divides: true }),
  "remainder 1": arithmetic("remainder", { float: (a, b) => a % b, big: (a, b) => a % b, divides: true }),
  "** 1": power,
  "div 1": (rt, self, [other]) => floorDivide(rt, self, other),
  "divmod 1": (rt, self, [other]) => [floorDivide(rt, self, other), rt.send(self, "%", [other])],
  "fdiv 1": (rt, self, [other]) => rt.send(float(numberOf(self)), "/", [other]),
  "-@": (_rt, self) =>
    self instanceof RFloat ? float(-self.value) : typeof self === "number" ? 0 - self : integer(-self),
  "abs magnitude": (_rt, self) => (self instanceof RFloat ? float(Math.abs(self.value)) : self < 0 ? -self : self),

  "== === 1": (rt, self, [other]) =>
    isReal(other) ? order(self, other) === 0 : other instanceof RBasic && truthy(rt.send(other, "==", [self])),
  "< 1": comparison("<", (a, b) => a < b),
  "<= 1": comparison("<=", (a, b) => a <= b),
  "> 1": comparison(">", (a, b) => a > b),
  ">= 1": comparison(">=", (a, b) => a >= b),
  "<=> 1": (rt, self, [other]) => (isReal(other) ? order(self, other) : coerced(rt, self, "<=>", other)),
  "coerce 1": (rt, self, [other]) =>
    isInteger(self) && isInteger(other) ? [other, self] : [rt.send(self, "Float", [other]), float(numberOf(self))],

  to_f: (_rt, self) => float(numberOf(self)),
  "to_i to_int": (rt, self) => (self instanceof RFloat ? floatToInteger(rt, Math.trunc(self.value)) : self),
  "zero?": (_rt, self) => numberOf(self) === 0,
  "positive?": (_rt, self) => numberOf(self) > 0,
  "negative?": (_rt, self) => numberOf(self) < 0,
  "integer?": (_rt, self) => isInteger(self),
  "finite?": (_rt, self) => isInteger(self) || Number.isFinite(self.value),
  "infinite?": (_rt, self) =>
    self instanceof RFloat && Math.abs(self.value) === Number.POSITIVE_INFINITY ? Math.sign(self.value) : null,
});
