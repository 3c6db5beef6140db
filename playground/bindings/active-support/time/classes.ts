import {
  float,
  integer,
  KEYED,
  methods,
  type NativeBody,
  RHash,
  type RModule,
  RObject,
  type Runtime,
  toFloat,
  toInt,
  toText,
  unsupported,
  type Value,
} from "../../../ruby/index.ts";
import { advance, plusSeconds, validNanos } from "./arithmetic.ts";
import { CALENDAR, CLOCK } from "./calendar.ts";
import { dayCount, defineRational } from "./day-count.ts";
import { defineDuration, RDuration, shift } from "./duration.ts";
import { inspectTime, isoText, strftime, timeText } from "./formatting.ts";
import { parseDate, parseTime } from "./parsing.ts";
import {
  dateAt,
  fieldsOf,
  floorDivide,
  isTimeLike,
  type Moment,
  now,
  RDate,
  RTime,
  SECOND,
  type TimeKind,
} from "./values.ts";

/** A number counts days beside a Date or a DateTime, and seconds beside a Time. */
const moving =
  (sign: number): NativeBody<Moment> =>
  (rt, self, [other]) => {
    const countsDays = self instanceof RDate || self.kind === "datetime";
    rt.budget.charge(10);
    if (other instanceof RDuration) return shift(self, other, sign);
    if (isTimeLike(other) && sign < 0) {
      if (self instanceof RDate && other instanceof RDate) return dayCount(rt, self.days - other.days);
      if (countsDays) throw unsupported("The difference of a date and a time");
      return float(Number(self.nanos - other.nanos) / 1e9);
    }
    if (!rt.isA(other, "Numeric")) {
      const name = rt.classOf(other).displayName;
      throw rt.error("TypeError", countsDays ? "expected numeric" : `can't convert ${name} into an exact number`);
    }
    return advance(self, countsDays ? "days" : "seconds", sign * toFloat(rt, other));
  };

const MOVING = methods<Moment>({ "+ 1": moving(1), "- 1": moving(-1) });

const isPlain = ({ kind }: RTime) => kind === "utc" || kind === "local";

/** A plain Time is converted in place. */
const convert = (self: RTime, kind: TimeKind) =>
  isPlain(self) ? Object.assign(self, { kind }) : new RTime(self.nanos, kind);

const TIME = methods<RTime>({
  inspect: (_rt, self) => inspectTime(self),
  to_s: (_rt, self) => timeText(self),
  "iso8601 xmlschema rfc3339 0..1": (rt, self, [places = 0]) => isoText(self, toInt(rt, places)),
  to_i: (_rt, self) => integer(floorDivide(self.nanos, SECOND)),
  to_f: (_rt, self) => float(Number(self.nanos) / 1e9),
  "getutc getgm": (_rt, self) => new RTime(self.nanos, "utc"),
  getlocal: (_rt, self) => new RTime(self.nanos, "local"),
  "utc gmtime": (_rt, self) => convert(self, "utc"),
  localtime: (_rt, self) => convert(self, "local"),
  to_time: (_rt, self) => (isPlain(self) ? self : new RTime(self.nanos, "local")),
  "utc? gmt?": (_rt, self) => self.kind !== "local",
  zone: (_rt, self) => strftime(self, "%Z"),
  utc_offset: () => 0,
  "round floor": (_rt, self) => {
    if (fieldsOf(self).nsec !== 0) throw unsupported("Rounding a time");
    return self;
  },
  "dup clone": (_rt, self) => self.at(self.nanos),
});

const DATE = methods<RDate>({
  inspect: (_rt, self) => strftime(self, "%a, %d %b %Y"),
  "to_s iso8601": (_rt, self) => strftime(self, "%F"),
  "succ next": (rt, self) => rt.send(self, "+", [1]),
  ">> 1": (rt, self, [months]) => advance(self, "months", toInt(rt, months)),
  "<< 1": (rt, self, [months]) => advance(self, "months", -toInt(rt, months)),
  "dup clone": (_rt, self) => self.at(self.nanos),
});

function build(rt: Runtime, args: Value[], strict: boolean): bigint {
  if (args.length > 6 || args.some((arg) => typeof arg !== "number")) throw unsupported("This way to make a time");
  const [year = 0, month = 1, day = 1, hour = 0, min = 0, sec = 0] = args.map(Number);
  return validNanos(rt, { year, month, day, hour, min, sec, nsec: 0 }, strict);
}

const making =
  (kind: TimeKind): NativeBody<Value> =>
  (rt, _self, args) =>
    args.length === 0 && kind === "local" ? now(rt, kind) : new RTime(build(rt, args, kind === "datetime"), kind);

