import type { Callback } from "../callbacks.ts";
import type { Database } from "../database.ts";
import type { Model } from "../model.ts";
import type { Cause, SkippedEntry, SqlEntry } from "./events.ts";
import type { StatementFacts } from "./journal.ts";

type Declared = Pick<SkippedEntry, "skipped" | "name" | "at">;

export function skippedEntry(
  model: Model,
  declared: Declared,
  reason: SkippedEntry["reason"],
  count = 1,
): SkippedEntry {
  return { ...declared, model: model.name, table: model.tableName, count, reason };
}

export const asDeclared = ({ macro, name, at }: Callback): Declared => ({ skipped: macro ?? "", name, at });

/** What destroying a row of this model would have set off, in order. */
function effectsOfDestroy(model: Model, withCounters: boolean): Declared[] {
  const destroy = model.callbacks.inRunningOrder("destroy");
  const onCommit = model.callbacks.inRunningOrder("commit").filter(({ on }) => on?.includes("destroy") ?? true);
  const declared = (callbacks: Callback[]) => callbacks.filter(({ macro }) => macro).map(asDeclared);
  const counters = [...model.reflections.values()]
    .filter((reflection) => withCounters && reflection.isBelongsTo && reflection.options.counterCache)
    .map(({ name, options }) => ({ skipped: "counter_cache", name, at: options.at }));
  return [
    ...declared(destroy.filter(({ kind }) => kind !== "after")),
    ...counters,
    ...declared([...destroy.filter(({ kind }) => kind === "after"), ...onCommit]),
  ];
}

/** The callbacks and options that did not act because this statement removed their rows without `destroy`. */
export function skippedByStatement(
  database: Database,
  { changes = [], destroys }: SqlEntry,
  facts: StatementFacts,
  cause: Cause | undefined,
): SkippedEntry[] {
  const entries: SkippedEntry[] = [];
  for (const reason of ["no_callbacks", "database"] as const) {
    const counts = new Map<string, number>();
    for (const { action, table, byDatabase } of changes) {
      const matches = reason === "database" ? byDatabase : !byDatabase && !destroys;
      if (action === "delete" && matches) counts.set(table, (counts.get(table) ?? 0) + 1);
    }
    for (const [table, count] of counts) {
      const model = facts.model?.tableName === table ? facts.model : database.modelForTable(table);
      // An association adjusts counters by itself, so they are not lost with the callbacks.
      const withCounters = reason === "database" || !cause?.association || model !== facts.model;
      if (!model) continue;
      for (const effect of effectsOfDestroy(model, withCounters))
        entries.push(skippedEntry(model, effect, reason, count));
    }
  }
  return entries;
}
