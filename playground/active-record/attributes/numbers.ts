import { NotCovered } from "../errors.ts";
import { Decimal, Instant, Real, type Value } from "./values.ts";

export const isNumeric = (text: string): boolean => /^\s*[+-]?\d/.test(text);

export const normalizeInteger = (value: bigint): number | bigint =>
  Number.isSafeInteger(Number(value)) ? Number(value) : value;

export const fitsSqliteInteger = (value: Value): boolean =>
  typeof value !== "bigint" || BigInt.asIntN(64, value) === value;

export function integerFrom(value: Value): number | bigint | null {
  if (typeof value === "number") return value;
  if (typeof value === "bigint") return normalizeInteger(value);
  if (typeof value === "boolean") return Number(value);
  if (value instanceof Real) return Number.isFinite(value.value) ? Math.trunc(value.value) : null;
  if (value instanceof Instant) return Math.floor(value.micros / 1e6);
  if (typeof value !== "string" && !(value instanceof Decimal)) return null;
  const text = String(value);
  if (text.trim() === "") return null;
  const digits = /^\s*([+-]?\d+(?:_\d+)*)/.exec(text)?.[1];
  return digits ? normalizeInteger(BigInt(digits.replaceAll("_", ""))) : 0;
}

export function realFrom(value: NonNullable<Value>): Real | null {
  if (value instanceof Real) return value;
  if (typeof value === "string" && value.trim() === "") return null;
  return new Real(typeof value === "boolean" ? Number(value) : Number.parseFloat(String(value)) || 0);
}

/** Rounds half away from zero, as BigDecimal does by default. */
export function decimalFrom(value: NonNullable<Value>, scale?: number): Decimal | null {
  const text = typeof value === "boolean" ? String(Number(value)) : String(value);
  if (text.trim() === "") return null;
  const [, sign = "", whole = "", fraction = "", power = "0"] =
    /^\s*([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?/i.exec(text) ?? [];
  let places = fraction.length - Number(power);
  if (Math.abs(places) > 1000) throw new NotCovered("Decimals of this size are not covered");
  let units = BigInt(whole + fraction || "0");
  if (places < 0) [units, places] = [units * 10n ** BigInt(-places), 0];
  if (scale !== undefined && places > scale) {
    const step = 10n ** BigInt(places - scale);
    [units, places] = [(units + step / 2n) / step, scale];
  }
  const digits = String(units).padStart(places + 1, "0");
  const point = digits.length - places;
  return new Decimal(
    `${sign === "-" ? "-" : ""}${digits.slice(0, point)}.${digits.slice(point).replace(/0+$/, "") || "0"}`,
  );
}

export function addNumbers(a: Value, b: Value, sign: 1 | -1 = 1): Value {
  if (typeof a === "number" && typeof b === "number") return a + sign * b;
  if (typeof a === "bigint" || typeof b === "bigint") {
    return normalizeInteger(BigInt(String(a)) + BigInt(sign) * BigInt(String(b)));
  }
  if (a instanceof Decimal || b instanceof Decimal) {
    const places = Math.max(...[a, b].map((term) => String(term).split(".")[1]?.length ?? 0));
    return decimalFrom((Number(String(a)) + sign * Number(String(b))).toFixed(places));
  }
  const sum = Number(String(a)) + sign * Number(String(b));
  if (Number.isNaN(sum)) throw new NotCovered("Counting in a column that holds no number is not covered");
  return new Real(sum);
}