const sinceEpoch =
  (kind: TimeKind): NativeBody<Value> =>
  (rt, _self, [seconds, ...rest]) => {
    if (rest.length > 0 || seconds instanceof RHash) throw unsupported("This form of `at`");
    return seconds instanceof RTime ? seconds : plusSeconds(new RTime(0, kind), toFloat(rt, seconds));
  };

const parsing =
  (kind: TimeKind): NativeBody<Value> =>
  (rt, _self, [text]) =>
    parseTime(rt, toText(rt, text), kind);

const today =
  (ahead: number): NativeBody<Value> =>
  (rt) =>
    new RDate(dateAt(now(rt).nanos).days + ahead);

const NEARBY_DAYS = { today: today(0), yesterday: today(-1), tomorrow: today(1) };

const TIME_CLASS = methods<RModule>({
  "now ...": (rt) => now(rt, "local"),
  current: (rt) => now(rt),
  "utc gm 1..": making("utc"),
  "new local mktime 0..": making("local"),
  "at 1..": sinceEpoch("local"),
  "parse iso8601 1": parsing("local"),
  zone: (rt, self) =>
    self.ivar("@zone") ?? self.setIvar("@zone", new RObject(rt.classNamed("ActiveSupport::TimeZone"))),
  "zone= 1": (rt, _self, [zone]) => void rt.send(now(rt), "in_time_zone", [zone]),
  "=== 1": (_rt, _self, [value]) => value instanceof RTime && value.kind !== "datetime",
});

const ZONE = methods({
  ...NEARBY_DAYS,
  now: (rt) => now(rt),
  "local 1..": making("zoned"),
  "at 1..": sinceEpoch("zoned"),
  "parse iso8601 1": parsing("zoned"),
  name: () => "UTC",
  inspect: () => {
    throw unsupported("ActiveSupport::TimeZone#inspect");
  },
  to_s: () => "(GMT+00:00) UTC",
});

const ZONED = methods<RTime>({
  "is_a? kind_of? 1": (rt, self, [klass]) =>
    klass === rt.classNamed("Time") || rt.sendSuper(rt.classOf(self), self, "is_a?", [klass]),
  time_zone: (rt) => rt.send(rt.classNamed("Time"), "zone"),
});

const WEEKDAY_INSPECT = methods<RTime>({ inspect: (_rt, self) => strftime(self, "%a, %d %b %Y %T.%N UTC +00:00") });

const DATE_CLASS = methods({
  ...NEARBY_DAYS,
  current: today(0),
  "new civil 1..3": (rt, _self, args) => dateAt(build(rt, args, true)),
  "parse iso8601 1": (rt, _self, [text]) => parseDate(rt, toText(rt, text)),
});

const DATE_TIME_CLASS = methods({
  "now current": (rt) => now(rt, "datetime"),
  "new civil 1..": making("datetime"),
  "parse iso8601 1": parsing("datetime"),
});

export function installTime(rt: Runtime, inspectsWeekday: boolean): void {
  const include = [rt.classNamed("Comparable")];
  const asTime = (klass: RModule) => klass.define(KEYED, CALENDAR, CLOCK, MOVING, TIME);
  rt.autoload("Time", () => asTime(rt.defineClass("Time", { include, classMethods: TIME_CLASS })));
  rt.autoload("DateTime", () =>
    asTime(rt.defineClass("DateTime", { superclass: "Date", classMethods: DATE_TIME_CLASS })),
  );
  rt.autoload("Date", () => {
    const date = rt.defineClass("Date", { include, classMethods: DATE_CLASS }).define(KEYED, CALENDAR, MOVING, DATE);
    rt.defineErrors("ArgumentError", { "Date::Error": {} });
    return date;
  });
  rt.autoload("ActiveSupport::TimeWithZone", () => {
    // Rails passes every other call on to a Time.
    const mayHave = (name: string) => rt.classNamed("Time").findMethod(name)?.visibility === "public";
    const zoned = asTime(rt.defineClass("ActiveSupport::TimeWithZone", { include, mayHave })).define(ZONED);
    return inspectsWeekday ? zoned.define(WEEKDAY_INSPECT) : zoned;
  });
  rt.autoload("ActiveSupport::TimeZone", () => rt.defineClass("ActiveSupport::TimeZone", { methods: ZONE }));
  rt.autoload("Rational", () => defineRational(rt));
  rt.autoload("ActiveSupport::Duration", () => defineDuration(rt));
}
