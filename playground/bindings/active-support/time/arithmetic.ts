import { type Keywords, type Runtime, toInt, unsupported } from "../../../ruby/index.ts";
import { daysInMonth, type Fields, fieldsOf, type Moment, nanosOf, RDate, RTime } from "./values.ts";

export const UNITS = ["years", "months", "weeks", "days", "hours", "minutes", "seconds"] as const;

export type Unit = (typeof UNITS)[number];

export const SECONDS_IN: Record<Unit, number> = {
  years: 31_556_952,
  months: 2_629_746,
  weeks: 604_800,
  days: 86_400,
  hours: 3600,
  minutes: 60,
  seconds: 1,
};

/** A Date becomes its midnight in the app's zone. */
export const asTime = (moment: Moment) => (moment instanceof RTime ? moment : new RTime(moment.nanos));

export function plusSeconds(moment: Moment, seconds: number): RTime {
  if (!Number.isFinite(seconds)) throw unsupported("An endless span of time");
  const whole = Math.floor(seconds);
  return asTime(moment).at(moment.nanos + BigInt(whole) * 1_000_000_000n + BigInt(Math.floor((seconds - whole) * 1e9)));
}

/** Months keep the day where they can, and otherwise end on their last. */
export function advance(moment: Moment, unit: Unit, amount: number): Moment {
  if (unit === "years" || unit === "months") {
    if (!Number.isInteger(amount)) throw unsupported("A fraction of a month or a year");
    const { year, month: from, day, ...clock } = fieldsOf(moment);
    const month = from + amount * (unit === "years" ? 12 : 1);
    return moment.at(nanosOf({ ...clock, year, month, day: Math.min(day, daysInMonth(year, month)) }));
  }
  const moved = plusSeconds(moment, amount * SECONDS_IN[unit]);
  return unit === "weeks" || unit === "days" ? moment.at(moved.nanos) : moved;
}

const CLOCK_FIELDS = ["hour", "min", "sec", "usec"] as const;

/** Setting a field of the clock clears the smaller ones. */
export function change(rt: Runtime, self: Moment, keywords: Keywords): Moment {
  const given = (name: string) => (keywords.has(name) ? toInt(rt, keywords.get(name) ?? null) : undefined);
  const { year, month, day, ...old } = fieldsOf(self);
  const largest = CLOCK_FIELDS.findIndex((name) => keywords.has(name));
  const [hour = 0, min = 0, sec = 0] = (["hour", "min", "sec"] as const).map(
    (name, at) => given(name) ?? (largest >= 0 && largest < at ? 0 : old[name]),
  );
  const nsec = largest < 0 ? old.nsec : (given("usec") ?? 0) * 1000;
  const fields = {
    year: given("year") ?? year,
    month: given("month") ?? month,
    day: given("day") ?? day,
    hour,
    min,
    sec,
    nsec,
  };
  return self.at(validNanos(rt, fields, self instanceof RDate));
}

/** A Time runs over from 30 February into March, while a Date refuses. */
export function validNanos(rt: Runtime, fields: Fields, strict: boolean): bigint {
  const { year, month, day, hour, min, sec } = fields;
  if (strict && (month < 0 || day < 0)) throw unsupported("Counting a date from the end");
  const inCalendar = month >= 1 && month <= 12 && day >= 1 && day <= (strict ? daysInMonth(year, month) : 31);
  if (inCalendar && Math.min(hour, min, sec) >= 0 && hour <= 24 && min < 60 && sec <= 60) return nanosOf(fields);
  throw strict ? rt.error("Date::Error", "invalid date") : rt.error("ArgumentError", "argument out of range");
}
