import type { AssociationInfo, ModelInfo } from "../../scenario/result.ts";
import type { Reason } from "../explanation.ts";
import type { Facts } from "../facts.ts";
import { removalFate } from "../rows/fates.ts";
import { END, type RowHistory, standingEvent, valuesAt } from "../rows/history.ts";
import type { Pointer } from "../rows/keys.ts";
import { declaration, lacksDependent, rowNoun, rowsNoun } from "../wording.ts";

/** An own `destroy`, such as a soft delete's. */
export function ownDestroy(model: ModelInfo | undefined): Reason | undefined {
  const method = model?.methods.find(({ name }) => name === "destroy");
  return method && { text: `${model?.name} defines its own \`destroy\`, which left the row in place.`, at: method.at };
}

/** The parent's associations that reach the row by this key: its own, then those that go through them. */
function associationsTo({ catalog }: Facts, parentModel: ModelInfo | undefined, pointer: Pointer) {
  const direct = pointer.keys.flatMap(({ side, model, association }) =>
    side === "parent" && association && model && (!catalog.isSubclass(model) || catalog.isA(parentModel, model.name))
      ? [association]
      : [],
  );
  const throughs = (parentModel?.associations ?? []).filter(({ through }) =>
    direct.some(({ name }) => name === through),
  );
  return { direct, throughs };
}

/** Why an option that ran did not reach the row. */
function whyMissed({ catalog, end }: Facts, association: AssociationInfo, history: RowHistory): Reason {
  const { at, dependent, macro, foreignType } = association;
  const row = end.valuesOf(history) ?? {};
  const child = catalog.modelOf(history.table, row);
  const code = `\`${declaration(association)}\``;
  const because = (text: string): Reason => ({ text, at });
  const typed = foreignType ? catalog.model(String(row[foreignType])) : undefined;
  if (typed && catalog.isSubclass(typed)) {
    const base = catalog.baseModel(typed.table ?? "")?.name;
    return because(`\`${foreignType}\` names the subclass ${typed.name}, and ${code} looks only for ${base}.`);
  }
  const overridden = dependent?.startsWith("destroy") ? ownDestroy(child) : undefined;
  if (overridden && history.events.length > 0) return overridden;
  if (association.scoped) return because(`${code} has a scope, and reaches only the rows within it.`);
  if (overridden) return overridden;
  if (child?.defaultScope) return because(`The \`default_scope\` of ${child.name} hides rows from ${code}.`);
  if (dependent?.startsWith("restrict")) {
    const evidence = association.counterCache ? `the counter \`${association.counterCache}\`` : "what it had loaded";
    return because(`${code} went by ${evidence}, and saw no rows.`);
  }
  if (association.through) return because(`${code} removes only the join rows of the records that it loads.`);
  if (macro === "has_one") return because(`${code} reaches one row only: the one that it has loaded.`);
  if (dependent?.startsWith("destroy")) return because(`${code} destroys only the records that it has loaded.`);
  return because(`${code} did not find the row when it ran.`);
}

/** Why a row points at nothing. */
export function whyChildSurvived(facts: Facts, history: RowHistory, pointer: Pointer): Reason {
  const { catalog } = facts;
  const parent = facts.gone.find(pointer);
  const removal = parent && standingEvent(parent, END);
  const noun = rowNoun(catalog, pointer.table);
  const declaredAt = pointer.keys[0]?.association?.at;
  if (!parent || !removal) {
    return { text: `No ${noun} has the \`${pointer.column}\` that \`${pointer.from}\` holds.`, at: declaredAt };
  }
  if (valuesAt(history, removal.statement)?.[pointer.from] !== pointer.value) {
    return { text: `\`${pointer.from}\` was set after the ${noun} had gone.`, at: declaredAt };
  }

  const parentModel = catalog.modelOf(parent.table, facts.gone.valuesOf(parent) ?? {});
  const { direct, throughs } = associationsTo(facts, parentModel, pointer);
  const fate = removalFate(removal);
  const cleanUp =
    direct.find(({ dependent, joinTable }) => dependent || joinTable) ??
    throughs.find(
      ({ macro, dependent }) => macro === "has_many" && (dependent === "destroy" || dependent === "delete_all"),
    );
  if (cleanUp && fate === "destroyed") return whyMissed(facts, cleanUp, history);
  if (cleanUp) {
    const how = fate === "cascaded" ? "removed by the database" : "deleted without callbacks";
    const never = cleanUp.joinTable ? "never cleared its links" : "never ran";
    return { text: `The ${noun} was ${how}, so \`${declaration(cleanUp)}\` ${never}.`, at: cleanUp.at };
  }

  const plain = direct.find(({ scoped }) => !scoped) ?? direct[0];
  if (!plain) {
    const rows = rowsNoun(catalog, history.table);
    const text = `${parentModel?.name ?? parent.table} has no association to ${rows} by \`${pointer.from}\`, so nothing cleans them up.`;
    return { text, at: declaredAt ?? parentModel?.at };
  }
  const ignored = throughs.some(({ macro, dependent }) => macro === "has_one" && dependent);
  let more = fate === "destroyed" ? "" : ", and only `destroy` would run one";
  if (ignored) more = ", and `has_one :through` ignores its own";
  return { text: `${lacksDependent(plain)}${more}.`, at: plain.at };
}

/** Why a row lost its key and stayed. */
export function whyNullified(facts: Facts, history: RowHistory, column: string): Reason | undefined {
  const event = history.events.find(({ values, undoneBy }) => values?.[column] === null && undoneBy === undefined);
  if (event?.byDatabase) return { text: `The foreign key on \`${column}\` has \`on_delete: :nullify\`.` };
  const cause = facts.cause(facts.agentOf(event?.cause));
  const association = facts.catalog.association(cause?.association);
  if (!association || association.macro === "belongs_to") return undefined;
  const { dependent, at } = association;
  const code = `\`${declaration(association)}\``;
  if (dependent === "nullify") return { text: `${code} clears \`${column}\` and keeps the row.`, at };
  const text = dependent
    ? `This removal from ${code} only clears \`${column}\`.`
    : `${code} has no \`dependent:\` option, so a removal only clears \`${column}\`.`;
  return { text, at };
}
