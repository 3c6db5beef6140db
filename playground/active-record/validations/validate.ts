import { type RailsError, recordError } from "../errors.ts";
import type { ModelRecord } from "../record/record.ts";

export function validate(record: ModelRecord, context: string | null = null): boolean {
  const { callbacks } = record.model;
  const outer = record.validationContext;
  record.validationContext = context ?? (record.isNew ? "create" : "update");
  try {
    record.errors.entries = [];
    const passed = callbacks.run("validation", record, () => {
      callbacks.run("validate", record);
      return record.errors.entries.length === 0;
    });
    return passed === true && record.errors.entries.length === 0;
  } finally {
    record.validationContext = outer;
  }
}

/** The context under way, where it is one of the caller's own. */
export const customContext = ({ validationContext: context }: ModelRecord): string | null =>
  context === "create" || context === "update" ? null : context;

export const recordInvalid = (record: ModelRecord): RailsError =>
  recordError("RecordInvalid", `Validation failed: ${record.errors.fullMessages().join(", ")}`, record);
