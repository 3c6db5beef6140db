/** The statements that write one record's row. */
import type { Value } from "../attributes/values.ts";
import { recordError } from "../errors.ts";
import { conditionOn, conditionTable } from "../relation/conditions.ts";
import { withDefaultScope } from "../relation/scoping.ts";
import { type Assignment, literal, type Target, tableRef } from "../sql/nodes.ts";
import type { ModelRecord } from "./record.ts";

const forDatabase = (record: ModelRecord, name: string): Value =>
  record.model.layout.typeOf(name).serialize(record.get(name));

/** The record's row as the database last knew it: by id, and by version where the model locks. */
export function ownRow({ model, attributes }: ModelRecord): Target {
  const table = conditionTable(model);
  const where = [conditionOn(table, model.keyName, attributes.original(model.keyName))];
  const { lockingColumn } = model.layout;
  if (lockingColumn) {
    const version =
      attributes.isChanged(lockingColumn) || !attributes.hasNullVersion ? attributes.get(lockingColumn) : null;
    where.push(conditionOn(table, lockingColumn, version));
  }
  if (model.settings.defaultScopes.some(({ allQueries }) => allQueries)) {
    where.push(...withDefaultScope(model.unscoped(), true).values.where);
  }
  return { from: tableRef(model.tableName), where };
}

export function insertRow(record: ModelRecord): void {
  const { model, attributes } = record;
  const { connection, compiler } = model.database;
  const { columns } = model.layout;
  const names = attributes.names().filter((name) => {
    const column = columns.get(name);
    if (!column || column.generated || (name === model.primaryKey && record.id === null)) return false;
    return (
      (!column.autoPopulated && !model.settings.partialInserts) ||
      attributes.isChanged(name) ||
      name === model.layout.lockingColumn
    );
  });
  const returning = [...columns.values()].filter(({ autoPopulated }) => autoPopulated).map(({ name }) => name);
  if (returning.length === 0 && model.primaryKey) returning.push(model.primaryKey);
  const values = names.map((name) => forDatabase(record, name));
  const [row = []] = connection.write(compiler.insert(model.tableName, names, values, returning), { model }).rows;
  returning.forEach((name, index) => {
    const current = record.get(name);
    if (current === null || current === false)
      attributes.set(name, model.layout.typeOf(name).deserialize(row[index] ?? null));
  });
}

export function writeColumns(record: ModelRecord, names: readonly string[], row = ownRow(record)): number {
  const { model } = record;
  const assignments = names.map((name): Assignment => [name, literal(forDatabase(record, name))]);
  return model.database.connection.write(model.database.compiler.update(row, assignments), { model }).count;
}

/** Writes the columns, raising the version where the model locks. */
export function updateRow(record: ModelRecord, names: readonly string[], action: "update" | "touch"): number {
  const { lockingColumn } = record.model.layout;
  if (!lockingColumn) return writeColumns(record, names);
  // Counts as a use, which Rails makes before that of the id.
  record.attributes.has(lockingColumn);
  const row = ownRow(record);
  const version = record.get(lockingColumn);
  record.set(lockingColumn, Number(version) + 1);
  try {
    const count = writeColumns(record, [...new Set([...names, lockingColumn])], row);
    if (count !== 1) throw staleError(record, action);
    return count;
  } catch (thrown) {
    record.attributes.set(lockingColumn, version);
    throw thrown;
  }
}

export function deleteRow(record: ModelRecord, destroys: boolean): number {
  const { model } = record;
  return model.database.connection.write(model.database.compiler.delete(ownRow(record)), { model, destroys }).count;
}

export const staleError = (record: ModelRecord, action: string) =>
  recordError("StaleObjectError", `Attempted to ${action} a stale object: ${record.model.name}.`, record);

export function refuseReadonly(record: ModelRecord): void {
  if (record.isReadonly()) throw recordError("ReadOnlyRecord", `${record.model.name} is marked as readonly`);
}

export function refuseReadonlyAttribute(record: ModelRecord, name: string): void {
  if (record.model.settings.readonlyAttributes.includes(name)) {
    throw recordError("ActiveRecordError", `${name} is marked as readonly`);
  }
}

export function refuseUnsaved(record: ModelRecord): void {
  if (record.isNew) throw recordError("ActiveRecordError", "cannot update a new record");
  if (record.isDestroyed()) throw recordError("ActiveRecordError", "cannot update a destroyed record");
}
