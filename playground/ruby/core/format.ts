import { toHash, toInt } from "../convert.ts";
import { unsupported } from "../errors.ts";
import type { Runtime } from "../runtime.ts";
import { RFloat, sym, type Value } from "../values.ts";
import { scaleExactly } from "./number-text.ts";

const DIRECTIVE = /%([-+ 0#]*)(?:<(\w+)>)?([-+ 0#]*)(\d+|\*)?(?:\.(\d*))?(?:<(\w+)>)?(?:\{(\w+)\}|(.|$))/gs;

const RADIXES = new Map(Object.entries({ d: 10, i: 10, u: 10, x: 16, X: 16, o: 8, b: 2, B: 2 }));

function fixed(magnitude: number, places: number): string {
  // Ruby takes a number within a rounding error of a half for that half, and rounds it to even.
  const scaled = magnitude * 10 ** places;
  const nearHalf = scaled < 1e14 && Math.abs((scaled % 1) - 0.5) <= Number.EPSILON * scaled * 4;
  const rounded = nearHalf
    ? scaleExactly(Math.floor(scaled) + 0.5, 0, "half_even")
    : scaleExactly(magnitude, places, "half_even");
  const digits = String(rounded).padStart(places + 1, "0");
  return places > 0 ? `${digits.slice(0, -places)}.${digits.slice(-places)}` : digits;
}

function floatDigits(magnitude: number, type: string, precision = 6): string {
  if (!Number.isFinite(magnitude)) return Number.isNaN(magnitude) ? "NaN" : "Inf";
  if (type === "f") return fixed(magnitude, precision);
  if (type !== "e" || precision > 100) throw unsupported(`The format \`%${type}\``);
  return magnitude.toExponential(precision).replace(/e([-+])(\d)$/, "e$10$2");
}

/** The sign and the rest apart, since zeros are padded between them. */
function numberParts(rt: Runtime, value: Value, type: string, flags: string, precision?: number): [string, string] {
  const signOf = (negative: boolean) => (negative ? "-" : flags.includes("+") ? "+" : flags.includes(" ") ? " " : "");
  const radix = RADIXES.get(type);
  if (radix === undefined) {
    const converted = rt.send(rt.main, "Float", [value]);
    const number = converted instanceof RFloat ? converted.value : 0;
    return [signOf(number < 0 || Object.is(number, -0)), floatDigits(Math.abs(number), type, precision)];
  }
  const whole = BigInt(
    rt.toS(rt.send(rt.main, "Integer", [value instanceof RFloat ? rt.send(value, "floor") : value])),
  );
  if (flags.includes("#") || (whole < 0n && radix !== 10)) throw unsupported(`This use of the format \`%${type}\``);
  const digits = (whole < 0n ? -whole : whole).toString(radix).padStart(precision ?? 0, "0");
  return [signOf(whole < 0n), type === "X" ? digits.toUpperCase() : digits];
}

/** `Kernel#format` and `String#%`. */
export function format(rt: Runtime, template: string, args: Value[]): string {
  let [next, length] = [0, 0];
  const take = (name: string | undefined, brackets: string): Value => {
    const value = name === undefined ? args[next++] : toHash(rt, args[0] ?? null).get(sym(name));
    if (value !== undefined) return value;
    if (name === undefined) throw rt.error("ArgumentError", "too few arguments");
    throw rt.error("KeyError", `key${brackets[0]}${name}${brackets[1]} not found`);
  };

  return template.replace(DIRECTIVE, (_directive, ...groups: (string | undefined)[]) => {
    const [early, leadingName, late, widthText, precisionText, trailingName, plainName, type = "s"] = groups;
    if (type === "%") return "%";
    if (type === "") throw rt.error("ArgumentError", "incomplete format specifier; use %% (double %) instead");
    if (/[$*cgGEaA]/.test(type)) throw unsupported(`The format \`%${type}\``);
    if (!/[spfe]/.test(type) && !RADIXES.has(type))
      throw rt.error("ArgumentError", `malformed format string - %${type}`);

    const signedWidth = widthText === "*" ? toInt(rt, take(undefined, "")) : Number(widthText ?? 0);
    const [flags, width] = [`${early}${late}${signedWidth < 0 ? "-" : ""}`, Math.abs(signedWidth)];
    const precision = precisionText === undefined ? undefined : Number(precisionText);
    rt.budget.chargeString(width + (precision ?? 0) * 100);
    const value = plainName ? take(plainName, "{}") : take(leadingName ?? trailingName, "<>");
    const textual = type === "s" || type === "p";
    const [sign, body] = textual
      ? ["", [...(type === "s" ? rt.toS(value) : rt.inspect(value))].slice(0, precision).join("")]
      : numberParts(rt, value, type, flags, precision);

    length += width + body.length;
    rt.budget.checkString(length);
    rt.budget.charge(body.length >> 2);
    const gap = Math.max(0, width - sign.length - [...body].length);
    if (flags.includes("-")) return sign + body + " ".repeat(gap);
    return flags.includes("0") && !textual ? sign + "0".repeat(gap) + body : " ".repeat(gap) + sign + body;
  });
}
