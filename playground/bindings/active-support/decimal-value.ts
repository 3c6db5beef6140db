import { divideRounding, leadingNumber, RBasic, type Rounding, unsupported } from "../../ruby/index.ts";

const LARGEST_EXPONENT = 5_000;

export const ten = (power: number) => 10n ** BigInt(power);

/** A finite BigDecimal: `units / 10 ** scale`. */
export class RDecimal extends RBasic {
  readonly units: bigint;
  readonly scale: number;
  /** It comes from a division that did not end. How many digits Ruby keeps then is not modelled. */
  readonly approximate: boolean;

  constructor(units: bigint, scale = 0, approximate = false) {
    super();
    const digits = String(units);
    if (Math.max(digits.length, Math.abs(scale)) > LARGEST_EXPONENT) throw unsupported("A BigDecimal of this size");
    const zeros = units === 0n ? scale : Math.min(scale, digits.length - digits.replace(/0+$/, "").length);
    this.units = zeros < 0 ? units * ten(-zeros) : units / ten(zeros);
    this.scale = scale - zeros;
    this.approximate = approximate;
    this.frozen = true;
  }

  /** As `String#to_d`: text that starts with no number is 0. */
  static parse(text: string): RDecimal {
    const [mantissa = "", exponent = "0"] = leadingNumber(text).toLowerCase().split("e");
    const [whole = "", fraction = ""] = mantissa.split(".");
    return new RDecimal(BigInt(whole + fraction), fraction.length - Number(exponent));
  }

  get builtin() {
    return "BigDecimal";
  }

  round(places: number, mode: Rounding = "half_up"): RDecimal {
    if (places >= this.scale) return this;
    if (places < -LARGEST_EXPONENT) return new RDecimal(0n);
    return new RDecimal(
      divideRounding(this.units, ten(this.scale - places), mode),
      places,
      this.approximate && places > 15,
    );
  }

  toNumber(): number {
    return Number(`${this.units}e${-this.scale}`);
  }

  /** Plain digits, as `to_s` gives in Rails: `12.0`. */
  override toString(): string {
    if (this.approximate) throw unsupported("The digits of an inexact BigDecimal division");
    const digits = String(this.units < 0n ? -this.units : this.units).padStart(this.scale + 1, "0");
    const point = digits.length - this.scale;
    return `${this.units < 0n ? "-" : ""}${digits.slice(0, point)}.${digits.slice(point) || "0"}`;
  }

  override hashKey() {
    return `\0d${this.units}e${this.scale}`;
  }
}
