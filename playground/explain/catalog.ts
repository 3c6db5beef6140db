import type { AssociationInfo, AssociationRef, ModelInfo, Result, Row, TableInfo } from "../scenario/result.ts";

/** The declared models and tables, indexed. */
export class Catalog {
  readonly models: ModelInfo[];
  readonly tables: TableInfo[];
  readonly #models: Map<string, ModelInfo>;
  readonly #tables: Map<string, TableInfo>;
  readonly #baseModels = new Map<string, ModelInfo>();

  constructor({ models, schema }: Pick<Result, "models" | "schema">) {
    this.models = models;
    this.tables = schema;
    this.#models = new Map(models.map((model) => [model.name, model]));
    this.#tables = new Map(schema.map((table) => [table.name, table]));
    for (const model of models) {
      if (model.table && !this.#baseModels.has(model.table)) this.#baseModels.set(model.table, model);
    }
  }

  model(name: string | null | undefined): ModelInfo | undefined {
    return name ? this.#models.get(name) : undefined;
  }

  table(name: string | null | undefined): TableInfo | undefined {
    return name ? this.#tables.get(name) : undefined;
  }

  hasColumn(table: string, column: string): boolean {
    return this.table(table)?.columns.some(({ name }) => name === column) ?? false;
  }

  baseModel(table: string): ModelInfo | undefined {
    return this.#baseModels.get(table);
  }

  /** The class that Rails would load the row as. */
  modelOf(table: string, row: Row): ModelInfo | undefined {
    const named = typeof row.type === "string" ? this.model(row.type) : undefined;
    return named?.table === table ? named : this.baseModel(table);
  }

  /** It shares its superclass's table. */
  isSubclass(model: ModelInfo): boolean {
    return model.table !== null && this.model(model.superclass)?.table === model.table;
  }

  isA(model: ModelInfo | undefined, ancestor: string): boolean {
    return model !== undefined && (model.name === ancestor || this.isA(this.model(model.superclass), ancestor));
  }

  association(ref: AssociationRef | undefined): AssociationInfo | undefined {
    return this.model(ref?.model)?.associations.find(({ name }) => name === ref?.name);
  }

  /** Its associations, less those that it has in common with the class whose table it shares. */
  ownAssociations(model: ModelInfo): AssociationInfo[] {
    if (!this.isSubclass(model)) return model.associations;
    return model.associations.filter(({ declaredBy }) => declaredBy === model.name);
  }

  targetTable(association: AssociationInfo): string | undefined {
    return this.model(association.className)?.table ?? undefined;
  }

  /** The table in the middle of a through or HABTM. */
  joinTable(association: AssociationInfo): string | undefined {
    if (!association.through) return association.joinTable;
    const through = this.association({ model: association.declaredBy, name: association.through });
    return through && this.targetTable(through);
  }
}
