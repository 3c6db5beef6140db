/** How each kind of column casts what is assigned, reads what is stored, and writes SQL values. */
import { NotCovered } from "../errors.ts";
import { decimalFrom, integerFrom, isNumeric, realFrom } from "./numbers.ts";
import { dayFrom, instantFrom } from "./times.ts";
import { isValue, Keyword, Real, type Value } from "./values.ts";

export interface AttributeType {
  /** Rails' name for it: `integer`, `string`, `datetime`. */
  readonly name: string;
  cast(input: unknown): Value;
  deserialize(stored: Value): Value;
  serialize(input: unknown): Value;
  /** Raises where assigning the value does. */
  assertValid?(input: unknown): void;
  /** The stored type of an enum, whose nil is also looked for with IS NULL. */
  readonly subtype?: AttributeType;
}

function scalar(input: unknown): Value {
  if (typeof input === "number" && !Number.isInteger(input)) return new Real(input);
  if (input === undefined) return null;
  if (isValue(input)) return input;
  throw new NotCovered("Storing or comparing this kind of value in a column is not covered");
}

function simpleType(name: string, convert: (value: NonNullable<Value>) => Value): AttributeType {
  const cast = (input: unknown) => {
    const value = scalar(input);
    return value === null ? null : convert(value);
  };
  return { name, cast, deserialize: cast, serialize: cast };
}

export const UNTYPED: AttributeType = simpleType("", (value) => value);

export const INTEGER: AttributeType = {
  name: "integer",
  cast: (input) =>
    Number.isSafeInteger(input) ? (input as number) : isValue(input) ? integerFrom(scalar(input)) : null,
  deserialize: (stored) => INTEGER.cast(stored),
  // Text that is no number assigns as 0, but must not find row 0.
  serialize: (input) => (typeof input === "string" && !isNumeric(input) ? null : INTEGER.cast(input)),
};

export const LOCK_VERSION: AttributeType = {
  ...INTEGER,
  deserialize: (stored) => INTEGER.cast(stored) ?? 0,
  serialize: (input) => INTEGER.serialize(input) ?? 0,
};

const FALSE_WORDS = new Set(["0", "f", "F", "false", "FALSE", "off", "OFF"]);

export const BOOLEAN = simpleType("boolean", (value) => {
  if (value === "") return null;
  if (typeof value === "string" || value instanceof Keyword) return !FALSE_WORDS.has(String(value));
  return value !== false && value !== 0;
});

const textType = (name: string) =>
  simpleType(name, (value) => (typeof value === "boolean" ? (value ? "t" : "f") : String(value)));

/** A column that may stand empty in a scenario, but whose values the engine does not model. */
const opaqueType = (name: string): AttributeType => ({
  ...simpleType(name, () => {
    throw new NotCovered(`Values of ${name} columns are not covered`);
  }),
  deserialize: (stored) => stored,
  serialize: (input) => (typeof input === "string" ? input : opaqueType(name).cast(input)),
});

const STRING = textType("string");
const TEXT = textType("text");
const FLOAT = simpleType("float", realFrom);
const DATE = simpleType("date", dayFrom);

/** @param declared a column's type as declared to SQLite, or a Rails type name */
export function typeFor(declared: string): AttributeType {
  const type = declared.toLowerCase();
  const [precision, scale] = (/\(([\d, ]+)\)/.exec(type)?.[1]?.split(",") ?? []).map(Number);
  if (type.startsWith("json")) return opaqueType("json");
  if (/decimal|numeric|number/.test(type)) {
    return precision !== undefined && !scale ? INTEGER : simpleType("decimal", (value) => decimalFrom(value, scale));
  }
  if (type.includes("int")) return INTEGER;
  if (/float|double/.test(type)) return FLOAT;
  if (/datetime|timestamp/.test(type)) return simpleType("datetime", (value) => instantFrom(value, precision));
  if (type.includes("time")) return opaqueType("time");
  if (type.includes("date")) return DATE;
  if (/text|clob/.test(type)) return TEXT;
  if (/binary|blob/.test(type)) return opaqueType("binary");
  if (/char|string/.test(type)) return STRING;
  return type.includes("boolean") ? BOOLEAN : UNTYPED;
}

export const isOpaque = (type: AttributeType): boolean => ["json", "time", "binary"].includes(type.name);
