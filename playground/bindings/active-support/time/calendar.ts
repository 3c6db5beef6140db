/** What times and dates have in common. */

import {
  methods,
  type NativeBody,
  RRange,
  type Runtime,
  sym,
  toFloat,
  toText,
  truthy,
  unsupported,
  type Value,
} from "../../../ruby/index.ts";
import { advance, asTime, change, UNITS } from "./arithmetic.ts";
import { namedFormat, strftime, WEEKDAYS } from "./formatting.ts";
import { DAY, dateAt, dayOfYear, fieldsOf, isTimeLike, type Moment, nanosOf, now, RDate, RTime } from "./values.ts";

type Period = "minute" | "hour" | "day" | "week" | "month" | "quarter" | "year";

/** The start of this period, or of the one `ahead` periods on. Weeks start on Monday. */
function startOf(moment: Moment, period: Period, ahead: number): bigint {
  const { year, month, day, hour, min, wday } = fieldsOf(moment);
  return nanosOf(
    {
      minute: { year, month, day, hour, min: min + ahead },
      hour: { year, month, day, hour: hour + ahead },
      day: { year, month, day: day + ahead },
      week: { year, month, day: day - ((wday + 6) % 7) + 7 * ahead },
      month: { year, month: month + ahead },
      quarter: { year, month: month - ((month - 1) % 3) + 3 * ahead },
      year: { year: year + ahead },
    }[period],
  );
}

function mondayOf(moment: Moment, weeksAhead: number, args: Value[]): Moment {
  if (args.length > 0) throw unsupported("Another week's given day");
  return moment.at(startOf(moment, "week", weeksAhead));
}

function boundaries(period: Period): [string, NativeBody<Moment>][] {
  const at = (self: Moment, nanos: bigint) => (period === "day" ? asTime(self) : self).at(nanos);
  const first = (self: Moment) => at(self, startOf(self, period, 0));
  const last = (self: Moment) => at(self, startOf(self, period, 1) - 1n);
  return [
    [
      `beginning_of_${period} at_beginning_of_${period}${period === "day" ? " midnight at_midnight" : ""}`,
      (_rt, self) => first(self),
    ],
    [`end_of_${period} at_end_of_${period}`, (_rt, self) => last(self)],
    ...(period === "minute" || period === "hour"
      ? []
      : [[`all_${period}`, (_rt, self) => new RRange(first(self), last(self))] satisfies [string, NativeBody<Moment>]]),
  ];
}

function steps(unit: "years" | "months" | "weeks" | "days"): [string, NativeBody<Moment>][] {
  const by =
    (sign: number): NativeBody<Moment> =>
    (rt, self, [count = 1]) =>
      advance(self, unit, sign * toFloat(rt, count));
  const one = unit.slice(0, -1);
  const named: [string, NativeBody<Moment>][] = [
    [`next_${one} 0..1`, by(1)],
    [`prev_${one} 0..1`, by(-1)],
  ];
  return [[`${unit}_since 1`, by(1)], [`${unit}_ago 1`, by(-1)], ...(unit === "weeks" ? [] : named)];
}

const order = (self: Moment, other: Value) =>
  !isTimeLike(other) ? null : self.nanos < other.nanos ? -1 : self.nanos > other.nanos ? 1 : 0;

/** `ago` and `since` count seconds, even beside a DateTime. */
const asSpan = (rt: Runtime, span: Value) =>
  rt.isA(span, "ActiveSupport::Duration") ? span : rt.send(span, "seconds");

const daysFromToday = (rt: Runtime, self: Moment) => dateAt(self.nanos).days - dateAt(now(rt).nanos).days;

const field =
  (name: keyof ReturnType<typeof fieldsOf>): NativeBody<Moment> =>
  (_rt, self) =>
    fieldsOf(self)[name];

