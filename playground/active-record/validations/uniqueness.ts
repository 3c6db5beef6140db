import { recordError } from "../errors.ts";
import type { Model } from "../model.ts";
import { ModelRecord } from "../record/record.ts";
import { conditionOn } from "../relation/conditions.ts";
import { exists } from "../relation/finders.ts";
import type { Relation } from "../relation/relation.ts";
import { readTable } from "../schema/introspect.ts";
import { column, type Predicate } from "../sql/nodes.ts";

export interface Uniqueness {
  declaredBy: Model;
  attribute: string;
  scope: readonly string[];
  caseSensitive?: boolean;
  conditions?: (rows: Relation, record: ModelRecord) => Relation;
}

/** The topmost class with a table among those that inherit the validation. */
function finderModel(record: ModelRecord, declaredBy: Model): Model {
  let found = record.model;
  for (let model: Model | null = found; model; model = model === declaredBy ? null : model.superclass) {
    if (!model.abstract) found = model;
  }
  return found;
}

/** An unchanged value under a unique index needs no query. */
function isSettled(record: ModelRecord, model: Model, rule: Uniqueness): boolean {
  if (rule.conditions || rule.caseSensitive !== undefined) return false;
  const columns = [...rule.scope, rule.attribute].flatMap((name) => {
    const reflection = record.model.reflections.get(name);
    return reflection
      ? [reflection.foreignKey, ...(reflection.isPolymorphic ? [reflection.foreignType ?? ""] : [])]
      : [name];
  });
  if (columns.some((name) => record.attributes.isChanged(name) || record.get(name) === null)) return false;
  const indexes = readTable(model.database.lookUpRows, model.tableName)?.indexes ?? [];
  return indexes.some(
    (index) => index.unique && !index.partial && index.columns.every((name) => columns.includes(name)),
  );
}

function sameAs(rows: Relation, { attribute, caseSensitive }: Uniqueness, value: unknown): Predicate {
  const reflection = rows.model.reflections.get(attribute);
  const name = reflection?.foreignKey ?? attribute;
  const key = reflection && value instanceof ModelRecord ? value.get(reflection.associationPrimaryKey()) : value;
  const equal = conditionOn(rows.conditionTable, name, key);
  if (caseSensitive !== false || equal.kind !== "compare") return equal;
  const own = rows.model.database.compiler.expression(column(rows.table.as, name));
  return {
    kind: "fragment",
    pieces: [`LOWER(${own}) = LOWER(${rows.model.database.compiler.value(equal.value)})`],
    bare: true,
  };
}

export function isTaken(record: ModelRecord, rule: Uniqueness, value: unknown): boolean {
  const model = finderModel(record, rule.declaredBy);
  if (record.isPersisted() && isSettled(record, model, rule)) return false;
  let rows = model.unscoped();
  rows = rows.whereAll([sameAs(rows, rule, value)]);
  if (record.isPersisted()) {
    if (model.primaryKey === null) {
      throw recordError(
        "UnknownPrimaryKey",
        `Unknown primary key for table ${model.tableName} in model ${model.name}.\nCannot validate uniqueness for persisted record without primary key.`,
      );
    }
    rows = rows.where(new Map([[model.primaryKey, record.attributes.original(model.primaryKey)]]), true);
  }
  for (const name of rule.scope) {
    rows = rows.where(
      new Map([[name, record.model.reflections.has(name) ? record.association(name).reader() : record.get(name)]]),
    );
  }
  return exists(rule.conditions?.(rows, record) ?? rows);
}
