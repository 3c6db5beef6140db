import { NotCovered, recordError } from "../errors.ts";
import { quoteName } from "../sql/quoting.ts";
import { Dialect } from "./dialect.ts";
import { createTableSql, type Index, readBack, type Table } from "./table.ts";
import { type SchemaHost, TableWriter } from "./table-writer.ts";

const TABLE_STATEMENT = /^\s*(create|alter|drop)\s+table\s+(?:if\s+(?:not\s+)?exists\s+)?["`]?([^\s"`(;]+)/i;

/**
 * The tables defined so far. Rails rebuilds a table for nearly every change, so a table waits here until something
 * needs it in the database, and is usually created once. What SQLite might refuse is sent at once, so that its
 * error comes from the statement responsible.
 */
export class Catalog {
  readonly dialect: Dialect;
  readonly #host: SchemaHost;
  readonly #writer: TableWriter;
  readonly #tables = new Map<string, Table>();
  /** Not yet in the database, in the order in which Rails would last have created them. */
  readonly #waiting = new Set<string>();
  /** Made or changed by the reader's own SQL, so their definitions are unknown. */
  readonly #opaque = new Set<string>();
  readonly #indexOwners = new Map<string, string>();
  #immediate = false;

  constructor(host: SchemaHost) {
    this.#host = host;
    this.dialect = new Dialect((message) => host.note(message));
    this.#writer = new TableWriter(host, this.dialect);
  }

  has(name: string): boolean {
    return this.#tables.has(name) || this.#opaque.has(name);
  }

  names(): string[] {
    return [...this.#tables.keys(), ...this.#opaque];
  }

  /** @throws where there is no such table, or only SQL has defined it */
  get(name: string): Table {
    const table = this.#tables.get(name);
    if (table) return table;
    if (this.#opaque.has(name)) throw new NotCovered(`changing the table ${name} after SQL has defined it`);
    throw recordError("StatementInvalid", `Could not find table '${name}'`);
  }

  /** The table, if it can still be changed without SQL. */
  waiting(name: string): Table | undefined {
    return this.#waiting.has(name) ? this.#tables.get(name) : undefined;
  }

  find(name: string): Table | undefined {
    return this.#tables.get(name);
  }

  create(table: Table): void {
    const { indexes } = table;
    table.indexes = [];
    if (this.has(table.name) || this.#isDoubtful(table)) this.run(createTableSql(table));
    else this.#waiting.add(table.name);
    this.#tables.set(table.name, table);
    for (const index of indexes) this.addIndex(table.name, index);
  }

  drop(name: string, ifExists: boolean): void {
    if (ifExists && !this.has(name)) return;
    if (!this.#waiting.delete(name)) this.run(`DROP TABLE ${quoteName(name)}`);
    this.#forget(name);
  }

  /** Changes a table as Rails does on SQLite, by building it again. `renamed` maps new column names to old. */
  alter(name: string, change: (table: Table) => void, renamed = new Map<string, string>()): void {
    const before = this.get(name);
    const after = readBack(before);
    change(after);
    if (this.#isDoubtful(after)) this.flush();
    if (this.#waiting.delete(name)) this.#waiting.add(name);
    else {
      this.flush();
      this.#writer.rebuild(before, after, renamed);
    }
    this.#forget(name);
    this.#remember(after);
  }

  rename(name: string, newName: string): void {
    this.run(`ALTER TABLE ${quoteName(name)} RENAME TO ${quoteName(newName)}`);
    const table = this.#tables.get(name);
    this.#forget(name);
    if (table) this.#remember({ ...table, name: newName });
    else this.#opaque.add(newName);
    for (const key of [...this.#tables.values()].flatMap((each) => each.foreignKeys)) {
      if (key.toTable === name) key.toTable = newName;
    }
  }

  addIndex(tableName: string, given: Index): void {
    const owner = this.#indexOwners.get(given.name);
    if (owner !== undefined && given.ifNotExists) return;
    // MySQL keeps each table's index names apart; SQLite has one namespace.
    const index =
      owner !== undefined && this.dialect.database ? { ...given, name: `${tableName}_${given.name}` } : given;
    const table = this.waiting(tableName);
    const plain = Array.isArray(index.target) && index.target.every((name) => table?.columns.has(name)) && !index.where;
    const safe = this.dialect.database !== null || (plain && owner === undefined);
    if (!table || !safe) {
      this.flush();
      this.#writer.createIndex(tableName, index);
    }
    this.#tables.get(tableName)?.indexes.push(index);
    this.#indexOwners.set(index.name, tableName);
  }

  removeIndex(tableName: string, name: string): void {
    if (!this.#waiting.has(tableName) || this.#indexOwners.get(name) !== tableName) {
      this.run(`DROP INDEX ${quoteName(name)}`);
    }
    const table = this.#tables.get(this.#indexOwners.get(name) ?? tableName);
    if (table) table.indexes = table.indexes.filter((index) => index.name !== name);
    this.#indexOwners.delete(name);
  }

  /** The reader's own SQL. */
  execute(sql: string): void {
    if (!this.#writer.tolerating(() => this.run(sql), "SQLite cannot run this SQL, so it is left out.")) return;
    const [, verb, name] = TABLE_STATEMENT.exec(sql) ?? [];
    if (name === undefined) return;
    this.#forget(name);
    if (verb?.toLowerCase() !== "drop") this.#opaque.add(name);
  }

  run(sql: string): void {
    this.flush();
    this.#host.execute(sql);
  }

  flush(): void {
    const create = () => {
      for (const name of this.#waiting) {
        this.#waiting.delete(name);
        this.#writer.createTable(this.get(name));
      }
    };
    if (this.#waiting.size > 1 && this.#host.together) this.#host.together(create);
    else create();
  }

  /** From here on, each statement reaches the database at once. */
  finish(): void {
    this.#immediate = true;
    this.flush();
  }

  #isDoubtful(table: Table): boolean {
    if (this.#immediate) return true;
    if (this.dialect.database) return false;
    const columns = [...table.columns.values()];
    return (
      columns.length === 0 ||
      table.checks.length > 0 ||
      table.options !== undefined ||
      columns.filter((column) => column.primaryKey).length > 1 ||
      columns.some((column) => column.generated || column.collation || column.defaultSql?.startsWith("(")) ||
      table.foreignKeys.some((key) => key.columns.some((name) => !table.columns.has(name)))
    );
  }

  #remember(table: Table): void {
    this.#tables.set(table.name, table);
    for (const index of table.indexes) this.#indexOwners.set(index.name, table.name);
  }

  #forget(name: string): void {
    for (const index of this.#tables.get(name)?.indexes ?? []) this.#indexOwners.delete(index.name);
    this.#tables.delete(name);
    this.#opaque.delete(name);
  }
}
