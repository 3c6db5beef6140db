/** Rows that go without their callbacks, and callbacks that are run for nothing. */
import { singularize } from "../../../active-record/inflector.ts";
import { columnOf, type Declared } from "../../../scenario/infer/graph.ts";
import type { ModelInfo } from "../../../scenario/result.ts";
import { about, eachAssociation, named } from "../check.ts";
import { effectsOf, listEffects } from "../effects.ts";
import {
  destroyCallbacks,
  handlersOf,
  hasUnseenBehaviour,
  isFiltered,
  isWritableThrough,
  ownDestroy,
  stepsOf,
} from "../facts.ts";
import { find, Stage } from "../stage.ts";

/** Makes the staged row one of the subclass that has the effect. */
function populateAs(stage: Stage, model: ModelInfo, declared: Declared) {
  const owner = stage.row(declared.owner);
  const [row = owner] = stage.populate(owner, declared);
  stage.recast(row, model);
  return { owner, row };
}

export const deleteSkipsCallbacks = eachAssociation((declared, survey) => {
  const { association } = declared;
  if (association.dependent !== "delete_all" && association.dependent !== "delete") return undefined;
  const { join } = stepsOf(survey, declared);
  const direct = join ?? declared;
  const [target, link] = [survey.graph.model(direct.association.className), survey.graph.linkOf(direct)];
  if (!target || !link || association.problem || (join && !isWritableThrough(survey, declared))) return undefined;
  const [first] = association.macro === "belongs_to" ? [] : handlersOf(survey, declared.owner, link);
  if (first && first.association !== association && !isFiltered(survey, first)) return undefined;
  const source = join && stepsOf(survey, declared).source;
  const effects = effectsOf(survey, target, [link, source && survey.graph.linkOf(source)]).filter(
    // The record that is being destroyed is no orphan of the parent that it deletes.
    (effect) => association.macro !== "belongs_to" || !link.downward.some((each) => effect.label.endsWith(named(each))),
  );
  const [worst] = effects;
  if (!worst) return undefined;
  return {
    ...about(declared),
    check: "delete-skips-callbacks",
    severity: worst.blocks ? "error" : "warning",
    message: `\`dependent: :${association.dependent}\` on ${named(declared)} skips ${listEffects(effects)}.${worst.blocks ? " A foreign key then makes the deletion fail." : ""}`,
    fix: "Use `dependent: :destroy`, or do that work in the owner or with `on_delete: :cascade`.",
    guide: "dependent",
    trial() {
      const stage = new Stage(survey.graph);
      const { owner, row } = populateAs(stage, worst.model, declared);
      const { sign, missed } = worst.stage(stage, row);
      return stage.trial(
        [`${find(owner)}.destroy`],
        `The \`${row.table}\` row is deleted by SQL alone, so ${sign}.`,
        missed,
      );
    },
  };
});

export const idsSkipsJoinCallbacks = eachAssociation((declared, survey) => {
  const { association } = declared;
  const { join, source } = stepsOf(survey, declared);
  if (/^(?:destroy|nullify)$/.test(association.dependent ?? "") || !isWritableThrough(survey, declared))
    return undefined;
  if (!join || !source || survey.graph.linkOf(join) === survey.graph.linkOf(source)) return undefined;
  if (isFiltered(survey, declared)) return undefined;
  const effects = effectsOf(survey, source.owner, [survey.graph.linkOf(join), survey.graph.linkOf(source)]);
  const [worst] = effects;
  if (!worst) return undefined;
  const writer = `${singularize(association.name)}_ids`;
  return {
    ...about(declared),
    check: "ids-skips-join-callbacks",
    severity: "warning",
    message: `Assigning \`${writer}=\` or \`${association.name}=\` on \`${declared.owner.name}\` deletes \`${source.owner.table}\` rows by SQL alone, which skips ${listEffects(effects)}.`,
    fix: `If the app assigns to it, add \`dependent: :destroy\` to \`has_many :${association.name}\`. That destroys the join rows, and never the far records.`,
    guide: "ids-and-assignment",
    trial() {
      const stage = new Stage(survey.graph);
      const { owner, row } = populateAs(stage, worst.model, declared);
      const { sign, missed } = worst.stage(stage, row);
      return stage.trial(
        [`${find(owner)}.${writer} = []`],
        `The \`${row.table}\` row is deleted by SQL alone, so ${sign}.`,
        missed,
      );
    },
  };
});

export const destroyCouldDelete = eachAssociation((declared, survey) => {
  const { association } = declared;
  const [target, link] = [survey.graph.model(association.className), survey.graph.linkOf(declared)];
  if (association.macro !== "has_many" || association.through || association.dependent !== "destroy") return undefined;
  if (!target || !link || association.hooks.length > 0 || columnOf(link.table, "lock_version")) return undefined;
  const doesMore = (model: ModelInfo) =>
    destroyCallbacks(model).length > 0 ||
    model.callbacks.some(({ event }) => event === "rollback") ||
    model.associations.some(
      (each) => each.dependent || each.joinTable || (each.macro === "belongs_to" && (each.touch || each.counterCache)),
    ) ||
    survey.outline.defines(model.name, "readonly?") ||
    ownDestroy(survey, model) ||
    hasUnseenBehaviour(survey, model);
  if (survey.graph.family(target).some(doesMore)) return undefined;
  return {
    ...about(declared),
    check: "destroy-could-delete",
    severity: "hint",
    message: `${named(declared)} loads and deletes its rows one by one, though \`${target.name}\` has no callback or dependent to run.`,
    fix: "`dependent: :delete_all` removes the same rows in one statement. Keep `:destroy` if callbacks may come.",
    guide: "large-cascades",
    trial() {
      const stage = new Stage(survey.graph);
      const owner = stage.row(declared.owner);
      for (let count = 0; count < 3; count++) stage.populate(owner, declared);
      const deletion = `DELETE FROM "${link.table.name}"`;
      return stage.trial(
        [`${find(owner)}.destroy`],
        `Three \`${link.table.name}\` rows take a SELECT and three DELETE statements.`,
        ({ log }) => log.filter((entry) => "sql" in entry && entry.sql.startsWith(deletion)).length >= 3,
      );
    },
  };
});
