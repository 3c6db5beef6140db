import { argumentError, RailsError, recordError } from "../errors.ts";
import { pluralize } from "../inflector.ts";
import { quoteName } from "../sql/quoting.ts";
import type { Catalog } from "./catalog.ts";
import { typeOf } from "./column-types.ts";
import { defaultToSql } from "./defaults.ts";
import { checkConstraintName, indexName } from "./names.ts";
import type { ColumnOptions, DefaultValue, ForeignKeyOptions, IndexOptions, IndexTarget } from "./options.ts";
import { type Column, columnSql, type ForeignKey, type Index, type Table } from "./table.ts";
import {
  type DefinitionContext,
  newColumn,
  newIndex,
  TableDefinition,
  TableEditor,
  TIMESTAMPS,
  timestampOptions,
} from "./table-definition.ts";

/** The `t` of `change_table`, and what `add_column`, `add_index` and their like do to their table. */
export class TableChanger extends TableEditor {
  readonly #catalog: Catalog;

  constructor(name: string, context: DefinitionContext, catalog: Catalog) {
    super(name, context);
    this.#catalog = catalog;
  }

  protected addColumn(name: string, type: string, options: ColumnOptions): void {
    if (options.ifNotExists && this.hasColumn(name)) return;
    const column = newColumn(name, type, options, this.context);
    if (column.primaryKey || (!column.nullable && column.defaultSql === undefined) || column.generated?.stored) {
      this.#alter((definition) => definition.column(name, type, { ...options, index: false }));
      return;
    }
    if (this.#catalog.waiting(this.name)?.columns.has(name) !== false) {
      this.#catalog.run(`ALTER TABLE ${quoteName(this.name)} ADD ${columnSql(column)}`);
    }
    this.#catalog.find(this.name)?.columns.set(name, column);
  }

