import type { Cause, RecordRef, SourceRange } from "../scenario/result.ts";
import { isRecordDestroy, nearestCause } from "./causes.ts";
import { remembered } from "./collections.ts";
import type { Facts } from "./facts.ts";
import { callbackName, declaration, recordName } from "./wording.ts";

/** A declaration that stopped a removal. */
export interface Refusal {
  /** The callback or association, as declared. */
  by: string;
  /** What it did: "threw `:abort`". */
  verb: string;
  record: RecordRef;
  at?: SourceRange;
  /** The callback's or the option's own cause. */
  cause: number;
}

export const refusalText = ({ by, verb, record }: Refusal) => `\`${by}\` on ${recordName(record)} ${verb}`;

function silentRefusal(facts: Facts, index: number, cause: Cause, record: RecordRef): Refusal[] {
  const association = cause.kind === "dependent" ? facts.catalog.association(cause.association) : undefined;
  if (!association?.dependent?.startsWith("restrict")) return [];
  return [{ by: declaration(association), verb: "refused", record, at: association.at, cause: index }];
}

/** In the order in which they happened. */
export const refusalsOf = remembered((facts: Facts): Refusal[] => {
  const { causes, log, error } = facts.result;
  const destroyAbove = nearestCause(causes, isRecordDestroy);
  const refusals: Refusal[] = [];
  const settled = new Set<number | undefined>();
  const arounds = new Map<number | undefined, Refusal>();

  for (const entry of log) {
    const destroy = destroyAbove(entry.cause);
    if ("sql" in entry && entry.destroys) settled.add(destroy);
    if (!("callback" in entry) || entry.cause === undefined) continue;
    const common = { by: callbackName(entry), record: entry.record, at: entry.at, cause: entry.cause };
    if (entry.callback === "around_destroy") arounds.set(destroy, { ...common, verb: "never yielded" });
    if (entry.halted) {
      refusals.push({ ...common, verb: "threw `:abort`" });
      settled.add(destroy);
    }
  }

  // A destroy that sent no DELETE was stopped by the last thing that it began.
  const lastBegun = new Map<number | undefined, number>();
  for (const [index, { kind, parent, label }] of causes.entries()) {
    const isStep = kind === "dependent" || (kind === "callback" && label.includes("_destroy"));
    if (isStep) lastBegun.set(destroyAbove(parent), index);
  }
  const interrupted = error && error.class !== "ActiveRecord::DeleteRestrictionError";
  for (const [destroy, index] of lastBegun) {
    const record = facts.cause(destroy)?.record;
    const cause = causes[index];
    if (!record || !cause || settled.has(destroy)) continue;
    if (interrupted && destroyAbove(error.cause) === destroy && !error.class.endsWith("NotDestroyed")) continue;
    const around = arounds.get(destroy);
    refusals.push(...(around?.cause === index ? [around] : silentRefusal(facts, index, cause, record)));
  }
  return refusals.sort((a, b) => a.cause - b.cause);
});
