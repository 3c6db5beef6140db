import { NotCovered } from "../errors.ts";
import { typeOf } from "./column-types.ts";
import { quoteText } from "./names.ts";
import { type DefaultValue, type Literal, SqlExpression } from "./options.ts";

const FALSE_VALUES = new Set<Literal>([false, 0, "0", "f", "F", "false", "FALSE", "off", "OFF"]);
const DATE_AND_TIME = /^(\d{4}-\d\d-\d\d)?[ T]?(?:(\d\d:\d\d)(:\d\d)?(\.\d+)?)?(?: ?(?:UTC|Z|\+00:?00))?$/;

/** A column's default as it stands after `DEFAULT`: cast to the column's type first, as Rails does. */
export function defaultToSql(value: DefaultValue, sqlType: string): string {
  if (value instanceof SqlExpression) return /^\w+\(.*\)$/s.test(value.sql) ? `(${value.sql})` : value.sql;
  if (value === null) return "NULL";
  const type = typeOf(sqlType);
  if (type === "json") return quoteText(toJson(value));
  if (typeof value === "object") throw new NotCovered(`a list or hash as the default of a ${sqlType} column`);
  switch (type) {
    case "boolean":
      return value === "" ? "NULL" : FALSE_VALUES.has(value) ? "0" : "1";
    case "integer":
      return integerSql(value);
    case "float":
    case "decimal":
      return value === "" ? "NULL" : fractionSql(typeof value === "string" ? Number.parseFloat(value) || 0 : +value);
    case "string":
    case "text":
      return quoteText(value === true ? "t" : value === false ? "f" : String(value));
    case "binary":
      return `x'${Array.from(new TextEncoder().encode(String(value)), (byte) => byte.toString(16).padStart(2, "0")).join("")}'`;
    case "date":
    case "time":
    case "datetime":
      return momentSql(String(value), type);
    default:
      return typeof value === "string" ? quoteText(value) : String(+value);
  }
}

function integerSql(value: string | number | boolean): string {
  const number = typeof value === "string" ? Number.parseInt(value, 10) : Math.trunc(+value);
  return Number.isNaN(number) ? "NULL" : String(number);
}

const fractionSql = (number: number) => (Number.isInteger(number) ? number.toFixed(1) : String(number));

function momentSql(text: string, type: "date" | "time" | "datetime"): string {
  if (text === "") return "NULL";
  const match = DATE_AND_TIME.exec(text);
  if (!match) throw new NotCovered(`the ${type} default ${JSON.stringify(text)}`);
  const [, date = "2000-01-01", minutes = "00:00", seconds = ":00", fraction = ""] = match;
  const micros = Number(fraction) > 0 ? fraction.padEnd(7, "0").slice(0, 7) : "";
  if (type === "date") return quoteText(date);
  return quoteText(`${type === "time" ? "2000-01-01" : date} ${minutes}${seconds}${micros}`);
}

function toJson(value: Literal): string {
  if (Array.isArray(value)) return `[${value.map(toJson).join(",")}]`;
  if (!(value instanceof Map)) return JSON.stringify(value);
  return `{${Array.from(value, ([key, each]) => `${JSON.stringify(key)}:${toJson(each)}`).join(",")}}`;
}
