import type { Reason } from "../explanation.ts";
import type { Facts } from "../facts.ts";
import { refusalsOf } from "../refusals.ts";
import { danglingKeys } from "../rows/fates.ts";
import { END, type RowEvent, type RowHistory, standingEvent } from "../rows/history.ts";
import type { Pointer } from "../rows/keys.ts";
import { declaration } from "../wording.ts";
import { foreignKeyBlockers } from "./blockers.ts";
import { whyChildSurvived, whyNullified } from "./children.ts";
import { whyParentSurvived } from "./parents.ts";

export interface Survivors {
  reasons: Map<RowHistory, Reason>;
  /** The rows that stayed when a row that pointed at them went. */
  spared: Set<RowHistory>;
}

function* namedByJobs(facts: Facts): Generator<[RowHistory | undefined, Reason]> {
  for (const entry of facts.result.log) {
    if (!("job" in entry) || !entry.targets) continue;
    const association = facts.catalog.association(facts.cause(facts.agentOf(entry.cause))?.association);
    const by = association ? `\`${declaration(association)}\`` : "`dependent: :destroy_async`";
    const outcome = entry.performed ? "ran and left the row in place" : "`perform_enqueued_jobs` would run";
    const reason = { text: `${by} enqueued a job, which ${outcome}.`, at: association?.at };
    for (const value of entry.targets.values) yield [facts.end.find({ ...entry.targets, value }), reason];
  }
}

/** Why each row that is related to a removal is still there. The first reason found for a row is its nearest. */
export function survivors(facts: Facts): Survivors {
  const { keys, end, gone } = facts;
  const reasons = foreignKeyBlockers(facts);
  const spared = new Set<RowHistory>();
  const give = (history: RowHistory | undefined, reason: () => Reason | undefined, related?: RowEvent) => {
    const found = history && !reasons.has(history) ? reason() : undefined;
    if (history && found) reasons.set(history, { ...found, statement: related?.statement });
    return found !== undefined;
  };

  for (const { record, reason, at } of refusalsOf(facts)) {
    give(facts.rowOf(record, end), () => ({ text: reason, at }));
  }
  for (const [history, reason] of namedByJobs(facts)) give(history, () => reason);

  const severed: [RowEvent | undefined, Pointer][] = [];
  for (const [history, row] of end.rows()) {
    for (const { column, already } of danglingKeys(facts, history, row, end)) {
      const pointers = already ? [] : keys.pointers(history.table, row).filter(({ from }) => from === column);
      const pointer = pointers.find((each) => gone.find(each)) ?? pointers[0];
      const parent = pointer && gone.find(pointer);
      if (pointer) give(history, () => whyChildSurvived(facts, history, pointer), parent && standingEvent(parent, END));
    }
    if (!history.before || history.before === row) continue;
    for (const pointer of keys.pointers(history.table, history.before)) {
      if (row[pointer.from] !== null) continue;
      give(history, () => whyNullified(facts, history, pointer.from));
      severed.push([standingEvent(history, END), pointer]);
    }
  }
  for (const [history, row] of gone.rows()) {
    for (const pointer of keys.pointers(history.table, row)) severed.push([standingEvent(history, END), pointer]);
  }
  for (const [event, pointer] of severed) {
    const parent = end.find(pointer);
    if (!event || !parent) continue;
    if (give(parent, () => whyParentSurvived(facts, event, pointer, parent), event)) spared.add(parent);
  }
  return { reasons, spared };
}
