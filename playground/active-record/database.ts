import type { Database as Sqlite, SqlJsStatic } from "sql.js";
import { readColumns, type TableColumns } from "./attributes/columns.ts";
import { Instant } from "./attributes/values.ts";
import { Connection } from "./connection/connection.ts";
import { type TransactionOptions, Transactions } from "./connection/transactions.ts";
import { type Host, PLAIN_HOST } from "./host.ts";
import { JobQueue } from "./jobs.ts";
import { Model } from "./model.ts";
import { SchemaBuilder } from "./schema/builder.ts";
import { readTables, tableNames } from "./schema/introspect.ts";
import { Compiler } from "./sql/compiler.ts";
import type { TableInfo } from "./trace/descriptions.ts";
import type { Cell, Row, StoredRow } from "./trace/events.ts";
import { Journal } from "./trace/journal.ts";
import { RowWatcher } from "./trace/row-watcher.ts";
import { skippedByStatement } from "./trace/skipped.ts";
import { readStoredRows } from "./trace/stored-rows.ts";
import { TRAITS, type Traits } from "./traits.ts";
import { DEFAULT_VERSION, type RailsVersion } from "./versions.ts";

/** Most tables hold a few rows, and every commit copies whole pages. */
export const PAGE_BYTES = 1024;

export interface DatabaseOptions {
  rails?: RailsVersion;
  host?: Host;
}

/**
 * One SQLite database with its models.
 *
 * @example
 * const db = new Database(await initSqlJs());
 * const Post = db.define("Post").hasMany("taggings").hasMany("tags", { through: "taggings" });
 * db.record();
 * Post.find(1).collection("tags").setIds([2]);
 * db.journal.log; // the SQL, with its causes
 */
export class Database {
  readonly traits: Traits;
  readonly host: Host;
  readonly journal = new Journal();
  readonly compiler: Compiler;
  readonly connection: Connection;
  readonly transactions: Transactions;
  readonly jobs = new JobQueue(this);
  /** `ActiveRecord::Base`. */
  readonly base: Model;
  /** What timestamps are set to. */
  clock: () => Instant = () => new Instant(Date.now() * 1000);
  /** Told what a reader should know of how the answer came about. */
  onNote: (message: string) => void = () => {};
  /** Told where the answer may not be the one that the chosen version would give. */
  onWarning: (message: string) => void = () => {};
  /** The models within a `no_touching` block. */
  readonly untouchable: Model[] = [];
  private readonly sqlite: Sqlite;
  private readonly modelsByName = new Map<string, Model>();
  private readonly tablesLookedAt = new Set<string>();
  private readonly tablesWithKnownKey = new Set<string>();
  private readonly columnsByTable = new Map<string, TableColumns>();

  constructor(sql: SqlJsStatic, { rails = DEFAULT_VERSION, host = PLAIN_HOST }: DatabaseOptions = {}) {
    this.traits = TRAITS[rails];
    this.host = host;
    this.sqlite = new sql.Database();
    // sql.js keeps its file in memory, where journals and locks only cost time.
    this.sqlite.exec(
      `PRAGMA page_size = ${PAGE_BYTES}; PRAGMA locking_mode = EXCLUSIVE; PRAGMA synchronous = OFF; PRAGMA journal_mode = MEMORY; PRAGMA foreign_keys = ON`,
    );
    this.compiler = new Compiler(this.traits);
    this.connection = new Connection(this.sqlite, this.journal, this.traits);
    this.transactions = new Transactions(this);
    this.base = new Model(this, "ActiveRecord::Base", null);
    this.base.abstract = true;
  }

  /** A builder for migration statements; `finish()` it to create the tables. */
  schemaBuilder(): SchemaBuilder {
    return new SchemaBuilder({
      execute: (sql) => this.execute(sql),
      together: (body) => this.connection.inOneCommit(body),
      note: (message) => this.onNote(message),
    });
  }

  /** Runs one statement, which may change the schema. */
  execute(sql: string): void {
    this.forgetColumns();
    this.connection.write(sql);
  }

  define(name: string, superclass: Model = this.base): Model {
    const model = new Model(this, name, superclass);
    this.modelsByName.set(name, model);
    return model;
  }

  /** A model that no name leads to. */
  defineHidden(name: string): Model {
    return new Model(this, name, this.base);
  }

  get models(): Model[] {
    return [...this.modelsByName.values()];
  }

  modelNamed(name: string): Model | undefined {
    return this.modelsByName.get(name.replace(/^::/, ""));
  }

  modelForTable(table: string): Model | undefined {
    return this.models.find((model) => !model.abstract && model.tableName === table);
  }

  columnsOf(table: string): TableColumns | null {
    const known = this.columnsByTable.get(table);
    if (known) return known;
    this.noteFirstLook(this.tablesLookedAt, table);
    const columns = readColumns(this.connection, table);
    if (columns) this.columnsByTable.set(table, columns);
    return columns;
  }

  primaryKeyOf(table: string): string | null {
    const columns = this.columnsOf(table);
    this.noteFirstLook(this.tablesWithKnownKey, table);
    return columns ? (columns.primaryKeys[0] ?? null) : "id";
  }

  /** Rails' first look at a table, or at its key, is a query like any other: it begins a transaction that is still lazy. */
  private noteFirstLook(seen: Set<string>, table: string): void {
    if (seen.has(table)) return;
    seen.add(table);
    this.connection.beforeStatement();
  }

  forgetColumns(): void {
    this.columnsByTable.clear();
  }

  transaction<T>(body: () => T, options?: TransactionOptions): T | null {
    return this.transactions.run(body, options);
  }

  /** Starts the journal. */
  record(): void {
    this.journal.start(new RowWatcher(this.sqlite), (...statement) => skippedByStatement(this, ...statement));
  }

  describeTables(): TableInfo[] {
    return readTables(this.lookUpRows);
  }

  /** Every table's rows, or null where there are more than `most` in all. */
  storedRows(): Map<string, StoredRow[]>;
  storedRows(most: number): Map<string, StoredRow[]> | null;
  storedRows(most = Number.POSITIVE_INFINITY): Map<string, StoredRow[]> | null {
    const tables = new Map<string, StoredRow[]>();
    let left = most;
    for (const table of tableNames(this.lookUpRows)) {
      const rows = readStoredRows(this.sqlite, table, { most: left + 1 });
      left -= rows.length;
      if (left < 0) return null;
      tables.set(table, rows);
    }
    return tables;
  }

  close(): void {
    this.journal.stop();
    this.sqlite.close();
  }

  /** Reads without logging. */
  readonly lookUpRows = (sql: string): Row[] => {
    const { columns, rows } = this.connection.lookUp(sql);
    return rows.map((row) => Object.fromEntries(columns.map((name, index) => [name, row[index] as Cell])));
  };
}
