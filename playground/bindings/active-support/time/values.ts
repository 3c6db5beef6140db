import { RBasic, type Runtime, unsupported, type Value } from "../../../ruby/index.ts";

export const SECOND = 1_000_000_000n;
export const DAY = 86_400n * SECOND;

const MILLISECOND = 1_000_000n;
/** About 9,000 years either side of 1970. */
const FURTHEST = 3_300_000n * DAY;

export const floorDivide = (dividend: bigint, divisor: bigint) =>
  (dividend - (((dividend % divisor) + divisor) % divisor)) / divisor;

function inRange(nanos: bigint): bigint {
  if (nanos > FURTHEST || nanos < -FURTHEST) throw unsupported("A date so far away");
  return nanos;
}

const CLASS_NAMES = { zoned: "ActiveSupport::TimeWithZone", utc: "Time", local: "Time", datetime: "DateTime" };

/** Every zone here is UTC, so the kinds differ only in class and in how they print. */
export type TimeKind = keyof typeof CLASS_NAMES;

export class RTime extends RBasic {
  /** Since the epoch. */
  readonly nanos: bigint;
  kind: TimeKind;

  /** A number counts milliseconds, exact to the microsecond. A bigint counts nanoseconds. */
  constructor(sinceEpoch: number | bigint, kind: TimeKind = "zoned") {
    super();
    this.nanos = inRange(typeof sinceEpoch === "bigint" ? sinceEpoch : BigInt(Math.round(sinceEpoch * 1000)) * 1000n);
    this.kind = kind;
  }

  get builtin() {
    return CLASS_NAMES[this.kind];
  }

  /** Milliseconds since the epoch, cut to the microsecond. */
  get ms(): number {
    return Number(floorDivide(this.nanos, 1000n)) / 1000;
  }

  at(nanos: bigint): RTime {
    return new RTime(nanos, this.kind);
  }

  override hashKey() {
    return `\0t${this.nanos}`;
  }
}

export class RDate extends RBasic {
  /** Since 1970-01-01. */
  readonly days: number;
  readonly nanos: bigint;

  constructor(days: number) {
    super();
    this.days = days;
    this.nanos = inRange(BigInt(days) * DAY);
  }

  get builtin() {
    return "Date";
  }

  at(nanos: bigint): RDate {
    return dateAt(nanos);
  }

  override hashKey() {
    return `\0D${this.days}`;
  }
}

export type Moment = RTime | RDate;

export const isTimeLike = (value: Value | undefined): value is Moment =>
  value instanceof RTime || value instanceof RDate;

export const dateAt = (nanos: bigint) => new RDate(Number(floorDivide(nanos, DAY)));

export interface Fields {
  year: number;
  month: number;
  day: number;
  hour: number;
  min: number;
  sec: number;
  nsec: number;
}

export function fieldsOf({ nanos }: Moment): Fields & { wday: number } {
  const date = new Date(Number(floorDivide(nanos, MILLISECOND)));
  return {
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    min: date.getUTCMinutes(),
    sec: date.getUTCSeconds(),
    nsec: Number(nanos - floorDivide(nanos, SECOND) * SECOND),
    wday: date.getUTCDay(),
  };
}

/** Fields beyond their range carry over, so that month 13 is next January. */
export function nanosOf({
  year,
  month = 1,
  day = 1,
  hour = 0,
  min = 0,
  sec = 0,
  nsec = 0,
}: Partial<Fields> & { year: number }): bigint {
  const milliseconds = new Date(0).setUTCFullYear(year, month - 1, day) + ((hour * 60 + min) * 60 + sec) * 1000;
  if (!Number.isSafeInteger(milliseconds)) throw unsupported("A date so far away");
  return BigInt(milliseconds) * MILLISECOND + BigInt(nsec);
}

export const daysInMonth = (year: number, month: number) =>
  Number((nanosOf({ year, month: month + 1 }) - nanosOf({ year, month })) / DAY);

export const dayOfYear = (moment: Moment) =>
  Number((moment.nanos - nanosOf({ year: fieldsOf(moment).year })) / DAY) + 1;

const clocks = new WeakMap<Runtime, () => number>();

export const setClock = (rt: Runtime, now: () => number) => void clocks.set(rt, now);

export const now = (rt: Runtime, kind: TimeKind = "zoned") => new RTime((clocks.get(rt) ?? Date.now)(), kind);
