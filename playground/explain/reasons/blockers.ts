import type { Row } from "../../scenario/result.ts";
import type { Reason } from "../explanation.ts";
import type { Facts } from "../facts.ts";
import type { RowHistory } from "../rows/history.ts";
import type { RowIndex } from "../rows/row-index.ts";
import { rowNoun } from "../wording.ts";
import { whyLeftBehind } from "./children.ts";

/** The rows that a refused DELETE was aimed at, where its cause tells: one record, or an owner's children. */
function aimedAt(facts: Facts, causeIndex: number | undefined, table: string, rows: RowIndex): Set<RowHistory> {
  const cause = facts.cause(causeIndex);
  const record = facts.rowOf(cause?.record, rows);
  const association = facts.catalog.association(cause?.association);
  if (!record) return new Set();
  if (!association) return new Set(record.table === table ? [record] : []);
  if (association.scoped || cause?.kind !== "dependent") return new Set();
  const isChild = ([, row]: [RowHistory, Row]) =>
    facts.keys
      .pointers(table, row)
      .some((pointer) => rows.find(pointer) === record && pointer.keys.some((key) => key.association === association));
  return new Set([...rows.rows(table)].filter(isChild).map(([history]) => history));
}

/** The rows whose foreign keys made the run raise `InvalidForeignKey`, and those that they held in place. */
export function foreignKeyBlockers(facts: Facts): Map<RowHistory, Reason> {
  const reasons = new Map<RowHistory, Reason>();
  const { log, error } = facts.result;
  const step = log.findLastIndex((entry) => "sql" in entry && entry.failed);
  const entry = log[step];
  if (error?.class !== "ActiveRecord::InvalidForeignKey" || !entry || !("sql" in entry)) return reasons;
  const table = /^DELETE FROM "([^"]+)"/.exec(entry.sql)?.[1];
  if (!table) return reasons;

  const rows = facts.at(step);
  const targets = aimedAt(facts, entry.cause, table, rows);
  const noun = rowNoun(facts.catalog, table);
  for (const [history, row] of rows.rows()) {
    for (const pointer of facts.keys.pointers(history.table, row)) {
      const parent = rows.find(pointer);
      const blocks = pointer.keys.some(
        ({ constraint }) => constraint && (constraint.onDelete ?? "restrict") === "restrict",
      );
      if (!blocks || !parent || !targets.has(parent) || targets.has(history)) continue;
      const model = facts.catalog.modelOf(table, rows.valuesOf(parent) ?? {});
      const { text, at } = whyLeftBehind(facts, history, pointer, model, entry.destroys ? "destroyed" : "refused");
      reasons.set(history, {
        text: `The key \`${pointer.from}\` blocked the DELETE of the ${noun}. ${text}`,
        at,
        statement: step,
      });
      reasons.set(parent, {
        text: `The foreign key on \`${history.table}.${pointer.from}\` refused the DELETE.`,
        at,
        statement: step,
      });
    }
  }
  return reasons;
}
