import { type Attributes, isAttributes, toMap } from "../attributes/values.ts";
import { NotCovered, RailsError } from "../errors.ts";
import type { ModelRecord } from "./record.ts";

/** Assigns through the writer of that name, as `record.name = value` would. */
export function assignAttribute(record: ModelRecord, given: string, value: unknown): void {
  const { model } = record;
  const own = model.database.host.ownMethod(record, `${given}=`);
  const writer = model.settings.writers.get(given);
  const name = given === "id" ? (model.primaryKey ?? given) : (model.settings.aliases.get(given) ?? given);
  if (own) own(value);
  else if (writer) writer(record, value);
  else if (model.layout.types.has(name)) record.set(name, value);
  else if (name.includes("(")) throw new NotCovered("Dates assigned in several parts are not covered");
  else
    throw new RailsError(
      "ActiveModel::UnknownAttributeError",
      `unknown attribute '${given}' for ${model.name}.`,
      record,
    );
}

/** Hashes go last, so that nested attributes find the record's own attributes in place. */
export function assignAttributes(record: ModelRecord, attributes: Attributes): void {
  const entries = [...toMap(attributes)];
  for (const [name, value] of entries) if (!isAttributes(value)) assignAttribute(record, name, value);
  for (const [name, value] of entries) if (isAttributes(value)) assignAttribute(record, name, value);
}
