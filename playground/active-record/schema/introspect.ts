/** Reads tables back from SQLite, so that what is described is what exists. */
import { quoteName } from "../sql/quoting.ts";
import type { ColumnInfo, ForeignKeyInfo, TableInfo } from "../trace/descriptions.ts";
import type { Cell, Row } from "../trace/events.ts";

type Query = (sql: string) => Row[];

const ON_DELETE = new Map<Cell | undefined, ForeignKeyInfo["onDelete"]>([
  ["CASCADE", "cascade"],
  ["SET NULL", "nullify"],
  ["RESTRICT", "restrict"],
]);

/** The reader's tables, sorted by name. */
export function tableNames(query: Query): string[] {
  return query("SELECT name FROM sqlite_master WHERE type = 'table'")
    .map((row) => String(row.name))
    .filter((name) => !/^(?:sqlite_|schema_migrations$|ar_internal_metadata$)/.test(name))
    .sort();
}

export function readTables(query: Query): TableInfo[] {
  return tableNames(query).flatMap((name) => readTable(query, name) ?? []);
}

/** A table with a composite primary key, like one with none, has `primaryKey: null`; the key is among its indexes. */
export function readTable(query: Query, name: string): TableInfo | null {
  const pragma = (what: string, subject = name) => query(`PRAGMA ${what}(${quoteName(subject)})`);
  const columns = pragma("table_xinfo");
  if (columns.length === 0) return null;
  const [key, ...moreKeys] = columns.filter((column) => column.pk !== 0);
  return {
    name,
    primaryKey: key && moreKeys.length === 0 ? String(key.name) : null,
    columns: columns.map((column) => ({
      name: String(column.name),
      sqlType: String(column.type),
      nullable: column.notnull === 0,
      ...defaultOf(column.dflt_value ?? null),
    })),
    // SQLite lists both of these last first.
    foreignKeys: pragma("foreign_key_list")
      .reverse()
      .map((row) => ({
        column: String(row.from),
        toTable: String(row.table),
        toColumn: String(row.to ?? "id"),
        onDelete: ON_DELETE.get(row.on_delete) ?? null,
      })),
    indexes: pragma("index_list")
      .reverse()
      .filter((index) => index.origin !== "pk" || moreKeys.length > 0)
      .map((index) => ({
        name: String(index.name),
        columns: pragma("index_info", String(index.name)).flatMap((row) => (row.name === null ? [] : String(row.name))),
        unique: index.unique === 1,
        ...(index.partial === 1 && { partial: true as const }),
      })),
  };
}

function defaultOf(stored: Cell): Pick<ColumnInfo, "default" | "computedDefault"> {
  const sql = String(stored);
  if (/^null$/i.test(sql)) return { default: null };
  if (/^'(?:[^']|'')*'$/.test(sql)) return { default: sql.slice(1, -1).replaceAll("''", "'") };
  if (/^(?:true|false)$/i.test(sql)) return { default: sql.toLowerCase() === "true" ? 1 : 0 };
  if (/^-?\d+(?:\.\d*)?(?:e[+-]?\d+)?$/i.test(sql)) return { default: Number(sql) };
  return { default: null, computedDefault: sql };
}
