import type { ModelInfo, Result, Row } from "../../scenario/result.ts";
import type { Id } from "./operation.ts";

export interface RecordChoice {
  id: Id;
  values: Row;
}

/** The starting rows that a model's `find` would give. */
export function recordsOf(
  model: ModelInfo,
  { startRows, models }: Pick<Result, "startRows" | "models">,
): RecordChoice[] {
  const { table, primaryKey } = model;
  if (!table || !primaryKey || !Object.hasOwn(startRows, table)) return [];
  const types = sharesTable(model, models) ? familyOf(model, models) : null;
  return (startRows[table] ?? []).flatMap(({ values }) => {
    const id = values[primaryKey];
    const belongs = !types || !Object.hasOwn(values, "type") || types.includes(String(values.type));
    return belongs && id !== null && id !== undefined ? [{ id, values }] : [];
  });
}

/** It is a subclass under single-table inheritance. */
function sharesTable(model: ModelInfo, models: readonly ModelInfo[]): boolean {
  return (
    model.superclass !== null && models.some(({ name, table }) => name === model.superclass && table === model.table)
  );
}

function familyOf(model: ModelInfo, models: readonly ModelInfo[]): string[] {
  const children = models.filter(({ superclass }) => superclass === model.name);
  return [model.name, ...children.flatMap((child) => familyOf(child, models))];
}

/** `#1 Soup`: its id, and its name or title where it has one. */
export function labelOf({ id, values }: RecordChoice): string {
  const texts = Object.entries(values).filter(
    ([column, value]) => typeof value === "string" && value !== id && !/(^|_)(type|id|at|on)$/.test(column),
  );
  const [, value] = texts.find(([column]) => /name|title/.test(column)) ?? texts[0] ?? [];
  const letters = [...String(value ?? "").slice(0, 60)];
  return `#${id} ${letters.length > 24 ? `${letters.slice(0, 23).join("")}…` : letters.join("")}`.trim();
}
