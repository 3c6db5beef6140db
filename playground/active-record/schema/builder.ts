import { argumentError } from "../errors.ts";
import { singularize } from "../inflector.ts";
import { Catalog } from "./catalog.ts";
import { type Compatibility, CURRENT_COMPATIBILITY, compatibilityFor, isFutureVersion } from "./compatibility.ts";
import type { Dialect } from "./dialect.ts";
import { indexName, joinTableName } from "./names.ts";
import type { JoinTableOptions, TableOptions } from "./options.ts";
import { emptyTable } from "./table.ts";
import { TableChanger } from "./table-changer.ts";
import { TableDefinition } from "./table-definition.ts";
import type { SchemaHost } from "./table-writer.ts";

export type { SchemaHost };

type Define = (t: TableDefinition) => void;

/**
 * Rails' schema statements, for SQLite. Tables reach the database at `finish()` at the latest.
 *
 * @example
 * const schema = new SchemaBuilder({ execute: (sql) => db.run(sql), note: console.warn });
 * schema.createTable("posts", {}, (t) => t.column("title", "string"));
 * schema.createTable("comments", {}, (t) => t.references("post"));
 * schema.changeTable("comments").foreignKey("posts", { onDelete: "cascade" });
 * schema.finish();
 */
export class SchemaBuilder {
  readonly compatibility: Compatibility;
  readonly dialect: Dialect;
  readonly #catalog: Catalog;

  constructor(host: SchemaHost | Catalog, compatibility = CURRENT_COMPATIBILITY) {
    this.#catalog = host instanceof Catalog ? host : new Catalog(host);
    this.compatibility = compatibility;
    this.dialect = this.#catalog.dialect;
  }

  /** The same schema, changed by the rules of `ActiveRecord::Migration[version]`. */
  forVersion(version: string): SchemaBuilder {
    if (isFutureVersion(version)) {
      this.dialect.note(`This schema is for Rails ${version}, and is read as Rails 8.0 would read it.`);
      return new SchemaBuilder(this.#catalog);
    }
    return new SchemaBuilder(this.#catalog, compatibilityFor(version));
  }

  createTable(name: string, options: TableOptions = {}, define?: Define): void {
    if (name.length > 64 && this.compatibility.validatesOptions) {
      throw argumentError(`Table name '${name}' is too long; the limit is 64 characters`);
    }
    if (options.force && options.ifNotExists !== undefined) {
      throw argumentError("Options `:force` and `:if_not_exists` cannot be used simultaneously.");
    }
    if (/\b(?:ENGINE|CHARSET)\s*=/i.test(options.options ?? "")) this.dialect.recognize("MySQL");
    const definition = new TableDefinition(emptyTable(name), this);
    if (!this.dialect.database) definition.table.options = options.options;
    this.#definePrimaryKey(definition, options);
    define?.(definition);
    if (options.force) this.dropTable(name, { ifExists: true });
    if (options.ifNotExists && this.hasTable(name)) return;
    this.#catalog.create(definition.table);
  }

  createJoinTable(first: string, second: string, options: JoinTableOptions = {}, define?: Define): void {
    this.createTable(options.tableName ?? joinTableName(first, second), { ...options, id: false }, (t) => {
      const { null: nullable = false, index = false, ...rest } = options.columnOptions ?? {};
      for (const table of [first, second]) t.references(singularize(table), { ...rest, null: nullable, index });
      define?.(t);
    });
  }

  changeTable(name: string): TableChanger {
    return new TableChanger(name, this, this.#catalog);
  }

  dropTable(name: string, { ifExists = false } = {}): void {
    this.#catalog.drop(name, ifExists);
  }

  renameTable(name: string, newName: string): void {
    this.#catalog.rename(name, newName);
    const table = this.changeTable(newName);
    const shorten = this.compatibility.shortensIndexNames;
    for (const index of table.findIndexes(undefined).toReversed()) {
      if (index.name !== indexName(name, index.target, shorten)) continue;
      table.renameIndex(index.name, indexName(newName, index.target, shorten));
    }
  }

  hasTable(name: string): boolean {
    return this.#catalog.has(name);
  }

  tableNames(): string[] {
    return this.#catalog.names();
  }

  execute(sql: string): void {
    this.#catalog.execute(sql);
  }

  /** Creates the tables that are still waiting. Call it after an error too. Later statements take effect at once. */
  finish(): void {
    this.#catalog.finish();
  }

  #definePrimaryKey(definition: TableDefinition, { id = "primary_key", primaryKey = "id", idOptions }: TableOptions) {
    if (id === false) return;
    if (Array.isArray(primaryKey)) {
      definition.table.compositeKey = primaryKey;
      return;
    }
    const plain = !this.compatibility.incrementsIntegerIds && (id === "integer" || id === "bigint");
    const { default: value = plain ? null : undefined } = idOptions ?? {};
    definition.column(primaryKey, id, { ...idOptions, default: value, primaryKey: true });
  }
}
