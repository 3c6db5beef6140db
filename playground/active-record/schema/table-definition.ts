import { argumentError } from "../errors.ts";
import { pluralize, singularize } from "../inflector.ts";
import { typeToSql } from "./column-types.ts";
import type { Compatibility } from "./compatibility.ts";
import { defaultToSql } from "./defaults.ts";
import type { Dialect } from "./dialect.ts";
import { checkConstraintName, indexName, isExpression } from "./names.ts";
import type { ColumnOptions, ForeignKeyOptions, IndexOptions, IndexTarget, ReferenceOptions } from "./options.ts";
import type { Column, ForeignKey, Index, Table } from "./table.ts";

export interface DefinitionContext {
  compatibility: Compatibility;
  dialect: Dialect;
}

/** What the `t` of `create_table` and of `change_table` both do. */
export abstract class TableEditor {
  readonly name: string;
  readonly context: DefinitionContext;

  constructor(name: string, context: DefinitionContext) {
    this.name = name;
    this.context = context;
  }

  protected abstract addColumn(name: string, type: string, options: ColumnOptions): void;
  abstract index(target: IndexTarget, options?: IndexOptions): void;
  abstract foreignKey(toTable: string, options?: ForeignKeyOptions): void;
  abstract checkConstraint(expression: string, name?: string): void;

  column(name: string, type: string, options: ColumnOptions = {}): void {
    this.addColumn(name, type, options);
    if (options.index) this.index([name], options.index === true ? {} : options.index);
  }

  timestamps(options: ColumnOptions = {}): void {
    for (const name of TIMESTAMPS) this.column(name, "datetime", timestampOptions(options, this.context));
  }

  references(name: string, options: ReferenceOptions = {}): void {
    const { indexesReferences, namesPolymorphicIndexes } = this.context.compatibility;
    const { polymorphic, foreignKey, index = indexesReferences, type = "integer", ...column } = options;
    const { ifNotExists } = column;
    if (polymorphic && foreignKey) throw argumentError("Cannot add a foreign key to a polymorphic relation");
    if (polymorphic) {
      this.column(`${name}_type`, "string", { ...ownOptions(polymorphic), ifNotExists, null: column.null });
    }
    this.column(`${name}_id`, type, column);
    if (index) {
      const named = polymorphic && namesPolymorphicIndexes ? `index_${this.name}_on_${name}` : undefined;
      const columns = polymorphic ? [`${name}_type`, `${name}_id`] : [`${name}_id`];
      this.index(columns, { ...ownOptions(index), name: ownOptions(index).name ?? named, ifNotExists });
    }
    if (foreignKey) {
      const key = ownOptions(foreignKey);
      this.foreignKey(key.toTable ?? pluralize(name), { ...key, column: [`${name}_id`] });
    }
  }
}

/** The `t` of `create_table`. */
export class TableDefinition extends TableEditor {
  readonly table: Table;

  constructor(table: Table, context: DefinitionContext) {
    super(table.name, context);
    this.table = table;
  }

  protected addColumn(name: string, type: string, options: ColumnOptions): void {
    const existing = this.table.columns.get(name);
    if (existing && this.context.compatibility.refusesDuplicateColumns) {
      throw argumentError(
        existing.primaryKey
          ? `you can't redefine the primary key column '${name}' on '${this.name}'. To define a custom primary key, pass { id: false } to create_table.`
          : `you can't define an already defined column '${name}' on '${this.name}'.`,
      );
    }
    this.table.columns.set(name, newColumn(name, type, options, this.context));
  }

  index(target: IndexTarget, options: IndexOptions = {}): void {
    this.table.indexes.push(newIndex(this.name, target, options, this.context));
  }

  foreignKey(toTable: string, options: ForeignKeyOptions = {}): void {
    this.table.foreignKeys.push(newForeignKey(toTable, options));
  }

  checkConstraint(expression: string, name = checkConstraintName(this.name, expression)): void {
    this.table.checks.push({ name, expression: this.context.dialect.plain(expression) });
  }
}

export const TIMESTAMPS = ["created_at", "updated_at"];

export function timestampOptions(options: ColumnOptions, { compatibility }: DefinitionContext): ColumnOptions {
  const { null: nullable = compatibility.timestampsNullable, precision = compatibility.timestampsPrecision } = options;
  return { ...options, null: nullable, precision };
}

const ownOptions = <Options extends object>(value: true | Options): Partial<Options> => (value === true ? {} : value);

export function newColumn(name: string, declared: string, given: ColumnOptions, context: DefinitionContext): Column {
  const [adapted, options] = context.dialect.adapt(declared === "virtual" ? (given.type ?? "") : declared, given);
  const type = adapted === "timestamp" ? "datetime" : adapted;
  const countsByItself = options.primaryKey && /^(?:integer|bigint)$/.test(type) && options.default === undefined;
  if (type === "primary_key" || countsByItself) {
    return { name, sqlType: "integer", nullable: false, primaryKey: true, autoIncrement: true };
  }
  const { precision = type === "datetime" ? context.compatibility.datetimePrecision : null } = options;
  const sqlType = typeToSql(type, { ...options, precision });
  return {
    name,
    sqlType,
    nullable: options.null !== false && !options.primaryKey,
    primaryKey: options.primaryKey === true,
    defaultSql: options.default == null ? undefined : defaultToSql(options.default, sqlType),
    collation: options.collation,
    generated: options.as === undefined ? undefined : { expression: options.as, stored: options.stored === true },
  };
}

export function newIndex(table: string, target: IndexTarget, options: IndexOptions, context: DefinitionContext): Index {
  const name = options.name ?? indexName(table, target, context.compatibility.shortensIndexNames);
  const where = options.where && context.dialect.plain(options.where);
  const columns = isExpression(target) ? context.dialect.plain(target) : [target].flat();
  if (name.length > 64 && !context.dialect.database) {
    throw argumentError(`Index name '${name}' on table '${table}' is too long; the limit is 64 characters`);
  }
  return { ...options, name, where, target: columns };
}

const ACTIONS = new Map([
  ["cascade", "CASCADE"],
  ["nullify", "SET NULL"],
  ["restrict", "RESTRICT"],
]);

function actionSql(action: string | undefined): string | undefined {
  if (action === undefined || ACTIONS.has(action)) return action && ACTIONS.get(action);
  throw argumentError(
    `'${action}' is not supported for :on_update or :on_delete.\nSupported values are: :nullify, :cascade, :restrict\n`,
  );
}

export function newForeignKey(toTable: string, options: ForeignKeyOptions): ForeignKey {
  const toColumns = options.primaryKey ?? ["id"];
  const suffixes = toColumns.length > 1 ? toColumns : ["id"];
  const columns = options.column ?? suffixes.map((suffix) => `${singularize(toTable)}_${suffix}`);
  if (columns.length !== toColumns.length) {
    throw argumentError(
      `For composite primary keys, specify :column and :primary_key, where :column must reference all the :primary_key columns from :${toTable}`,
    );
  }
  const { deferrable } = options;
  return {
    columns,
    toTable,
    toColumns,
    deferrable,
    onDelete: actionSql(options.onDelete),
    onUpdate: actionSql(options.onUpdate),
  };
}
