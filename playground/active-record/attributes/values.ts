/** The values that attributes hold. A plain `number` is an integer wherever it is whole. */

/** A float, kept apart from an integer because SQL and `inspect` spell 1.0 and 1 differently. */
export class Real {
  readonly value: number;
  constructor(value: number) {
    this.value = value;
  }

  toString(): string {
    const { value } = this;
    if (!Number.isFinite(value)) return String(value);
    const size = Math.abs(value);
    if (size === 0 || (size >= 1e-4 && size < 1e16)) return Number.isInteger(value) ? value.toFixed(1) : String(value);
    return value
      .toExponential()
      .replace(/^(-?\d)e/, "$1.0e")
      .replace(/e([+-])(\d)$/, "e$10$2");
  }
}

/** An exact decimal number, as digits with a point: "12.5", "3.0". */
export class Decimal {
  readonly digits: string;
  constructor(digits: string) {
    this.digits = digits;
  }

  toString(): string {
    return this.digits;
  }
}

/** An instant, in microseconds since 1970 UTC. */
export class Instant {
  readonly micros: number;
  constructor(micros: number) {
    this.micros = micros;
  }

  toString(): string {
    const seconds = Math.floor(this.micros / 1e6);
    const fraction = this.micros - seconds * 1e6;
    const text = new Date(seconds * 1000).toISOString().slice(0, -5).replace("T", " ");
    return fraction > 0 ? `${text}.${String(fraction).padStart(6, "0")}` : text;
  }
}

/** A calendar date, in days since 1970. */
export class Day {
  readonly days: number;
  constructor(days: number) {
    this.days = days;
  }

  toString(): string {
    return new Date(this.days * 86_400_000).toISOString().slice(0, -14);
  }
}

/** A Ruby symbol given as a value. It differs from a string in casts to numbers and in messages. */
export class Keyword {
  readonly name: string;
  constructor(name: string) {
    this.name = name;
  }

  toString(): string {
    return this.name;
  }
}

/** A JSON document. Its text is read afresh each time, since the host may change the document in place. */
export class Json {
  readonly toString: () => string;
  /** The host's own object for the document, once it has one. */
  peer: unknown;
  constructor(text: () => string) {
    this.toString = text;
  }
}

export type Value = null | boolean | number | bigint | string | Real | Decimal | Instant | Day | Keyword | Json;

/** A range in a condition; a null end is open. */
export class ValueRange {
  readonly from: Value;
  readonly to: Value;
  readonly excludesEnd: boolean;
  constructor(from: Value, to: Value, excludesEnd = false) {
    this.from = from;
    this.to = to;
    this.excludesEnd = excludesEnd;
  }
}

/** SQL that the caller vouches for, as `Arel.sql` marks it. */
export class RawSql {
  readonly sql: string;
  constructor(sql: string) {
    this.sql = sql;
  }
}

export function isValue(input: unknown): input is Value {
  if (typeof input !== "object") return input !== undefined && typeof input !== "function";
  return (
    input === null ||
    input instanceof Instant ||
    input instanceof Keyword ||
    input instanceof Real ||
    input instanceof Decimal ||
    input instanceof Day ||
    input instanceof Json
  );
}

export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  return isValue(a) && a.constructor === b.constructor && String(a) === String(b);
}

export function isBlank(input: unknown): boolean {
  if (typeof input === "string") return input.trim() === "";
  if (Array.isArray(input)) return input.length === 0;
  if (input instanceof Map) return input.size === 0;
  return input === null || input === undefined || input === false;
}

/** Ruby's truth: only nil and false are false. */
export const isTruthy = (input: unknown): boolean => input !== null && input !== undefined && input !== false;

/** Ruby's `to_s`, for messages and for comparing ids as text. */
export const textOf = (input: unknown): string => (input === null || input === undefined ? "" : String(input));

/** Ruby's `Array()`, for values that are no collection of their own. */
export const listOf = <T>(input: T | readonly T[] | null | undefined): T[] =>
  input === null || input === undefined ? [] : Array.isArray(input) ? [...input] : [input as T];

/** Names with values, in order. A `Map` takes any name; an object literal is handier in typed code. */
export type Attributes = ReadonlyMap<string, unknown> | { readonly [name: string]: unknown };

export const toMap = (attributes: Attributes | null | undefined): ReadonlyMap<string, unknown> =>
  attributes instanceof Map ? attributes : new Map(Object.entries(attributes ?? {}));

export const isAttributes = (input: unknown): input is Attributes =>
  input instanceof Map ||
  (typeof input === "object" && input !== null && Object.getPrototypeOf(input) === Object.prototype);
