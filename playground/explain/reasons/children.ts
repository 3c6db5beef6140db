import type { AssociationInfo, ModelInfo } from "../../scenario/result.ts";
import type { Reason } from "../explanation.ts";
import type { Facts } from "../facts.ts";
import { removalFate } from "../rows/fates.ts";
import { END, type RowHistory, standingEvent } from "../rows/history.ts";
import type { Pointer } from "../rows/keys.ts";
import { associationName, declaration, rowNoun, rowsNoun } from "../wording.ts";

/** An own `destroy`, such as a soft delete's. */
export function ownDestroy(model: ModelInfo | undefined): Reason | undefined {
  const method = model?.methods.find(({ name }) => name === "destroy");
  return method && { text: `${model?.name} defines its own \`destroy\`, which left the row in place.`, at: method.at };
}

/** The parent's associations that would have removed or let go of the row. */
function cleanUps(parentModel: ModelInfo | undefined, declared: AssociationInfo[], from: string, facts: Facts) {
  const direct = declared.filter(({ dependent, macro }) => dependent || macro === "has_and_belongs_to_many");
  const throughs = (parentModel?.associations ?? []).filter(
    ({ macro, through, dependent }) =>
      macro === "has_many" &&
      (dependent === "destroy" || dependent === "delete_all") &&
      declared.some(({ name, foreignKey }) => name === through && foreignKey === from),
  );
  return [...direct, ...throughs].filter((association) => facts.catalog.model(association.className));
}

function whyMissed(association: AssociationInfo, child: ModelInfo | undefined): Reason {
  const { at, dependent, macro } = association;
  const code = `\`${declaration(association)}\``;
  const because = (text: string): Reason => ({ text, at });
  if (association.scoped) return because(`${code} has a scope, and reaches only the rows within it.`);
  const overridden = dependent?.startsWith("destroy") ? ownDestroy(child) : undefined;
  if (overridden) return overridden;
  if (child?.defaultScope) return because(`The \`default_scope\` of ${child.name} hides rows from ${code}.`);
  if (dependent?.startsWith("restrict")) {
    const evidence = association.counterCache ? `the counter \`${association.counterCache}\`` : "what it had loaded";
    return because(`${code} went by ${evidence}, and saw no rows.`);
  }
  if (association.through) return because(`${code} removes only the join rows of the records that it loads.`);
  if (macro === "has_one") return because(`${code} reaches one row only: the one that it has loaded.`);
  if (dependent?.startsWith("destroy")) return because(`${code} destroys only the records that it has loaded.`);
  return because(`${code} had already run when the row came to point there.`);
}

/** Why a row outlived the parent that it still points at. */
export function whyChildSurvived(
  facts: Facts,
  child: ModelInfo | undefined,
  pointer: Pointer,
  parent: RowHistory,
): Reason {
  const { catalog } = facts;
  const parentModel = catalog.modelOf(parent.table, facts.gone.valuesOf(parent) ?? {});
  const declared = pointer.keys.flatMap(({ side, model, association }) =>
    side === "parent" && association && model && (!catalog.isSubclass(model) || catalog.isA(parentModel, model.name))
      ? [association]
      : [],
  );
  const [cleanUp] = cleanUps(parentModel, declared, pointer.from, facts);
  if (cleanUp) {
    const removal = standingEvent(parent, END);
    const fate = removal && removalFate(removal);
    if (fate === "destroyed") return whyMissed(cleanUp, child);
    const how = fate === "cascaded" ? "removed by the database" : "deleted without callbacks";
    const never = cleanUp.joinTable ? "never cleared its links" : "never ran";
    return {
      text: `The ${rowNoun(catalog, parent.table)} was ${how}, so \`${declaration(cleanUp)}\` ${never}.`,
      at: cleanUp.at,
    };
  }
  const plain = declared.find(({ scoped }) => !scoped) ?? declared[0];
  if (plain) {
    const removal = standingEvent(parent, END);
    const moreover = removal && removalFate(removal) !== "destroyed" ? ", and only `destroy` would run one" : "";
    return {
      text: `\`${associationName(plain)}\` on ${plain.declaredBy} has no \`dependent:\` option${moreover}.`,
      at: plain.at,
    };
  }
  const [key] = pointer.keys;
  const owner = parentModel?.name ?? parent.table;
  const rows = rowsNoun(catalog, key?.table ?? "");
  return {
    text: `${owner} has no association to ${rows} by \`${pointer.from}\`, so nothing cleans them up.`,
    at: key?.association?.at ?? parentModel?.at,
  };
}

/** Why a row lost its key and stayed. */
export function whyNullified(facts: Facts, history: RowHistory, column: string): Reason | undefined {
  const event = history.events.find(({ values, undoneBy }) => values?.[column] === null && undoneBy === undefined);
  if (event?.byDatabase) return { text: `The foreign key on \`${column}\` has \`on_delete: :nullify\`.` };
  const cause = facts.cause(facts.associationCause(event?.cause));
  const association = facts.catalog.association(cause?.association);
  if (!association || association.macro === "belongs_to") return undefined;
  const { dependent, at } = association;
  const code = `\`${declaration(association)}\``;
  if (dependent === "nullify") return { text: `${code} clears \`${column}\` and keeps the row.`, at };
  const text = dependent
    ? `This removal from ${code} only clears \`${column}\`.`
    : `${code} has no \`dependent:\` option, so removing a record from it only clears \`${column}\`.`;
  return { text, at };
}
