import type { AssociationInfo, ColumnInfo, ForeignKeyInfo, ModelInfo, TableInfo } from "../result.ts";
import { addTo } from "./source/outline.ts";

/** An association with the model that declares it. */
export interface Declared {
  owner: ModelInfo;
  association: AssociationInfo;
}

export interface LinkTarget {
  table: TableInfo;
  column: string;
  model?: ModelInfo;
}

/** A column that points at rows, with everything that says so. */
export interface Link {
  table: TableInfo;
  column: ColumnInfo;
  /** Beside the key of a polymorphic link, which alone may have several targets. */
  typeColumn?: string;
  targets: LinkTarget[];
  constraint?: ForeignKeyInfo;
  /** The `belongs_to` declarations, and the parent's `has_many`, `has_one` and HABTM. */
  upward: Declared[];
  downward: Declared[];
}

export const columnOf = (table: TableInfo | undefined, name: string | null | undefined) =>
  table?.columns.find((column) => column.name === name);

/** The models and tables, indexed by name and by the keys between them. */
export class Graph {
  readonly models: ModelInfo[];
  readonly tables: TableInfo[];
  readonly #models: Map<string, ModelInfo>;
  readonly #tables: Map<string, TableInfo>;
  readonly #modelsByTable = new Map<string | null, ModelInfo[]>();
  readonly #from = new Map<string, Link[]>();
  readonly #to = new Map<string, Link[]>();

  constructor(models: ModelInfo[], tables: TableInfo[]) {
    this.models = models;
    this.tables = tables;
    this.#models = new Map(models.map((model) => [model.name, model]));
    this.#tables = new Map(tables.map((table) => [table.name, table]));
    for (const model of models) addTo(this.#modelsByTable, model.table, model);
    for (const declared of this.declarations()) this.#addAssociation(declared);
    for (const table of tables) {
      for (const constraint of table.foreignKeys) {
        const link = this.#link(table, constraint.column, this.table(constraint.toTable), constraint.toColumn);
        if (link) link.constraint = constraint;
      }
    }
  }

  model(name: string | null | undefined): ModelInfo | undefined {
    return this.#models.get(name?.replace(/^::/, "") ?? "");
  }

  table(name: string | null | undefined): TableInfo | undefined {
    return this.#tables.get(name ?? "");
  }

  /** The base class first, then those that inherit its table. */
  modelsOn(table: string): ModelInfo[] {
    return this.#modelsByTable.get(table) ?? [];
  }

  /** The model, then its superclasses that share its table. */
  lineage(model: ModelInfo): ModelInfo[] {
    const parent = this.model(model.superclass);
    return parent && parent.table === model.table ? [model, ...this.lineage(parent)] : [model];
  }

  baseOf(model: ModelInfo): ModelInfo {
    return this.lineage(model).at(-1) ?? model;
  }

  /** The model and its subclasses. */
  family(model: ModelInfo): ModelInfo[] {
    return this.modelsOn(model.table ?? "").filter((each) => this.lineage(each).includes(model));
  }

  /** A model's associations, without those that it merely inherits from a model of the same table. */
  ownAssociations(model: ModelInfo): AssociationInfo[] {
    const inherited = this.lineage(model).slice(1);
    return model.associations.filter(
      ({ declaredBy }) =>
        !inherited.some((parent) => parent.associations.some((each) => each.declaredBy === declaredBy)),
    );
  }

  declarations(): Declared[] {
    return this.models
      .filter((model) => model.table !== null)
      .flatMap((owner) => this.ownAssociations(owner).map((association) => ({ owner, association })));
  }

  linksFrom(table: string | null): Link[] {
    return this.#from.get(table ?? "") ?? [];
  }

  linksTo(table: string | null): Link[] {
    return this.#to.get(table ?? "") ?? [];
  }

  /** The key that a direct association follows; for HABTM, the join table's key to the owner. */
  linkOf({ owner, association }: Declared): Link | undefined {
    const table =
      association.macro === "belongs_to"
        ? owner.table
        : (association.joinTable ?? this.model(association.className)?.table);
    return this.linksFrom(table ?? null).find((link) => link.column.name === association.foreignKey);
  }

  #addAssociation(declared: Declared): void {
    const { owner, association } = declared;
    const { macro, foreignKey, primaryKey, foreignType } = association;
    const other = this.model(association.className);
    const [own, far] = [this.table(owner.table), this.table(other?.table)];
    if (association.through) return;
    const link =
      macro === "belongs_to"
        ? this.#link(own, foreignKey, far, primaryKey, other)
        : this.#link(
            association.joinTable ? this.table(association.joinTable) : far,
            foreignKey,
            own,
            primaryKey,
            owner,
          );
    if (!link) return;
    link[macro === "belongs_to" ? "upward" : "downward"].push(declared);
    if (columnOf(link.table, foreignType)) link.typeColumn = foreignType;
    if (association.joinTable) this.#link(link.table, association.associationForeignKey, far, null, other);
  }

  #link(table?: TableInfo, name?: string | null, to?: TableInfo, key?: string | null, model?: ModelInfo) {
    const column = columnOf(table, name);
    if (!table || !column) return undefined;
    let link = this.linksFrom(table.name).find((each) => each.column === column);
    if (!link) {
      link = { table, column, targets: [], upward: [], downward: [] };
      addTo(this.#from, table.name, link);
    }
    const toColumn = columnOf(to, key) ?? columnOf(to, to?.primaryKey);
    if (to && toColumn && !link.targets.some((target) => target.table === to)) {
      link.targets.push({ table: to, column: toColumn.name, model });
      addTo(this.#to, to.name, link);
    }
    return link;
  }
}
