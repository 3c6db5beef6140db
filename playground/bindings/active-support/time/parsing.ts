import { methods, type RString, type Runtime, unsupported } from "../../../ruby/index.ts";
import { validNanos } from "./arithmetic.ts";
import { dateAt, type RDate, RTime, SECOND, type TimeKind } from "./values.ts";

const ISO =
  /^(\d{4})[-/](\d\d?)[-/](\d\d?)(?:[T ](\d\d?):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?)? ?(Z|UTC|([-+]\d\d):?(\d\d))?$/;

/** Ruby guesses at many ways to write a date. Only the one that starts with the year is covered. */
function read(rt: Runtime, text: string, strict: boolean) {
  const match = ISO.exec(text.trim());
  if (!match) throw unsupported(`Reading ${JSON.stringify(text.slice(0, 40))} as a date`);
  const [year = 0, month = 0, day = 0, hour = 0, min = 0, sec = 0] = match
    .slice(1, 7)
    .map((digits) => Number(digits ?? 0));
  const [fraction = "", zone, offsetHours = "0", offsetMinutes = "0"] = match.slice(7);
  const wallClock = validNanos(rt, { year, month, day, hour, min, sec, nsec: Number(fraction.padEnd(9, "0")) }, strict);
  const offset = Number(offsetHours) * 3600 + Number(offsetMinutes) * (offsetHours.startsWith("-") ? -60 : 60);
  return { wallClock, offset, utc: zone === "Z" || zone === "UTC" };
}

export function parseTime(rt: Runtime, text: string, kind: TimeKind = "zoned"): RTime {
  const { wallClock, offset, utc } = read(rt, text, kind === "datetime");
  if (offset !== 0 && kind !== "zoned") throw unsupported("A time zone other than UTC");
  return new RTime(wallClock - BigInt(offset) * SECOND, utc && kind === "local" ? "utc" : kind);
}

export const parseDate = (rt: Runtime, text: string): RDate => dateAt(read(rt, text, true).wallClock);

const isEmpty = (text: RString) => text.value.trim() === "";

export const STRING_TIMES = methods<RString>({
  to_date: (rt, self) => (isEmpty(self) ? null : parseDate(rt, self.value)),
  to_time: (rt, self) => (isEmpty(self) ? null : new RTime(parseTime(rt, self.value).nanos, "local")),
  to_datetime: (rt, self) => (isEmpty(self) ? null : parseTime(rt, self.value, "datetime")),
  in_time_zone: (rt, self) => (isEmpty(self) ? null : parseTime(rt, self.value)),
});
