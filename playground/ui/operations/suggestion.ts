import type { ModelInfo, Result } from "../../scenario/result.ts";
import { toRuby } from "./operation.ts";
import { recordsOf } from "./records.ts";

/** What to run when the reader has given only models: destroying a record of the one that most depends on. */
export function suggestedRun(result: Result): string | null {
  for (const model of result.models.toSorted((left, right) => reach(right) - reach(left))) {
    const [record] = recordsOf(model, result);
    if (record) return toRuby({ model, id: record.id, association: null, verb: "destroy", ids: [] }, result.models);
  }
  return null;
}

function reach({ associations }: ModelInfo): number {
  const weights = associations.map(({ macro, dependent }) => (dependent ? 2 : 0) + (macro === "belongs_to" ? 0 : 1));
  return weights.reduce((sum, weight) => sum + weight, 0);
}
