import type { AssociationInfo, Result, SourceRange } from "../scenario/result.ts";
import { fetchOr } from "./collections.ts";
import { type Fate, isGone, type RowReport } from "./explanation.ts";
import { type Facts, factsOf } from "./facts.ts";
import { explain } from "./index.ts";
import type { RowEvent } from "./rows/history.ts";
import type { Key } from "./rows/keys.ts";
import { associationName, countedRows, declaration } from "./wording.ts";

/** One stretch of the way that a deletion took: what acted, on which table, and to what end. */
export interface PathStep {
  /** The line of `run`, the declaration, the callback or the foreign key. */
  by: string;
  at?: SourceRange;
  association?: AssociationInfo;
  /** The key that was followed or left dangling, where no association acted. */
  key?: Key;
  table: string;
  fate: Fate;
  count: number;
  /** "2 comments" */
  rows: string;
}

type Agent = Pick<PathStep, "by" | "at" | "association" | "key"> & { order: number };

export const constraintName = ({ table, column, constraint }: Key) =>
  `${table}.${column}${constraint?.onDelete ? `, on_delete: :${constraint.onDelete}` : ""}`;

/** Finds what is responsible for a row's fate. */
function agentFinder(facts: Facts): (row: RowReport, events: RowEvent[]) => Agent | undefined {
  const { catalog, keys, result } = facts;
  const jobs = new Map(result.log.flatMap((entry) => ("job" in entry ? [[entry.targets?.table, entry.cause]] : [])));

  function byCause(index: number | undefined): Agent | undefined {
    const order = facts.agentOf(index);
    const cause = facts.cause(order);
    const association = catalog.association(cause?.association);
    if (!cause || order === undefined) return undefined;
    return { by: association ? declaration(association) : cause.label, at: cause.at, association, order };
  }

  return ({ table, fate, values, before, dangling }, events) => {
    if (fate === "waiting") return byCause(jobs.get(table));
    if (fate === "orphaned") {
      const column = dangling.find(({ already }) => !already)?.column;
      const claims = keys.pointers(table, values).find(({ from }) => from === column)?.keys ?? [];
      const key = claims.find(({ side }) => side === "parent") ?? claims[0];
      const by = key?.association ? associationName(key.association) : `${table}.${column}`;
      return { by, at: key?.association?.at, key, order: Number.MAX_SAFE_INTEGER };
    }
    const event = events.findLast(({ action, undoneBy }) =>
      fate === "restored" ? action === "delete" : undoneBy === undefined,
    );
    if (!event || !(isGone(fate) || fate === "nullified" || fate === "restored")) return undefined;
    if (!event.byDatabase) return byCause(event.cause);
    const followed = keys.pointers(table, before ?? values).filter((pointer) => !facts.end.find(pointer));
    const key = followed.flatMap((pointer) => pointer.keys).find(({ constraint }) => constraint?.onDelete);
    return { by: key ? constraintName(key) : "on_delete", key, order: (event.cause ?? 0) + 0.5 };
  };
}

/** The way that the run's removals took, from the line that began them to where they stopped. */
export function deletionPath(result: Result): PathStep[] {
  const facts = factsOf(result);
  const agentOf = agentFinder(facts);
  const steps = new Map<string, Agent & Pick<PathStep, "table" | "fate" | "count">>();
  for (const { name: table, rows } of explain(result).tables) {
    const events = new Map(facts.histories.get(table)?.map((history) => [history.key, history.events]));
    for (const row of rows) {
      const agent = agentOf(row, events.get(row.key) ?? []);
      if (!agent) continue;
      const { fate } = row;
      const step = fetchOr(steps, [agent.by, agent.at?.line, table, fate].join("\n"), () => ({
        ...agent,
        table,
        fate,
        count: 0,
      }));
      step.count++;
      step.order = Math.min(step.order, agent.order);
    }
  }
  return [...steps.values()]
    .sort((a, b) => a.order - b.order)
    .map(({ order: _, ...step }) => ({ ...step, rows: countedRows(facts.catalog, step.table, step.count) }));
}
