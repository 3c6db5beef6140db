import { unsupported } from "../../../ruby/index.ts";
import { ordinal } from "../string.ts";
import { dayOfYear, fieldsOf, floorDivide, type Moment, RTime, SECOND } from "./values.ts";

export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
export const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");

const COMPOSITES = new Map(
  Object.entries({
    F: "%Y-%m-%d",
    T: "%H:%M:%S",
    X: "%H:%M:%S",
    R: "%H:%M",
    D: "%m/%d/%y",
    x: "%m/%d/%y",
    r: "%I:%M:%S %p",
    c: "%a %b %e %H:%M:%S %Y",
  }),
);

type Padded = [value: number | bigint, width: number, filler?: string];

function directives(moment: Moment): ReadonlyMap<string, string | Padded> {
  const { year, month, day, hour, min, sec, wday } = fieldsOf(moment);
  const [monthName = "", weekday = "", clockHour] = [MONTHS[month - 1], WEEKDAYS[wday], hour % 12 || 12];
  const table: Record<string, string | Padded> = {
    ...{ Y: [year, 4], y: [year % 100, 2], m: [month, 2], d: [day, 2], e: [day, 2, " "], j: [dayOfYear(moment), 3] },
    ...{ H: [hour, 2], k: [hour, 2, " "], I: [clockHour, 2], l: [clockHour, 2, " "], M: [min, 2], S: [sec, 2] },
    ...{ u: [wday || 7, 1], w: [wday, 1], s: [floorDivide(moment.nanos, SECOND), 1] },
    ...{ B: monthName, b: monthName.slice(0, 3), h: monthName.slice(0, 3), A: weekday, a: weekday.slice(0, 3) },
    ...{
      p: hour < 12 ? "AM" : "PM",
      P: hour < 12 ? "am" : "pm",
      z: "+0000",
      ":z": "+00:00",
      n: "\n",
      t: "\t",
      "%": "%",
    },
    Z: moment instanceof RTime && moment.kind !== "datetime" ? "UTC" : "+00:00",
  };
  return new Map(Object.entries(table));
}

export function strftime(moment: Moment, format: string): string {
  const table = directives(moment);
  return format.replace(/%([-0^_]?)(\d?)(:?.)/gs, (whole, flag: string, width: string, letter: string) => {
    if (letter === "L" || letter === "N") {
      return String(fieldsOf(moment).nsec)
        .padStart(9, "0")
        .slice(0, Number(width) || (letter === "L" ? 3 : 9));
    }
    const composite = COMPOSITES.get(letter);
    const found = composite ? strftime(moment, composite) : table.get(letter);
    if (found === undefined || width) throw unsupported(`The time format \`${whole}\``);
    if (typeof found === "string") return flag === "^" ? found.toUpperCase() : found;
    const [value, padding, filler = "0"] = found;
    return flag === "-"
      ? String(value)
      : String(value).padStart(padding, flag === "_" ? " " : flag === "0" ? "0" : filler);
  });
}

const isUtc = ({ kind }: RTime) => kind === "utc" || kind === "zoned";

export function isoText(time: RTime, places = 0): string {
  if (places < 0 || places > 9) throw unsupported("So many digits of a second");
  return strftime(time, `%FT%T${places > 0 ? `.%${places}N` : ""}${isUtc(time) ? "Z" : "%:z"}`);
}

export const timeText = (time: RTime) =>
  time.kind === "datetime" ? isoText(time) : strftime(time, `%F %T ${isUtc(time) ? "UTC" : "%z"}`);

export function inspectTime(time: RTime): string {
  if (time.kind === "zoned") return strftime(time, "%F %T.%N UTC +00:00");
  if (time.kind === "datetime") return strftime(time, "%a, %d %b %Y %T %z");
  return strftime(time, `%F %T${strftime(time, ".%N").replace(/\.?0*$/, "")} ${isUtc(time) ? "UTC" : "%z"}`);
}

const TIME_FORMATS = new Map(
  Object.entries({ db: "%F %T", number: "%Y%m%d%H%M%S", time: "%R", short: "%d %b %R", long: "%B %d, %Y %R" }),
);
const DATE_FORMATS = new Map(
  Object.entries({ db: "%F", iso8601: "%F", default: "%F", number: "%Y%m%d", short: "%d %b", long: "%B %d, %Y" }),
);

/** `to_fs`. */
export function namedFormat(moment: Moment, name: string): string {
  const isTime = moment instanceof RTime;
  if (isTime && (name === "default" || name === "iso8601"))
    return name === "default" ? timeText(moment) : isoText(moment);
  const format =
    name === "long_ordinal"
      ? `%B %-d${ordinal(fieldsOf(moment).day)}, %Y${isTime ? " %R" : ""}`
      : (isTime ? TIME_FORMATS : DATE_FORMATS).get(name);
  if (!format) throw unsupported(`The time format :${name}`);
  return strftime(moment, format);
}
