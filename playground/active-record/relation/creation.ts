/** Making records and rows that fit a relation's conditions. */
import { type Attributes, RawSql } from "../attributes/values.ts";
import type { Rows } from "../connection/connection.ts";
import { argumentError, RailsError, rollback } from "../errors.ts";
import { typeConditionColumn } from "../inheritance.ts";
import type { Configure } from "../record/instantiation.ts";
import type { ModelRecord } from "../record/record.ts";
import { quoteName, quoteTable } from "../sql/quoting.ts";
import type { Relation } from "./relation.ts";

export type Making = "new" | "create" | "create!";

export function makeRecord(
  relation: Relation,
  how: Making,
  attributes: Attributes | null,
  configure?: Configure,
): ModelRecord | null {
  const { model, association } = relation;
  const outer = model.scoping.own;
  // The scope serves to fill the record in; its block and callbacks must not query inside it.
  const leaveScope: Configure = (record) => {
    model.scoping.own = outer;
    configure?.(record);
  };
  return model.scoping.within(relation, () => {
    if (association) {
      return how === "new"
        ? association.build(attributes, leaveScope)
        : association.create(attributes, how === "create!", leaveScope);
    }
    const record = model.new(attributes, leaveScope);
    if (how === "create") record.save();
    if (how === "create!") record.saveOrRaise();
    return record;
  });
}

export function createOrFindBy(
  relation: Relation,
  how: Making,
  attributes: Attributes,
  configure?: Configure,
): ModelRecord | null {
  const { database } = relation.model;
  let record: ModelRecord | null = null;
  try {
    database.transaction(
      () => {
        record = makeRecord(relation, how, attributes, configure);
        if (database.traits.createOrFindRollsBackFailure && !record?.persisted) throw rollback();
      },
      { requiresNew: true },
    );
    return record;
  } catch (thrown) {
    if (!database.host.isError(thrown, "ActiveRecord::RecordNotUnique")) throw thrown;
    const rows = relation.where(attributes);
    return (database.transactions.isOpen ? rows.with({ lock: true }).where(attributes) : rows).take();
  }
}

export interface BulkInsertOptions {
  skipDuplicates: boolean;
  recordTimestamps?: boolean;
}

const NOW = new RawSql("STRFTIME('%Y-%m-%d %H:%M:%f', 'NOW')");

/** One INSERT for all the rows, with no callbacks or validations. */
export function insertAll(relation: Relation, rows: ReadonlyMap<string, unknown>[], options: BulkInsertOptions): Rows {
  const { model } = relation;
  const { database, layout } = model;
  if (relation.association?.reflection.isThrough) {
    throw argumentError("Bulk insert or upsert is currently not supported for has_many through association");
  }
  if (rows.length === 0) return { columns: [], rows: [] };
  const typeColumn = typeConditionColumn(model);
  const scoped = relation.attributesForCreate();
  scoped.delete(model.settings.inheritanceColumn ?? "");
  const timestamps = (options.recordTimestamps ?? model.settings.recordsTimestamps) ? layout.timestamps : [];
  const complete = (row: ReadonlyMap<string, unknown>) => {
    const values = new Map<string, unknown>([
      ...(typeColumn ? [[typeColumn, model.name] as const] : []),
      ...row,
      ...scoped,
    ]);
    for (const name of timestamps) if (!values.has(name)) values.set(name, NOW);
    return values;
  };
  const filled = rows.map(complete);
  const names = [...(filled[0]?.keys() ?? [])];
  const unknown = names.find((name) => !layout.columns.has(name));
  if (unknown)
    throw new RailsError("ActiveModel::UnknownAttributeError", `unknown attribute '${unknown}' for ${model.name}.`);
  const tuples = filled.map((row) => {
    if (row.size !== names.length || !names.every((name) => row.has(name))) {
      throw argumentError("All objects being inserted must have the same keys");
    }
    const cells = names.map((name) => {
      const [value, type] = [row.get(name), layout.typeOf(name)];
      return value instanceof RawSql ? value.sql : database.compiler.value(type.serialize(type.cast(value)));
    });
    return `(${cells.join(", ")})`;
  });
  const conflict = options.skipDuplicates ? " ON CONFLICT  DO NOTHING" : "";
  const hasKey = model.database.primaryKeyOf(model.tableName) !== null;
  const keys = hasKey ? layout.source.primaryKeys.map(quoteName).join(",") : "";
  const into = `${quoteTable(model.tableName)} (${names.map(quoteName).join(",")})`;
  return database.connection.write(
    `INSERT INTO ${into} VALUES ${tuples.join(", ")}${conflict}${keys && ` RETURNING ${keys}`}`,
    { model },
  );
}
