import { NotCovered, RailsError, recordError } from "../errors.ts";
import type { Model } from "../model.ts";
import { AttributeSet } from "./attribute-set.ts";
import type { Column, TableColumns } from "./columns.ts";
import { enumType } from "./enum-type.ts";
import { jsonType } from "./json.ts";
import { type AttributeType, LOCK_VERSION, UNTYPED } from "./types.ts";
import type { Value } from "./values.ts";

/** A model's attributes: its table's columns, with what the model declares on top. */
export class Layout {
  readonly source: TableColumns;
  readonly columns: ReadonlyMap<string, Column>;
  readonly types = new Map<string, AttributeType>();
  readonly lockingColumn: string | null;
  readonly updateTimestamps: string[];
  readonly timestamps: string[];
  private readonly model: Model;

  constructor(model: Model, source: TableColumns | null) {
    if (!source) throw recordError("StatementInvalid", `Could not find table '${model.tableName}'`);
    const { ignoredColumns, attributes, enums, lockingColumn, locksOptimistically } = model.settings;
    if (source.primaryKeys.length > 1 && !model.declaresPrimaryKey) {
      throw new NotCovered(`${model.name} has a composite primary key, which is not covered`);
    }
    this.model = model;
    this.source = source;
    this.columns = new Map([...source.columns].filter(([name]) => !ignoredColumns.includes(name)));
    for (const { name, type } of this.columns.values()) this.types.set(name, type);
    for (const [name, { type }] of attributes) this.types.set(name, type ?? this.types.get(name) ?? UNTYPED);
    for (const [name, type] of this.types) {
      if (type.name === "json")
        this.types.set(
          name,
          jsonType((value) => model.database.host.toJson(value)),
        );
    }
    for (const [name, definition] of enums) {
      const subtype = this.types.get(name) ?? UNTYPED;
      if (subtype === UNTYPED) throw undeclaredEnum(model, name);
      this.types.set(name, enumType(name, definition, subtype));
    }
    this.lockingColumn = locksOptimistically && this.columns.has(lockingColumn) ? lockingColumn : null;
    if (this.lockingColumn) this.types.set(this.lockingColumn, LOCK_VERSION);
    const present = (...names: string[]) => names.filter((name) => this.columns.has(name));
    this.updateTimestamps = present("updated_at", "updated_on");
    this.timestamps = [...present("created_at", "created_on"), ...this.updateTimestamps];
  }

  typeOf(name: string): AttributeType {
    return this.types.get(name) ?? UNTYPED;
  }

  defaults(): AttributeSet {
    const values = new Map<string, Value>();
    for (const [name, type] of this.types) values.set(name, type.deserialize(this.columns.get(name)?.default ?? null));
    const set = new AttributeSet(values);
    for (const [name, declaration] of this.model.settings.attributes) {
      if (declaration.default) set.set(name, this.typeOf(name).cast(declaration.default()));
    }
    return set;
  }

  fromRow(columns: readonly string[], row: readonly Value[]): AttributeSet {
    const values = new Map<string, Value>();
    columns.forEach((name, index) => {
      values.set(name, this.typeOf(name).deserialize(row[index] ?? null));
    });
    for (const [name, declaration] of this.model.settings.attributes) {
      if (!this.columns.has(name)) values.set(name, this.typeOf(name).cast(declaration.default?.() ?? null));
    }
    const { primaryKey } = this.model;
    if (primaryKey !== null && !values.has(primaryKey) && this.columns.has(primaryKey)) values.set(primaryKey, null);
    const set = new AttributeSet(values, true);
    set.hasNullVersion = this.lockingColumn !== null && row[columns.indexOf(this.lockingColumn)] === null;
    return set;
  }
}

const undeclaredEnum = (model: Model, name: string) =>
  new RailsError(
    "RuntimeError",
    `Undeclared attribute type for enum '${name}' in ${model.name}. Enums must be backed by a database column or declared with an explicit type via \`attribute\`.`,
  );
