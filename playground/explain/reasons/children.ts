import type { ModelInfo } from "../../scenario/result.ts";
import type { Fate, Reason } from "../explanation.ts";
import type { Facts } from "../facts.ts";
import { removalFate } from "../rows/fates.ts";
import { END, type RowHistory, standingEvent, valuesAt } from "../rows/history.ts";
import type { Pointer } from "../rows/keys.ts";
import { declaration, lacksDependent, rowNoun, rowsNoun } from "../wording.ts";
import { whyMissed } from "./missed.ts";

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
  return whyLeftBehind(facts, history, pointer, parentModel, removalFate(removal));
}

/** Why nothing removed a row ahead of the DELETE of its parent. `refused` is a bare DELETE that failed. */
export function whyLeftBehind(
  facts: Facts,
  history: RowHistory,
  pointer: Pointer,
  parentModel: ModelInfo | undefined,
  fate: Fate | "refused",
): Reason {
  const { catalog } = facts;
  const { direct, throughs } = associationsTo(facts, parentModel, pointer);
  const cleanUp =
    direct.find(({ dependent, joinTable }) => dependent || joinTable) ??
    throughs.find(
      ({ macro, dependent }) => macro === "has_many" && (dependent === "destroy" || dependent === "delete_all"),
    );
  if (cleanUp?.dependent === "destroy_async" && fate === "destroyed" && !facts.gone.find(pointer)) {
    return { text: `\`${declaration(cleanUp)}\` waits until after that DELETE.`, at: cleanUp.at };
  }
  if (cleanUp && fate === "destroyed") return whyMissed(facts, cleanUp, history);
  if (cleanUp) {
    const removed = fate === "cascaded" ? "removed by the database" : "deleted without callbacks";
    const how =
      fate === "refused"
        ? "That DELETE came without callbacks"
        : `The ${rowNoun(catalog, pointer.table)} was ${removed}`;
    const never = cleanUp.joinTable ? "never cleared its links" : "never ran";
    return { text: `${how}, so \`${declaration(cleanUp)}\` ${never}.`, at: cleanUp.at };
  }

  const plain = direct.find(({ scoped }) => !scoped) ?? direct[0];
  if (!plain) {
    const rows = rowsNoun(catalog, history.table);
    const text = `${parentModel?.name ?? pointer.table} has no association to ${rows} by \`${pointer.from}\`, so nothing cleans them up.`;
    return { text, at: pointer.keys[0]?.association?.at ?? parentModel?.at };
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
