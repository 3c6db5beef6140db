import { Decimal, Real, type Value } from "../attributes/values.ts";
import type { Traits } from "../traits.ts";

export const quoteName = (name: string): string => `"${name.includes('"') ? name.replaceAll('"', '""') : name}"`;

export const quoteTable = (name: string): string =>
  name.includes(".") ? name.split(".").map(quoteName).join(".") : quoteName(name);

export function quoteValue(value: Value, traits: Traits): string {
  if (value === null) return "NULL";
  if (typeof value === "number" || typeof value === "bigint" || value instanceof Decimal) return String(value);
  if (typeof value === "boolean") return traits.booleanLiterals[`${value}`];
  if (value instanceof Real && Number.isFinite(value.value)) return String(value);
  return `'${String(value).replaceAll("'", "''")}'`;
}
