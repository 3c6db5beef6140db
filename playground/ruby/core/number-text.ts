import { type Integer, integer } from "../values.ts";

export function floatText(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  if (Object.is(value, -0)) return "-0.0";
  const [digits = "", power = ""] = value.toExponential().split("e");
  const exponent = Number(power);
  if (Number.isInteger(value) && exponent < 15) return `${value}.0`;
  if (!Number.isInteger(value) && exponent >= -4) return String(value);
  return `${digits.includes(".") ? digits : `${digits}.0`}e${power[0]}${power.slice(1).padStart(2, "0")}`;
}

const PREFIXES = new Map([
  ["0b", 2],
  ["0o", 8],
  ["0d", 10],
  ["0x", 16],
]);

const BLANKS = "[\\t-\\r ]*";

/** The integer that the text starts with, and what follows it. With no base, a prefix such as `0x` chooses one. */
function readInteger(text: string, base: number | undefined): { value: Integer; rest: string } | null {
  const [lead = "", sign] = new RegExp(`^${BLANKS}([-+]?)`).exec(text) ?? [];
  let body = text.slice(lead.length);
  const prefixed = PREFIXES.get(body.slice(0, 2).toLowerCase());
  const radix = base ?? prefixed ?? (/^0[\d_]/.test(body) ? 8 : 10);
  if (prefixed === radix) body = body.slice(2);
  const digit = radix <= 10 ? `[0-${radix - 1}]` : `[0-9a-${(radix - 1).toString(36)}]`;
  const [digits] = new RegExp(`^${digit}+(?:_${digit}+)*`, "i").exec(body) ?? [];
  if (!digits) return null;
  const plain = digits.replaceAll("_", "");
  const magnitude =
    radix === 10
      ? BigInt(plain)
      : [...plain].reduce((sum, next) => sum * BigInt(radix) + BigInt(Number.parseInt(next, radix)), 0n);
  return { value: integer(sign === "-" ? -magnitude : magnitude), rest: body.slice(digits.length) };
}

/** `String#to_i`. */
export const parseInteger = (text: string, base = 10): Integer =>
  base === 10 && /^\d{1,15}$/.test(text) ? Number(text) : (readInteger(text, base)?.value ?? 0);

/** `Integer(text)`, or null where that raises. */
export function parseStrictInteger(text: string, base?: number): Integer | null {
  const read = base !== undefined && (base < 2 || base > 36) ? null : readInteger(text, base);
  return read && read.rest.trim() === "" ? read.value : null;
}

const DIGITS = String.raw`\d+(?:_\d+)*`;
const FLOAT = new RegExp(`^${BLANKS}[-+]?(?:${DIGITS}(?:\\.${DIGITS})?|\\.${DIGITS})(?:e[-+]?${DIGITS})?`, "i");

/** The number that the text starts with, as digits that JavaScript reads; "" where there is none. */
export const leadingNumber = (text: string) => (FLOAT.exec(text)?.[0] ?? "").replaceAll("_", "").trim();

/** `String#to_f`. */
export const parseFloatText = (text: string) => Number(leadingNumber(text));

/** `Float(text)`, or null where that raises. */
export function parseStrictFloat(text: string): number | null {
  const match = FLOAT.exec(text);
  return match && text.slice(match[0].length).trim() === "" ? parseFloatText(text) : null;
}

export type Rounding = "up" | "down" | "half_up" | "half_down" | "half_even" | "ceiling" | "floor";

/** `dividend / divisor` as an integer, for a positive divisor. */
export function divideRounding(dividend: bigint, divisor: bigint, mode: Rounding): bigint {
  const [quotient, remainder] = [dividend / divisor, dividend % divisor];
  const [sign, twice] = dividend < 0n ? [-1n, -2n * remainder] : [1n, 2n * remainder];
  const away = {
    up: true,
    down: false,
    ceiling: sign > 0n,
    floor: sign < 0n,
    half_up: twice >= divisor,
    half_down: twice > divisor,
    half_even: twice > divisor || (twice === divisor && quotient % 2n !== 0n),
  }[mode];
  return away && remainder !== 0n ? quotient + sign : quotient;
}

/** `value * 10 ** places` as an integer, worked out from the float's exact binary value. */
export function scaleExactly(value: number, places: number, mode: Rounding): bigint {
  let [whole, halvings] = [value, 0n];
  for (; !Number.isInteger(whole); halvings++) whole *= 2;
  const power = 10n ** BigInt(Math.abs(places));
  return divideRounding(BigInt(whole) * (places > 0 ? power : 1n), 2n ** halvings * (places < 0 ? power : 1n), mode);
}