export const CALENDAR = methods<Moment>({
  year: field("year"),
  "month mon": field("month"),
  "day mday": field("day"),
  wday: field("wday"),
  yday: (_rt, self) => dayOfYear(self),
  ...Object.fromEntries(
    WEEKDAYS.map((name, wday): [string, NativeBody<Moment>] => [
      `${name.toLowerCase()}?`,
      (_rt, self) => fieldsOf(self).wday === wday,
    ]),
  ),
  "on_weekend?": (_rt, self) => fieldsOf(self).wday % 6 === 0,
  "on_weekday?": (_rt, self) => fieldsOf(self).wday % 6 !== 0,

  "<=> 1": (rt, self, [other]) => {
    if (!isTimeLike(other) && other !== null && rt.respondsTo(other, "to_f"))
      throw unsupported(`Comparing a time with ${rt.inspect(other)}`);
    return order(self, other);
  },
  "== === 1": (_rt, self, [other]) => order(self, other) === 0,
  "before? 1": (rt, self, args) => rt.send(self, "<", args),
  "after? 1": (rt, self, args) => rt.send(self, ">", args),
  "past?": (rt, self) => self.nanos < self.at(now(rt).nanos).nanos,
  "future?": (rt, self) => self.nanos > self.at(now(rt).nanos).nanos,
  "today?": (rt, self) => daysFromToday(rt, self) === 0,
  "tomorrow? next_day?": (rt, self) => daysFromToday(rt, self) === 1,
  "yesterday? prev_day?": (rt, self) => daysFromToday(rt, self) === -1,

  ...Object.fromEntries((["day", "week", "month", "quarter", "year"] as const).flatMap(boundaries)),
  ...Object.fromEntries((["years", "months", "weeks", "days"] as const).flatMap(steps)),
  tomorrow: (_rt, self) => self.at(self.nanos + DAY),
  yesterday: (_rt, self) => self.at(self.nanos - DAY),
  "noon midday middle_of_day at_noon": (_rt, self) => asTime(self).at(startOf(self, "day", 0) + DAY / 2n),
  "next_week 0..": (_rt, self, args) => mondayOf(self, 1, args),
  "last_week prev_week 0..": (_rt, self, args) => mondayOf(self, -1, args),
  last_month: (_rt, self) => advance(self, "months", -1),
  last_year: (_rt, self) => advance(self, "years", -1),
  "since in 1": (rt, self, [span]) => rt.send(asTime(self), "+", [asSpan(rt, span)]),
  "ago 1": (rt, self, [span]) => rt.send(asTime(self), "-", [asSpan(rt, span)]),
  "change {} year: month: day: hour: min: sec: usec: ...": (rt, self, _args, _block, keywords) =>
    change(rt, self, keywords),
  [`advance {} ${UNITS.map((unit) => `${unit}:`).join(" ")} ...`]: (rt, self, _args, _block, keywords) =>
    UNITS.slice(0, self instanceof RDate ? 4 : undefined).reduce(
      (moment, unit) => advance(moment, unit, toFloat(rt, keywords.get(unit) ?? 0)),
      self,
    ),

  to_date: (_rt, self) => dateAt(self.nanos),
  to_datetime: (_rt, self) => new RTime(self.nanos, "datetime"),
  to_time: (_rt, self) => new RTime(self.nanos, "local"),
  "in_time_zone 0..1": (rt, self, [zone]) => {
    if (truthy(zone) && !/UTC$/.test(rt.toS(zone))) throw unsupported("A time zone other than UTC");
    return new RTime(self.nanos);
  },
  "strftime 1": (rt, self, [format]) => {
    rt.budget.chargeString(toText(rt, format).length * 16);
    return strftime(self, toText(rt, format));
  },
  "to_fs to_formatted_s 0..1": (rt, self, [name = sym("default")]) => namedFormat(self, rt.toS(name)),
  ...Object.fromEntries(
    ["<", "<=", ">", ">=", "between?"].map((name): [string, NativeBody<Moment>] => [
      `${name} 1..2`,
      (rt, self, args) => rt.classNamed("Comparable").findMethod(name)?.invoke(rt, self, args, null),
    ]),
  ),
});

export const CLOCK = methods<Moment>({
  hour: field("hour"),
  min: field("min"),
  sec: field("sec"),
  nsec: field("nsec"),
  usec: (_rt, self) => Math.floor(fieldsOf(self).nsec / 1000),
  ...Object.fromEntries((["minute", "hour"] as const).flatMap(boundaries)),
});
