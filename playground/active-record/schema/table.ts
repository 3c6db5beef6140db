/** A table as plain data, and the SQL that creates it. */
import { quoteName } from "../sql/quoting.ts";
import { sizesOf, typeOf, typeToSql } from "./column-types.ts";
import type { IndexOptions, IndexTarget } from "./options.ts";

export interface Column {
  name: string;
  sqlType: string;
  nullable: boolean;
  primaryKey: boolean;
  autoIncrement?: boolean;
  defaultSql?: string;
  collation?: string;
  generated?: { expression: string; stored: boolean };
}

export interface Index extends IndexOptions {
  name: string;
  target: IndexTarget;
}

export interface ForeignKey {
  columns: string[];
  toTable: string;
  toColumns: string[];
  /** As SQL: `SET NULL`. */
  onDelete?: string;
  onUpdate?: string;
  deferrable?: string;
}

export interface Table {
  name: string;
  columns: Map<string, Column>;
  compositeKey?: string[];
  indexes: Index[];
  foreignKeys: ForeignKey[];
  checks: { name: string; expression: string }[];
  options?: string;
}

export const emptyTable = (name: string): Table => ({
  name,
  columns: new Map(),
  indexes: [],
  foreignKeys: [],
  checks: [],
});

const nameList = (names: string[]) => names.map(quoteName).join(", ");

export function columnSql(column: Column): string {
  let sql = `${quoteName(column.name)} ${column.sqlType}`;
  if (column.autoIncrement) return `${sql} PRIMARY KEY AUTOINCREMENT NOT NULL`;
  if (column.collation) sql += ` COLLATE ${quoteName(column.collation)}`;
  if (column.generated) {
    sql += ` GENERATED ALWAYS AS (${column.generated.expression}) ${column.generated.stored ? "STORED" : "VIRTUAL"}`;
  }
  if (column.defaultSql !== undefined) sql += ` DEFAULT ${column.defaultSql}`;
  if (!column.nullable) sql += " NOT NULL";
  return column.primaryKey ? `${sql} PRIMARY KEY` : sql;
}

function foreignKeySql(key: ForeignKey): string {
  let sql = `FOREIGN KEY (${nameList(key.columns)}) REFERENCES ${quoteName(key.toTable)} (${nameList(key.toColumns)})`;
  if (key.onDelete) sql += ` ON DELETE ${key.onDelete}`;
  if (key.onUpdate) sql += ` ON UPDATE ${key.onUpdate}`;
  return key.deferrable ? `${sql} DEFERRABLE INITIALLY ${key.deferrable.toUpperCase()}` : sql;
}

export function createTableSql(table: Table): string {
  const parts = [
    ...Array.from(table.columns.values(), columnSql),
    ...(table.compositeKey ? [`PRIMARY KEY (${nameList(table.compositeKey)})`] : []),
    ...table.foreignKeys.map(foreignKeySql),
    ...table.checks.map((check) => `CONSTRAINT ${quoteName(check.name)} CHECK (${check.expression})`),
  ];
  const body = parts.length > 0 ? `(${parts.join(", ")})` : "";
  return `CREATE TABLE ${quoteName(table.name)} ${body}${table.options ? ` ${table.options}` : ""}`;
}

export function createIndexSql(table: string, { name, target, unique, where, order, ifNotExists }: Index): string {
  const sorted = (column: string) => {
    const direction = order instanceof Map ? order.get(column) : order;
    return /^desc/i.test(direction ?? "") ? `${quoteName(column)} DESC` : quoteName(column);
  };
  const columns = typeof target === "string" ? target : target.map(sorted).join(", ");
  const head = `CREATE ${unique ? "UNIQUE " : ""}INDEX ${ifNotExists ? "IF NOT EXISTS " : ""}`;
  return `${head}${quoteName(name)} ON ${quoteName(table)} (${columns})${where ? ` WHERE ${where}` : ""}`;
}

/**
 * The copy from which Rails rebuilds a table in order to alter it. It reads the table back from SQLite, which lists
 * foreign keys last first, and it declares each column anew from the type that it recognises.
 */
export function readBack(table: Table): Table {
  return {
    ...table,
    columns: new Map(Array.from(table.columns, ([name, column]) => [name, readBackColumn(column)])),
    indexes: [...table.indexes],
    foreignKeys: table.foreignKeys.toReversed(),
    checks: [...table.checks],
    options: undefined,
  };
}

function readBackColumn(column: Column): Column {
  const type = /^bigint\b/.test(column.sqlType) ? "bigint" : (typeOf(column.sqlType) ?? "");
  if (column.primaryKey && column.defaultSql === undefined && (type === "integer" || type === "bigint")) {
    return { ...column, sqlType: "integer", autoIncrement: true };
  }
  return { ...column, sqlType: typeToSql(type, sizesOf(column.sqlType)) };
}