  override timestamps(options: ColumnOptions = {}): void {
    this.#alter((definition) => {
      for (const name of TIMESTAMPS) definition.column(name, "datetime", timestampOptions(options, this.context));
    });
  }

  index(target: IndexTarget, options: IndexOptions = {}): void {
    this.#catalog.addIndex(this.name, newIndex(this.name, target, options, this.context));
  }

  foreignKey(toTable: string, options: ForeignKeyOptions = {}): void {
    this.#alter((definition) => definition.foreignKey(toTable, options));
  }

  checkConstraint(expression: string, name?: string): void {
    this.#alter((definition) => definition.checkConstraint(expression, name));
  }

  hasColumn(name: string, type?: string): boolean {
    const column = this.#catalog.get(this.name).columns.get(name);
    return column !== undefined && (type === undefined || typeOf(column.sqlType) === type);
  }

  findIndexes(target: IndexTarget | undefined, { name, unique }: IndexOptions = {}): Index[] {
    const wanted = target === undefined ? undefined : indexName(this.name, target, false);
    return (this.#catalog.find(this.name)?.indexes ?? []).filter(
      (index) =>
        (wanted === undefined || indexName(this.name, index.target, false) === wanted) &&
        (name === undefined || index.name === name) &&
        (unique === undefined || unique === (index.unique ?? false)),
    );
  }

  findForeignKey({ toTable, column }: ForeignKeyOptions): ForeignKey | undefined {
    return this.#catalog
      .get(this.name)
      .foreignKeys.findLast(
        (key) => (toTable ?? key.toTable) === key.toTable && `${column ?? key.columns}` === `${key.columns}`,
      );
  }

  change(name: string, type: string, options: ColumnOptions = {}): void {
    this.#alter(({ table }) => table.columns.set(name, newColumn(name, type, options, this.context)));
  }

  changeDefault(name: string, value: DefaultValue): void {
    this.#alter(({ table }) => {
      const column = columnOf(table, name, "default=");
      column.defaultSql = value === null ? undefined : defaultToSql(value, column.sqlType);
    });
  }

  changeNull(name: string, nullable: boolean, fill: DefaultValue = null): void {
    if (!nullable && fill !== null) {
      const value = defaultToSql(fill, "");
      this.#catalog.run(
        `UPDATE ${quoteName(this.name)} SET ${quoteName(name)}=${value} WHERE ${quoteName(name)} IS NULL`,
      );
    }
    this.#alter(({ table }) => {
      columnOf(table, name, "null=").nullable = nullable;
    });
  }

  remove(...names: string[]): void {
    this.#alter(({ table }) => {
      for (const name of names) table.columns.delete(name);
      table.foreignKeys = table.foreignKeys.filter((key) => !names.includes(`${key.columns}`));
      table.indexes = mapIndexColumns(table, (columns) => columns.filter((column) => !names.includes(column)));
    });
  }

  rename(name: string, newName: string): void {
    if (!this.hasColumn(name)) throw recordError("ActiveRecordError", `No such column: ${this.name}.${name}`);
    const swap = (column: string) => (column === name ? newName : column);
    const before = this.#catalog.get(this.name).indexes;
    const change = (table: Table) => {
      table.columns = new Map(
        Array.from(table.columns, ([key, column]) => [swap(key), { ...column, name: swap(key) }]),
      );
      table.foreignKeys = table.foreignKeys.map((key) => ({ ...key, columns: key.columns.map(swap) }));
      table.indexes = mapIndexColumns(table, (columns) => columns.map(swap));
    };
    this.#catalog.alter(this.name, change, new Map([[newName, name]]));
    for (const { name: old, target } of before.toReversed()) {
      if (typeof target === "string" || !target.includes(name) || old !== indexName(this.name, target, true)) continue;
      this.renameIndex(old, indexName(this.name, target.map(swap), true));
    }
  }

  removeReferences(name: string, options: { polymorphic?: boolean; foreignKey?: boolean | ForeignKeyOptions }): void {
    if (options.foreignKey) {
      this.removeForeignKey({ column: [`${name}_id`], ...(options.foreignKey === true ? {} : options.foreignKey) });
    }
    this.remove(`${name}_id`);
    if (options.polymorphic) this.remove(`${name}_type`);
  }

  removeIndex(target: IndexTarget | undefined, name?: string): void {
    if (target === undefined && name === undefined) throw argumentError("No name or columns specified");
    const names = target === undefined ? [name] : this.findIndexes(target, { name }).map((index) => index.name);
    const [only] = names;
    if (only === undefined) throw argumentError(`No indexes found on ${this.name} with the options provided.`);
    if (names.length > 1) {
      const columns = [target].flat().map((column) => `:${column}`);
      throw argumentError(
        `Multiple indexes found on ${this.name} columns [${columns.join(", ")}]. Specify an index name from ${names.toReversed().join(", ")}`,
      );
    }
    this.#catalog.removeIndex(this.name, only);
  }

  renameIndex(name: string, newName: string): void {
    const [index] = this.findIndexes(undefined, { name });
    if (!index) return;
    this.index(index.target, { name: newName, unique: index.unique });
    this.#catalog.removeIndex(this.name, name);
  }

  removeForeignKey(options: ForeignKeyOptions): void {
    const toTable = options.toTable ?? pluralize(`${options.column}`.replace(/_id$/, ""));
    const key = this.findForeignKey({ ...options, toTable });
    if (!key) throw argumentError(`Table '${this.name}' has no foreign key for ${toTable}`);
    this.#alter(({ table }) => {
      table.foreignKeys = table.foreignKeys.filter((each) => each !== key);
    });
  }

  removeCheckConstraint(expression: string, name = checkConstraintName(this.name, expression)): void {
    this.#alter(({ table }) => {
      const kept = table.checks.filter((check) => check.name !== name);
      if (kept.length === table.checks.length) {
        throw argumentError(`Table '${this.name}' has no check constraint for ${expression || name}`);
      }
      table.checks = kept;
    });
  }

  #alter(change: (definition: TableDefinition) => void): void {
    this.#catalog.alter(this.name, (table) => change(new TableDefinition(table, this.context)));
  }
}

function columnOf(table: Table, name: string, setter: string): Column {
  const column = table.columns.get(name);
  if (!column) throw new RailsError("NoMethodError", `undefined method '${setter}' for nil`);
  return column;
}

function mapIndexColumns(table: Table, change: (columns: string[]) => string[]): Index[] {
  return table.indexes
    .map((index) => (typeof index.target === "string" ? index : { ...index, target: change(index.target) }))
    .filter((index) => index.target.length > 0);
}
