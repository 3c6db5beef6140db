/** What all collections did alike before Rails 3.1. */
import { argumentError } from "../../errors.ts";
import type { ModelRecord } from "../../record/record.ts";
import { deleteRows, updateAll } from "../../relation/modification.ts";
import type { Relation } from "../../relation/relation.ts";
import type { CollectionAssociation } from "../collection-association.ts";

/** `delete_all` loaded the collection and passed it to `delete`, so hooks ran and `dependent: :destroy` destroyed. */
export function deleteLoaded(association: CollectionAssociation, strategy: unknown): number {
  if (strategy !== null) throw argumentError("wrong number of arguments (given 1, expected 0)");
  const removed = association.delete([association.loadTarget()]);
  association.markEmpty();
  return removed?.length ?? 0;
}

export function clearEarly(association: CollectionAssociation): void {
  if (association.options.dependent === "destroy") association.destroyAll();
  else association.deleteAll();
}

/** `destroy` left the records in a collection that was already loaded. */
export function keepingTarget<T>(association: CollectionAssociation, destroy: () => T): T {
  const { target } = association;
  const result = destroy();
  association.target = target;
  return result;
}

/** Nothing looked at whether a record agreed to go. */
export function destroyEach(records: readonly ModelRecord[]): void {
  for (const record of records) record.destroy();
}

/**
 * `dependent:` as the owner is destroyed, other than `:restrict`. It ran no remove hooks and touched no counter.
 * @param rows the target's rows that hold the owner's id in `foreignKey`
 */
export function removeDependents(association: CollectionAssociation, rows: () => Relation, foreignKey: string): void {
  const { owner, options } = association;
  if (options.dependent === "delete_all") deleteRows(rows());
  else if (options.dependent === "nullify") updateAll(rows(), new Map([[foreignKey, null]]));
  else {
    for (const record of [...association.loadTarget()]) {
      // A child spared its owner's counter only where its belongs_to bore the owner's class name in lower case.
      record.destroyedByAssociation = record.model.reflections.get(owner.model.name.toLowerCase()) ?? null;
      record.destroy();
    }
  }
}
