import type { CallbackEntry, Cause, RecordRef, SourceRange } from "../scenario/result.ts";
import { remembered } from "./collections.ts";
import type { Facts } from "./facts.ts";
import { callbackName, declaration, recordName } from "./wording.ts";

/** A declaration that stopped a removal. */
export interface Refusal {
  record: RecordRef;
  /** What happened, naming the record. */
  clause: string;
  /** The same, as said beside the record's row. */
  reason: string;
  at?: SourceRange;
  /** The callback's or the option's own cause. */
  cause: number;
}

function byCallback(entry: CallbackEntry, cause: number): Refusal {
  const { record, at, halted } = entry;
  const said = `\`${callbackName(entry)}\` ${halted ? "threw `:abort`" : "never yielded"}`;
  return { record, clause: `${said} for ${recordName(record)}`, reason: `${said}.`, at, cause };
}

function byRestriction(facts: Facts, { record, association: ref }: Cause, cause: number): Refusal[] {
  const association = facts.catalog.association(ref);
  if (!record || !association) return [];
  const held = `${association.macro === "has_many" ? "" : "its "}${association.name.replaceAll("_", " ")}`;
  const clause = `\`${association.dependent}\` protected ${recordName(record)}, which still has ${held}`;
  const reason = `\`${declaration(association)}\` refuses while the record has ${held}.`;
  return [{ record, clause, reason, at: association.at, cause }];
}

/** In the order in which they happened. */
export const refusalsOf = remembered((facts: Facts): Refusal[] => {
  const { causes, log } = facts.result;
  const restrictions = causes.flatMap((cause, index) =>
    cause.halted && cause.kind === "dependent" ? byRestriction(facts, cause, index) : [],
  );
  const callbacks = log.flatMap((entry) =>
    "callback" in entry && entry.cause !== undefined && (entry.halted || causes[entry.cause]?.halted)
      ? [byCallback(entry, entry.cause)]
      : [],
  );
  return [...restrictions, ...callbacks].sort((a, b) => a.cause - b.cause);
});
