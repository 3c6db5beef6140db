import type { AssociationInfo, Result } from "../scenario/result.ts";
import { DEFAULT_VERSION } from "../scenario/scenario.ts";
import { isRemoval } from "./causes.ts";
import { factsOf } from "./facts.ts";
import { removalFate } from "./rows/fates.ts";
import { END, standingEvent } from "./rows/history.ts";
import { dependentValues } from "./what-if-question.ts";

/**
 * The associations whose `dependent:` option could change this run, the likeliest first: those that left rows behind,
 * those that acted, and the others of every model that lost a row or was asked to.
 */
export function touchedAssociations(result: Result): AssociationInfo[] {
  const facts = factsOf(result);
  const { catalog, keys, end, gone } = facts;
  const leaving = new Set<AssociationInfo | undefined>();
  for (const [history, row] of end.rows()) {
    for (const pointer of keys.pointers(history.table, row)) {
      const parent = end.find(pointer) ? undefined : gone.find(pointer);
      const removal = parent && standingEvent(parent, END);
      // No option of a parent's runs unless it is destroyed.
      if (!removal || removalFate(removal) !== "destroyed") continue;
      for (const { side, association } of pointer.keys) if (side === "parent") leaving.add(association);
    }
  }

  const acting = new Set<AssociationInfo | undefined>();
  const losing = new Set<string | undefined>();
  for (const cause of result.causes) {
    const { kind, association, record } = cause;
    const removes = isRemoval(cause);
    if (association && (kind === "dependent" || kind === "autosave" || removes))
      acting.add(catalog.association(association));
    else if (removes) losing.add(record?.model);
  }
  for (const [{ table }, row] of gone.rows()) losing.add(catalog.modelOf(table, row)?.name);
  const others = [...losing].flatMap((name) => catalog.model(name)?.associations ?? []);
  const isParent = ({ macro }: AssociationInfo) => macro === "belongs_to";

  const all = [...leaving, ...acting, ...others.filter((other) => !isParent(other)), ...others.filter(isParent)];
  const usable = all.flatMap((association) =>
    association?.at && dependentValues(association, DEFAULT_VERSION).length > 0 ? [association] : [],
  );
  return [
    ...new Map(usable.map((association) => [`${association.declaredBy}.${association.name}`, association])).values(),
  ];
}
