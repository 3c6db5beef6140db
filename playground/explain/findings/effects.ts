/** What a record's `destroy` does beyond its own DELETE, which is what is lost when the row goes by SQL alone. */
import { columnOf, type Declared, type Link } from "../../scenario/infer/graph.ts";
import { rubyCall, symbol } from "../../scenario/infer/ruby-code.ts";
import type { CallbackInfo, ModelInfo, Outcome } from "../../scenario/result.ts";
import { failsWith, named, printed, type Survey } from "./check.ts";
import { actionOf, callbackLabel, destroyCallbacks, isDirect } from "./facts.ts";
import { type Actor, rowOf, type Stage } from "./stage.ts";
import { declarationOf } from "./staged-code.ts";

export interface Effect {
  /** For a sentence, after "skips". */
  label: string;
  /** Without it, a foreign key makes the deletion fail. */
  blocks: boolean;
  /** The class that has it, which may be a subclass. */
  model: ModelInfo;
  /** Gives the row this effect. What comes back says how its absence shows once the row has been deleted. */
  stage(stage: Stage, row: Actor): { sign: string; missed(outcome: Outcome): boolean };
}

/** Worst first. Upkeep of the parents at the end of `spared` does not count. */
export function effectsOf(survey: Survey, base: ModelInfo, spared: (Link | undefined)[]): Effect[] {
  const effects = survey.graph
    .family(base)
    .flatMap((model) => [
      ...model.associations.flatMap(
        (association) => dependentEffect(survey, { owner: model, association }, spared) ?? [],
      ),
      ...destroyCallbacks(model).map((callback) => callbackEffect(model, callback)),
      ...model.associations.flatMap(
        (association) => counterEffect(survey, { owner: model, association }, spared) ?? [],
      ),
    ]);
  const subject = (effect: Effect) =>
    effect.label.replace(`${effect.model.name}#`, "").replace(`\`${effect.model.name}\``, "");
  return effects
    .filter((effect, index) => effects.findIndex((each) => subject(each) === subject(effect)) === index)
    .sort((a, b) => Number(b.blocks) - Number(a.blocks));
}

export const listEffects = ([first, ...others]: Effect[]) =>
  `${first?.label}${others.length === 1 ? ` and ${others[0]?.label}` : others.length > 1 ? ` and ${others.length} more` : ""}`;

function dependentEffect({ graph }: Survey, declared: Declared, spared: (Link | undefined)[]): Effect | undefined {
  const { owner, association } = declared;
  const action = association.joinTable ? "deletes" : actionOf(association.dependent);
  const link = association.through ? undefined : graph.linkOf(declared);
  if (!action || !link || !graph.model(association.className)) return undefined;
  const upward = association.macro === "belongs_to";
  const byDatabase = link.constraint && !upward ? (actionOf(link.constraint.onDelete) ?? "refuses") : undefined;
  // The database does the same, or the rows are those that the deletion is removing anyway.
  if (byDatabase === action || (upward && spared.includes(link))) return undefined;
  if (byDatabase !== undefined && byDatabase !== "refuses") return undefined;
  const blocks = byDatabase === "refuses";
  return {
    label: `the ${association.joinTable ? "clean-up of" : `\`dependent: :${association.dependent}\` on`} ${named(declared)}`,
    blocks,
    model: owner,
    stage(stage, row) {
      const [left = row] = stage.populate(row, declared);
      const sign = `the \`${left.table}\` row ${isDirect(association) || association.joinTable ? "is left pointing at nothing" : "stays"}`;
      if (blocks)
        return {
          sign: "the foreign key raises `InvalidForeignKey`",
          missed: (outcome) => failsWith(outcome, "InvalidForeignKey"),
        };
      return { sign, missed: (outcome) => !rowOf(outcome, row) && rowOf(outcome, left) !== undefined };
    },
  };
}

function callbackEffect(model: ModelInfo, callback: CallbackInfo): Effect {
  const name = callback.name ?? callback.callback;
  return {
    label: `the ${callbackLabel(callback)} of \`${model.name}\``,
    blocks: false,
    model,
    stage(stage, row) {
      const macro = callback.kind === "around" ? "before_destroy" : callback.callback;
      const call = macro === "after_commit" ? "after_commit(on: :destroy)" : macro;
      stage.line(
        model,
        `# Stands in for the real ${callback.callback}.\n${call} { puts "${name.replace(/\W/g, "")} ran for #{id}" }`,
      );
      return {
        sign: "the callback prints nothing for it",
        missed: (outcome) => !rowOf(outcome, row) && !printed(outcome).includes(`for ${row.id}\n`),
      };
    },
  };
}

function counterEffect({ graph }: Survey, declared: Declared, spared: (Link | undefined)[]): Effect | undefined {
  const { owner, association } = declared;
  const target = graph.model(association.className);
  const column =
    association.macro === "belongs_to" ? columnOf(graph.table(target?.table), association.counterCache) : undefined;
  const link = graph.linkOf(declared);
  if (!column || !link || spared.includes(link)) return undefined;
  return {
    label: `the counter cache \`${target?.table}.${column.name}\``,
    blocks: false,
    model: owner,
    stage(stage, row) {
      const [parent = row] = stage.populate(row, declared);
      const option = rubyCall("", [], { counter_cache: symbol(column.name) });
      stage.column(parent.table, { ...column, default: 0 });
      stage.line(owner, `${declarationOf(declared)},${option}`, 0, association.name);
      return {
        sign: `\`${column.name}\` still counts it`,
        missed: (outcome) => !rowOf(outcome, row) && rowOf(outcome, parent)?.[column.name] === 1,
      };
    },
  };
}
