import type { AssociationInfo, ForeignKeyInfo, ModelInfo, Row } from "../../scenario/result.ts";
import type { Catalog } from "../catalog.ts";
import { fetchOr, groupBy } from "../collections.ts";
import type { RowAddress } from "./row-index.ts";

/** One declaration's claim that a column holds another row's key. */
export interface Key {
  table: string;
  column: string;
  /** Absent for a polymorphic `belongs_to`. */
  toTable?: string;
  /** Absent where it is the primary key of `toTable`. */
  toColumn?: string;
  typeColumn?: string;
  /** Who says so: the row that holds the key, the row that it points at, or the schema. */
  side: "child" | "parent" | "database";
  /** The model on that side. */
  model?: ModelInfo;
  association?: AssociationInfo;
  constraint?: ForeignKeyInfo;
}

/** Where one column of one row points, and the declarations that say so. */
export interface Pointer extends RowAddress {
  from: string;
  keys: Key[];
}

function keysOf(catalog: Catalog, model: ModelInfo, association: AssociationInfo): Key[] {
  const { macro, foreignKey: column, foreignType: typeColumn, joinTable, associationForeignKey } = association;
  const target = catalog.targetTable(association);
  if (!model.table || !column || association.through) return [];
  const common = { column, typeColumn, toColumn: association.primaryKey ?? undefined, model, association };
  if (macro === "belongs_to") {
    if (!association.polymorphic && !target) return [];
    return [{ ...common, table: model.table, toTable: target, side: "child" }];
  }
  const table = joinTable ?? target;
  if (!table) return [];
  const owner: Key = { ...common, table, toTable: model.table, side: "parent" };
  if (!joinTable || !associationForeignKey || !target) return [owner];
  return [owner, { table, column: associationForeignKey, toTable: target, side: "child", association }];
}

/** Every key that the models or the schema declare, from either side. */
export class Keys {
  readonly all: Key[];
  readonly #catalog: Catalog;
  readonly #byTable: Map<string, Key[]>;
  readonly #shapes = new Map<string, Omit<Pointer, "value">[]>();

  constructor(catalog: Catalog) {
    this.#catalog = catalog;
    const declared = catalog.models.flatMap((model) =>
      catalog.ownAssociations(model).flatMap((association) => keysOf(catalog, model, association)),
    );
    const constraints = catalog.tables.flatMap(({ name, foreignKeys }) =>
      foreignKeys.map((constraint): Key => ({ ...constraint, table: name, side: "database", constraint })),
    );
    this.all = [...declared, ...constraints].filter(({ table, column }) => catalog.hasColumn(table, column));
    this.#byTable = groupBy(this.all, ({ table }) => table);
  }

  /** One for each key that is not NULL; more where only parents claim a column, and several do. */
  pointers(table: string, row: Row): Pointer[] {
    const keys = this.#byTable.get(table);
    if (!keys) return [];
    // Where a row points depends only on its class and its type columns.
    let kind = `${table}\n${row.type}`;
    for (const { typeColumn } of keys) if (typeColumn) kind += `\n${row[typeColumn]}`;
    return fetchOr(this.#shapes, kind, () => this.#resolve(keys, row))
      .map((shape) => ({ ...shape, value: row[shape.from] ?? null }))
      .filter(({ value }) => value !== null);
  }

  #resolve(keys: Key[], row: Row): Omit<Pointer, "value">[] {
    const claims = keys.flatMap((key) => {
      const table = this.#targetFor(key, row);
      const column = key.toColumn ?? this.#catalog.baseModel(table ?? "")?.primaryKey;
      return table && column && this.#catalog.hasColumn(table, column) ? [{ key, table, column }] : [];
    });
    const isOwn = ({ key }: { key: Key }) => key.side !== "parent";
    // What the row's own model or the schema says outranks a `has_many` that shares the column.
    const believed = claims.filter((claim) => {
      const own = claims.filter((other) => isOwn(other) && other.key.column === claim.key.column);
      return own.length === 0 || own.some(({ table }) => table === claim.table);
    });
    const groups = groupBy(believed, ({ key, table, column }) => `${key.column}\n${table}\n${column}`);
    return [...groups.values()].flatMap((group) =>
      group.slice(0, 1).map(({ key, table, column }) => ({
        from: key.column,
        table,
        column,
        keys: group.map((claim) => claim.key),
      })),
    );
  }

  #targetFor(key: Key, row: Row): string | undefined {
    const catalog = this.#catalog;
    const holder = key.side === "child" ? key.model : catalog.model(key.association?.className);
    const onlyForSubclass = holder && holder.table === key.table && catalog.isSubclass(holder);
    if (onlyForSubclass && !catalog.isA(catalog.modelOf(key.table, row), holder.name)) return undefined;
    if (!key.typeColumn) return key.toTable;
    const named = catalog.model(String(row[key.typeColumn]))?.table ?? undefined;
    return key.toTable === undefined || key.toTable === named ? named : undefined;
  }
}
