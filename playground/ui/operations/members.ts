import { engine } from "../engine-client.ts";
import type { Run } from "../worker/tasks.ts";
import { findRuby, type Id, idsMethod, isCollection, type Operation } from "./operation.ts";

/** The ids in a collection as `run` begins. The engine is asked, because scopes decide it. */
export async function membersOf(
  { model, id, association }: Pick<Operation, "model" | "id" | "association">,
  { scenario, rails }: Run,
  signal?: AbortSignal,
): Promise<Id[]> {
  if (!association || !isCollection(association)) return [];
  const ruby = `${findRuby(model, id)}.${idsMethod(association)}.first(1000)`;
  try {
    const ids: unknown = JSON.parse((await engine.call("evaluate", { scenario, rails, ruby }, { signal })) ?? "[]");
    return Array.isArray(ids)
      ? [...new Set(ids.filter((each) => typeof each === "number" || typeof each === "string"))]
      : [];
  } catch {
    // Only the first ticks depend on it, and running the operation will show what is wrong.
    return [];
  }
}
