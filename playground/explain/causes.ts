import type { Cause } from "../scenario/result.ts";

/** Finds the nearest cause of some kind, at or above a given one, in constant time. */
export type NearestCause = (index: number | null | undefined) => number | undefined;

export function nearestCause(causes: Cause[], matches: (cause: Cause) => boolean): NearestCause {
  const nearest: (number | undefined)[] = [];
  const find: NearestCause = (index) => (index === null || index === undefined ? undefined : nearest[index]);
  // A parent always comes before its children.
  for (const [index, cause] of causes.entries()) nearest.push(matches(cause) ? index : find(cause.parent));
  return find;
}

/** A call that can take rows away. */
export const isRemoval = ({ method = "" }: Cause) => /delete|destroy|clear|replace|=$|^(build|create)_/.test(method);

/** A line, a callback or an association: something that answers for what happens beneath it. An around callback only wraps. */
export const isAgent = ({ kind, label, association }: Cause) =>
  kind === "line" || association !== undefined || (kind === "callback" && !label.startsWith("around_"));
