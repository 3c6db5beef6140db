import type { Database as Sqlite } from "sql.js";
import { quoteName } from "../sql/quoting.ts";
import type { Cell, Row, StoredRow } from "./events.ts";

function rowBuilder(columns: string[]): (cells: unknown[]) => Row {
  // Copying a template keeps a column named `__proto__` an ordinary key, and gives all rows one shape.
  const template: Row = Object.fromEntries(columns.map((name) => [name, null]));
  return (cells) => {
    const row = { ...template };
    columns.forEach((name, index) => {
      const cell = cells[index + 1];
      row[name] = cell instanceof Uint8Array ? new TextDecoder().decode(cell) : (cell as Cell);
    });
    return row;
  };
}

/** A table's rows as SQLite stores them, in rowid order. */
export function readStoredRows(
  sqlite: Sqlite,
  table: string,
  { rowids, most = Number.POSITIVE_INFINITY }: { rowids?: readonly number[]; most?: number },
): StoredRow[] {
  const filter = rowids ? ` WHERE _rowid_ IN (${rowids.join(",")})` : "";
  const statement = sqlite.prepare(`SELECT _rowid_, * FROM ${quoteName(table)}${filter} ORDER BY _rowid_`);
  try {
    const build = rowBuilder(statement.getColumnNames().slice(1));
    const rows: StoredRow[] = [];
    while (rows.length < most && statement.step()) {
      const cells = statement.get();
      rows.push({ rowid: Number(cells[0]), values: build(cells) });
    }
    return rows;
  } finally {
    statement.free();
  }
}
