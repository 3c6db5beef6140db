import type { Database, SqlJsStatic, SqlValue, Statement } from "sql.js";
import { messageOf } from "../../error-message.ts";
import { DATABASE_BYTES, inMebibytes, MESSAGE_BYTES, Stopped } from "../limits.ts";

const PAGE_BYTES = 4096;

/** sql.js can return integers as BigInt, which tells them from reals; its typings lack the option. */
type ExactStatement = Statement & { get(params: null, config: { useBigInt: true }): (SqlValue | bigint)[] };

/** The one thing that the reader's Ruby can reach. It lives in sql.js's memory, with no access to real files. */
export class ScenarioDatabase {
  readonly #sqlite: SqlJsStatic;
  #database: Database | undefined;

  constructor(sqlite: SqlJsStatic) {
    this.#sqlite = sqlite;
  }

  /** Starts again with no tables. */
  open(): void {
    this.#database?.close();
    this.#database = new this.#sqlite.Database();
    this.#database.run(`PRAGMA max_page_count = ${DATABASE_BYTES / PAGE_BYTES}`);
    this.#database.run(`PRAGMA hard_heap_limit = ${DATABASE_BYTES * 2}`);
  }

  /** Runs a statement, and gives its columns, rows and counts of changes, or SQLite's error, as JSON. */
  query(sql: string, binds: SqlValue[]): string {
    let statement: ExactStatement | undefined;
    try {
      if (!this.#database) throw new Error("the database is not open");
      statement = this.#database.prepare(sql, binds) as ExactStatement;
      const columns = JSON.stringify(statement.getColumnNames());
      const rows = readRows(statement);
      const [changes, total] = this.#database.exec("SELECT changes(), total_changes()")[0]?.values[0] ?? [];
      return `{"columns":${columns},"rows":[${rows}],"changes":${changes},"totalChanges":${total}}`;
    } catch (error) {
      if (error instanceof Stopped) throw error;
      const message = messageOf(error);
      if (message === "database or disk is full" || message === "out of memory") {
        throw new Stopped(`The database grew past ${inMebibytes(DATABASE_BYTES)}.`);
      }
      return JSON.stringify({ error: message });
    } finally {
      statement?.free();
    }
  }
}

function readRows(statement: ExactStatement): string {
  const rows: string[] = [];
  let size = 0;
  while (statement.step()) {
    const row = `[${statement.get(null, { useBigInt: true }).map(cellAsJson)}]`;
    size += row.length;
    if (size > MESSAGE_BYTES) throw new Stopped(`A query gave more than ${inMebibytes(MESSAGE_BYTES)} of rows.`);
    rows.push(row);
  }
  return rows.join();
}

/** Ruby must read the real 1.0 as a Float and a large integer exactly; `JSON.stringify` allows neither. */
function cellAsJson(cell: SqlValue | bigint): string {
  if (typeof cell === "bigint") return cell.toString();
  if (typeof cell === "number") return Number.isInteger(cell) ? cell.toFixed(1) : String(cell);
  return JSON.stringify(cell instanceof Uint8Array ? new TextDecoder().decode(cell) : cell);
}
