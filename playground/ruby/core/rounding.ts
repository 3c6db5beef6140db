import { toInt, toName } from "../convert.ts";
import { unsupported } from "../errors.ts";
import { type Keywords, methods, type NativeBody } from "../native.ts";
import type { Runtime } from "../runtime.ts";
import { float, integer, RFloat } from "../values.ts";
import { chargeBits, floatToInteger, type Real } from "./arithmetic.ts";
import { divideRounding, type Rounding, scaleExactly } from "./number-text.ts";

function halfMode(rt: Runtime, keywords: Keywords): Rounding {
  const given = keywords.get("half") ?? null;
  const mode = `half_${given === null ? "up" : toName(rt, given)}`;
  if (mode === "half_up" || mode === "half_down" || mode === "half_even") return mode;
  throw rt.error("ArgumentError", `invalid rounding mode: ${rt.toS(given)}`);
}

/** Rounds the float's shortest decimal form, which is what Ruby's correction for the binary error amounts to. */
function roundDecimal(value: number, places: number, mode: Rounding): number {
  const [mantissa = "", exponent] = value.toExponential().split("e");
  const shift = Number(exponent) - (mantissa.split(".")[1]?.length ?? 0) + places;
  if (shift >= 0) return value;
  const rounded = Number(
    `${divideRounding(BigInt(mantissa.replace(".", "")), 10n ** BigInt(-shift), mode)}e${-places}`,
  );
  // Ruby answers a plain zero at once for a float that is far too small.
  const negligible = mode.startsWith("half") && places < -Math.trunc((Math.floor(Math.log2(-value)) + 1) / 4);
  return rounded === 0 && value < 0 && !negligible ? -0 : rounded;
}

/** Ruby corrects for the binary error in some modes and not in others. */
function roundFloat(value: number, places: number, mode: Rounding): number {
  const scale = 10 ** places;
  const upwards = mode === "ceiling" || (mode === "down" && value < 0);
  const isPlain = places > 0 && places < 14 && Math.abs(value * scale) < 1e15;
  if (isPlain && upwards) return Math.ceil(value * scale) / scale;
  const nearHalf = isPlain && mode === "half_even" && Math.abs((Math.abs(value * scale) % 1) - 0.5) < 1e-6;
  if (nearHalf && scaleExactly(value, places, "half_up") === scaleExactly(value, places, "half_down")) {
    throw unsupported("Rounding an inexact half to even");
  }
  return roundDecimal(places < 0 && mode.startsWith("half") ? Math.trunc(value) : value, places, mode);
}

const rounding =
  (fixed?: Rounding): NativeBody<Real> =>
  (rt, self, [digits = 0], _block, keywords) => {
    const [places, mode] = [toInt(rt, digits), fixed ?? halfMode(rt, keywords)];
    chargeBits(rt, -Math.min(places, 0) * 4);
    if (self instanceof RFloat) {
      const rounded = Number.isFinite(self.value) ? roundFloat(self.value, places, mode) : self.value;
      return places > 0 ? float(rounded) : floatToInteger(rt, rounded);
    }
    const unit = 10n ** BigInt(-Math.min(places, 0));
    return integer(divideRounding(BigInt(self), unit, mode) * unit);
  };

export const ROUNDING = methods<Real>({
  "round 0..1 half:": rounding(),
  "floor 0..1": rounding("floor"),
  "ceil 0..1": rounding("ceiling"),
  "truncate 0..1": rounding("down"),
});
