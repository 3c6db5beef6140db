import { argumentError } from "../errors.ts";
import type { ColumnOptions } from "./options.ts";

const NATIVE_TYPES = new Map([
  ["string", "varchar"],
  ["binary", "blob"],
  ...["text", "integer", "float", "decimal", "datetime", "time", "date", "boolean", "json"].map(
    (type) => [type, type] as const,
  ),
]);

/** Rails' type map, in the order in which it is searched. */
const TYPE_PATTERNS: [RegExp, string][] = [
  [/int/i, "integer"],
  [/decimal/i, "decimal"],
  [/^json/i, "json"],
  [/double/i, "float"],
  [/number|numeric/i, "decimal"],
  [/timestamp/i, "datetime"],
  [/clob/i, "text"],
  [/blob/i, "binary"],
  [/float/i, "float"],
  [/datetime/i, "datetime"],
  [/time/i, "time"],
  [/date/i, "date"],
  [/text/i, "text"],
  [/binary/i, "binary"],
  [/char/i, "string"],
  [/boolean/i, "boolean"],
];

/** The migration type that Rails reads back from a declared type: `string` for `varchar(20)`, null for `uuid`. */
export function typeOf(sqlType: string): string | null {
  return TYPE_PATTERNS.find(([pattern]) => pattern.test(sqlType))?.[1] ?? null;
}

/** The sizes in a declared type, as the options that would declare them again. */
export function sizesOf(sqlType: string): Pick<ColumnOptions, "limit" | "precision" | "scale"> {
  const [, first, second] = /\((\d+)(?:,\s*(\d+))?\)/.exec(sqlType) ?? [];
  const type = typeOf(sqlType);
  if (first === undefined) return type === "datetime" ? { precision: null } : {};
  if (type === "decimal") return { precision: Number(first), ...(second !== undefined && { scale: Number(second) }) };
  return type === "datetime" || type === "time" ? { precision: Number(first) } : { limit: Number(first) };
}

/** A type that SQLite's adapter does not know, such as `bigint` or `uuid`, is declared under its own name. */
export function typeToSql(type: string, { limit, precision, scale }: ColumnOptions): string {
  const name = NATIVE_TYPES.get(type);
  if (name === undefined) return type;
  if (type === "decimal") {
    if (precision != null) return scale === undefined ? `${name}(${precision})` : `${name}(${precision},${scale})`;
    if (scale === undefined) return name;
    throw argumentError("Error adding decimal column: precision cannot be empty if scale is specified");
  }
  if ((type === "datetime" || type === "time") && precision != null) {
    if (precision >= 0 && precision <= 6) return `${name}(${precision})`;
    throw argumentError(`No ${name} type has precision of ${precision}. The allowed range of precision is from 0 to 6`);
  }
  return limit === undefined ? name : `${name}(${limit})`;
}
