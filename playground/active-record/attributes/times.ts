import { NotCovered } from "../errors.ts";
import { Day, Instant, type Value } from "./values.ts";

const MICROS_PER_DAY = 86_400e6;
const ISO =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:[ T](\d\d?):(\d\d)(?::(\d\d)(?:\.(\d+))?)?\s*(?:Z|UTC|([+-])(\d\d):?(\d\d))?)?$/;

function parse(text: string): number | null {
  const match = ISO.exec(text.trim());
  if (!match) {
    // Ruby reads many looser spellings, and gives nil only for text with no date in it at all.
    if (text.trim() === "") return null;
    throw new NotCovered(
      `Reading ${JSON.stringify(text)} as a date or time is not covered: write it as 2025-01-31 12:00`,
    );
  }
  const part = (index: number) => Number(match[index] ?? 0);
  if (part(2) < 1 || part(2) > 12 || part(3) < 1 || part(3) > 31) return null;
  const offset = (match[8] === "-" ? -1 : 1) * (part(9) * 60 + part(10));
  const fraction = Number((match[7] ?? "").slice(0, 6).padEnd(6, "0"));
  return Date.UTC(part(1), part(2) - 1, part(3), part(4), part(5) - offset, part(6)) * 1000 + fraction;
}

/** @param precision digits of a second that the column keeps */
export function instantFrom(value: NonNullable<Value>, precision = 6): Value {
  const micros =
    value instanceof Instant
      ? value.micros
      : value instanceof Day
        ? value.days * MICROS_PER_DAY
        : typeof value === "string"
          ? parse(value)
          : undefined;
  if (micros === undefined) return value;
  if (micros === null) return null;
  const step = 10 ** Math.max(0, 6 - precision);
  return new Instant(Math.floor(micros / step) * step);
}

export function dayFrom(value: NonNullable<Value>): Value {
  const instant = instantFrom(typeof value === "string" ? value.replace(/(?<=\d)[ T]\d.*/, "") : value);
  return instant instanceof Instant ? new Day(Math.floor(instant.micros / MICROS_PER_DAY)) : instant;
}
