import type { Connection } from "../connection/connection.ts";
import { quoteName } from "../sql/quoting.ts";
import { type AttributeType, typeFor } from "./types.ts";
import type { Value } from "./values.ts";

export interface Column {
  name: string;
  type: AttributeType;
  /** As stored, before the type reads it. */
  default: Value;
  /** The database fills it in: a rowid, or a default that is an expression. */
  autoPopulated: boolean;
  generated: boolean;
}

export interface TableColumns {
  columns: ReadonlyMap<string, Column>;
  primaryKeys: string[];
}

function literalDefault(sql: string): Value | undefined {
  if (/^null$/i.test(sql)) return null;
  if (/^(true|false)$/i.test(sql)) return Number(/^true$/i.test(sql));
  if (/^-?\d+(\.\d*)?$/.test(sql)) return sql;
  return /^'(.*)'$/s.exec(sql)?.[1]?.replaceAll("''", "'");
}

/** Null where there is no such table. */
export function readColumns(connection: Connection, table: string): TableColumns | null {
  const { rows } = connection.lookUp(`PRAGMA table_xinfo(${quoteName(table)})`);
  if (rows.length === 0) return null;
  const primaryKeys = rows.filter((row) => row[5]).map((row) => String(row[1]));
  const columns = new Map<string, Column>();
  for (const [, columnName, declared, , defaultSql, isKey, hidden] of rows) {
    const name = String(columnName);
    const literal = defaultSql === null ? null : literalDefault(String(defaultSql));
    const isRowid = Boolean(isKey) && primaryKeys.length === 1 && /^integer$/i.test(String(declared));
    const generated = Boolean(hidden);
    const autoPopulated = isRowid || generated || literal === undefined;
    columns.set(name, { name, type: typeFor(String(declared)), default: literal ?? null, autoPopulated, generated });
  }
  return { columns, primaryKeys };
}
