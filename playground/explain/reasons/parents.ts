import type { AssociationInfo } from "../../scenario/result.ts";
import type { Reason } from "../explanation.ts";
import type { Facts } from "../facts.ts";
import { removalFate } from "../rows/fates.ts";
import type { RowEvent, RowHistory } from "../rows/history.ts";
import type { Pointer } from "../rows/keys.ts";
import { associationName, declaration, lacksDependent, rowNoun } from "../wording.ts";
import { ownDestroy } from "./missed.ts";

/** The written row was a link of this through or HABTM, and `pointer` is its far end. */
function isFarEnd({ catalog }: Facts, association: AssociationInfo, event: RowEvent, pointer: Pointer): boolean {
  if (catalog.joinTable(association) !== event.table) return false;
  if (association.joinTable) return association.associationForeignKey === pointer.from;
  return pointer.keys.some((key) => key.side === "child" && key.association?.name === association.source);
}

/** Why a row stayed when a row that pointed at it was removed, or let go of it. */
export function whyParentSurvived(
  facts: Facts,
  event: RowEvent,
  pointer: Pointer,
  parent: RowHistory,
): Reason | undefined {
  const { catalog } = facts;
  const own = pointer.keys.flatMap(({ side, association }) =>
    side === "child" && association?.macro === "belongs_to" ? [association] : [],
  );
  const dependent = own.find((association) => association.dependent);
  const child = rowNoun(catalog, event.table);

  if (dependent && event.action === "delete") {
    const { at } = dependent;
    const code = `\`${declaration(dependent)}\``;
    const fate = removalFate(event);
    if (fate === "cascaded") return { text: `The ${child} was removed by the database, so ${code} never ran.`, at };
    if (fate === "deleted") return { text: `The ${child} was deleted without callbacks, so ${code} never ran.`, at };
    const model = catalog.modelOf(parent.table, facts.end.valuesOf(parent) ?? {});
    return ownDestroy(model) ?? { text: `${code} reaches only the record that the ${child} has loaded.`, at };
  }

  // Nobody expects the owner to go when records are removed from its collection.
  const cause = facts.cause(facts.agentOf(event.cause));
  if (facts.rowOf(cause?.record, facts.end) === parent) return undefined;

  const acting = catalog.association(cause?.association);
  if (acting && isFarEnd(facts, acting, event, pointer)) {
    const verb = event.action === "delete" ? "removes" : "cuts";
    const text = `\`${associationName(acting)}\` ${verb} the link, and leaves the ${rowNoun(catalog, parent.table)}.`;
    return { text, at: acting.at };
  }
  const [plain] = own;
  if (!plain || event.action !== "delete") return undefined;
  return { text: `Only the ${child} went: ${lacksDependent(plain)}.`, at: plain.at };
}
