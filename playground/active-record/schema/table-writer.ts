import { quoteName } from "../sql/quoting.ts";
import type { Dialect } from "./dialect.ts";
import { createIndexSql, createTableSql, type Index, type Table } from "./table.ts";

export interface SchemaHost {
  /** Runs several statements, where the host can do that more cheaply than one by one. */
  together?(body: () => void): void;
  /** Runs one statement, and throws Rails' error where SQLite refuses it. */
  execute(sql: string): void;
  note(message: string): void;
}

/** Sends definitions to the database. */
export class TableWriter {
  readonly #host: SchemaHost;
  readonly #dialect: Dialect;

  constructor(host: SchemaHost, dialect: Dialect) {
    this.#host = host;
    this.#dialect = dialect;
  }

  createTable(table: Table): void {
    if (this.#dialect.database) {
      table.checks = table.checks.filter((check) =>
        this.tolerating(
          () => this.#host.execute(`EXPLAIN ${createTableSql({ ...table, checks: [check] })}`),
          `SQLite cannot read the check constraint ${check.name}, so it is not enforced.`,
        ),
      );
    }
    this.#host.execute(createTableSql(table));
    for (const index of table.indexes) this.createIndex(table.name, index);
  }

  createIndex(table: string, index: Index): void {
    const lost = index.unique
      ? `SQLite cannot build the unique index ${index.name}, so it is not enforced.`
      : "Indexes whose expression or condition SQLite cannot read are left out.";
    this.tolerating(() => this.#host.execute(createIndexSql(table, index)), lost);
  }

  /** SQL written for another database may fail here with a note. SQL written for SQLite fails as it would in Rails. */
  tolerating(action: () => void, note: string): boolean {
    try {
      action();
      return true;
    } catch (error) {
      if (!this.#dialect.database) throw error;
      this.#dialect.note(note);
      return false;
    }
  }

  rebuild(before: Table, after: Table, renamed: Map<string, string>): void {
    const [name, spare] = [quoteName(before.name), `temp.${quoteName(`a${before.name}`)}`];
    const kept = [...after.columns.values()]
      .filter((column) => !column.generated && before.columns.has(renamed.get(column.name) ?? column.name))
      .map((column) => column.name);
    const sources = kept.map((column) => quoteName(renamed.get(column) ?? column));
    this.#host.execute("SAVEPOINT alter_table");
    try {
      this.#host.execute("PRAGMA defer_foreign_keys = ON");
      this.#host.execute(`CREATE TABLE ${spare} AS SELECT * FROM ${name}`);
      this.#host.execute(`DROP TABLE ${name}`);
      this.createTable(after);
      this.#host.execute(`INSERT INTO ${name} (${kept.map(quoteName)}) SELECT ${sources} FROM ${spare}`);
      this.#host.execute(`DROP TABLE ${spare}`);
    } catch (error) {
      this.#host.execute("ROLLBACK TO alter_table");
      throw error;
    } finally {
      this.#host.execute("PRAGMA defer_foreign_keys = OFF");
      this.#host.execute("RELEASE alter_table");
    }
  }
}
