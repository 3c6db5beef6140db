/** Children that nothing removes when their parent is destroyed. */
import type { Declared, Link } from "../../../scenario/infer/graph.ts";
import { isCall, optionsOf } from "../../../scenario/infer/source/syntax.ts";
import type { ModelInfo } from "../../../scenario/result.ts";
import { about, type Check, failsWith, named, type Survey, type Suspicion } from "../check.ts";
import { detourTo, handlersOf, handlesInCode, isDirect, isFiltered } from "../facts.ts";
import { find, rowOf, Stage } from "../stage.ts";
import { keyName } from "./foreign-keys.ts";

export const unhandledChildren: Check = (survey) =>
  survey.graph.tables.flatMap((table) =>
    survey.graph.linksTo(table.name).flatMap((link) => {
      const associations = link.downward.filter(
        ({ owner, association }) => owner.table === table.name && isDirect(association),
      );
      const declared = associations.find((each) => !isFiltered(survey, each)) ?? associations[0];
      const target = link.targets.find((each) => each.table === table);
      const parent = declared?.owner ?? target?.model ?? survey.graph.modelsOn(table.name)[0];
      if (!parent) return [];
      const isHandled = (model: ModelInfo) =>
        handlersOf(survey, model, link).length > 0 || handlesInCode(survey, model, link);
      if ((declared ? [parent] : survey.graph.family(parent)).some(isHandled)) return [];
      if (link.constraint) return blockedDestroy(survey, parent, link, declared) ?? [];
      return declared && !saysDependentNil(survey, declared) ? orphans(survey, declared, link) : [];
    }),
  );

function saysDependentNil({ outline }: Survey, { owner, association }: Declared): boolean {
  const call = outline.memberAt(owner.name, association.at)?.node;
  return isCall(call) && optionsOf(call).has("dependent");
}

function stageChild(survey: Survey, parent: ModelInfo, link: Link, declared: Declared | undefined) {
  const stage = new Stage(survey.graph);
  const owner = stage.row(parent);
  const [child = stage.point(stage.row(survey.graph.modelsOn(link.table.name)[0], [], link.table.name), link, owner)] =
    declared ? stage.populate(owner, declared) : [];
  return { stage, owner, child };
}

function blockedDestroy(
  survey: Survey,
  parent: ModelInfo,
  link: Link,
  declared: Declared | undefined,
): Suspicion | undefined {
  const impossibleNull = link.constraint?.onDelete === "nullify" && !link.column.nullable;
  if (link.constraint?.onDelete && !impossibleNull) return undefined;
  const error = impossibleNull ? "NotNullViolation" : "InvalidForeignKey";
  const detour = detourTo(survey, parent, link);
  const cause = impossibleNull
    ? `${keyName(link)} is NOT NULL, yet has \`on_delete: :nullify\``
    : `${keyName(link)} has a foreign key, and ${declared ? `${named(declared)} has no` : `no association of \`${parent.name}\` covers it with`} \`dependent:\``;
  const change = declared
    ? `Give \`${declared.association.macro} :${declared.association.name}\` a`
    : "Add a `has_many` for it with a";
  return {
    model: parent.name,
    subject: `${link.table.name}.${link.column.name}`,
    at: (declared ?? link.upward[0])?.association.at ?? parent.at,
    check: impossibleNull ? "nullify-not-null" : "foreign-key-blocks-destroy",
    severity: detour ? "warning" : "error",
    message: `\`${parent.name}#destroy\` raises \`${error}\` if the record has \`${link.table.name}\` rows${detour ? ` that the cascade through \`${detour}\` does not take` : ""}: ${cause}.`,
    fix: `${change} \`dependent:\` (\`:destroy\`, ${link.column.nullable ? "`:nullify`, " : ""}or \`:restrict_with_error\` to refuse politely), or give the foreign key \`on_delete: :cascade\`.`,
    guide: "foreign-keys-and-orphans",
    trial() {
      const { stage, owner } = stageChild(survey, parent, link, declared);
      return stage.trial(
        [`${find(owner)}.destroy`],
        `One \`${link.table.name}\` row is enough to make \`destroy\` raise \`${error}\`.`,
        (outcome) => failsWith(outcome, error),
      );
    },
  };
}

function orphans(survey: Survey, declared: Declared, link: Link): Suspicion {
  const detour = detourTo(survey, declared.owner, link);
  return {
    ...about(declared),
    check: "missing-dependent",
    // A child that takes its parent along is the real owner of the two, as with `delegated_type`.
    severity: detour || link.upward.some(({ association }) => association.dependent) ? "hint" : "warning",
    message: `${named(declared)} has no \`dependent:\`, so destroying the owner leaves ${keyName(link)} pointing at nothing${detour ? `, in any row that the cascade through \`${detour}\` does not take` : ""}${survey.schemaInferred ? ", unless a foreign key refuses or cascades" : ""}.`,
    fix: `Add \`dependent: :destroy\`${link.column.nullable ? ", `:nullify`" : ""} or \`:restrict_with_error\`. \`dependent: nil\` says that orphans are meant.`,
    guide: "foreign-keys-and-orphans",
    trial() {
      const { stage, owner, child } = stageChild(survey, declared.owner, link, declared);
      return stage.trial(
        [`${find(owner)}.destroy`],
        `The owner goes, and its \`${link.table.name}\` row stays behind as an orphan.`,
        (outcome) => !rowOf(outcome, owner) && rowOf(outcome, child)?.[link.column.name] === owner.id,
      );
    },
  };
}
