/** Associations that are declared twice, or that cannot work as declared. */
import { singularize } from "../../../active-record/inflector.ts";
import { type Member, placeOf } from "../../../scenario/infer/source/bodies.ts";
import { ASSOCIATION_MACROS } from "../../../scenario/infer/source/outline.ts";
import { isCall, optionsOf, textOf } from "../../../scenario/infer/source/syntax.ts";
import type { ModelInfo } from "../../../scenario/result.ts";
import { about, eachAssociation, eachModel, named, type Survey, type Suspicion } from "../check.ts";
import { actionOf, associationOf, hasUnseenBehaviour, isDirect, stepsOf } from "../facts.ts";
import { find, rowOf, Stage } from "../stage.ts";
import { declarationOf } from "../staged-code.ts";

export const brokenThrough = eachAssociation((declared, survey) => {
  const { owner, association } = declared;
  if (!association.through || !association.problem) return undefined;
  const { join, source } = stepsOf(survey, declared);
  const holder = join ? survey.graph.model(join.association.className) : owner;
  const outOfOrder = join && owner.associations.indexOf(join.association) > owner.associations.indexOf(association);
  // What is missing may be a class or an association that a gem supplies.
  if (!holder || (!outOfOrder && (source || join?.association.problem || hasUnseenBehaviour(survey, holder))))
    return undefined;
  const fix = outOfOrder
    ? `Declare \`${association.through}\` above it.`
    : join
      ? `Add the association to \`${holder.name}\`, or name the right one with \`source:\`.`
      : `Declare \`${association.through}\`, or correct \`through:\`.`;
  return {
    ...about(declared),
    check: "broken-through",
    severity: "error",
    message: `${named(declared)} raises whenever it is used${association.dependent ? ", and so does every `destroy`" : ""}: ${association.problem}`,
    fix,
    guide: "has-many-through",
    trial() {
      const stage = new Stage(survey.graph);
      stage.declare(declared);
      // Rails also refuses a source that could be either of two.
      for (const name of join ? [association.name, singularize(association.name)] : []) {
        const candidate = associationOf(holder, name);
        if (candidate) stage.declare(candidate);
      }
      return stage.trial(
        [`${find(stage.row(owner))}.${association.name}.present?`],
        "Merely reading the association raises.",
        ({ error }) => error?.phase === "run" && /^ActiveRecord::\w+Through|^SystemStackError$/.test(error.class),
      );
    },
  };
});

/** A subclass may well declare an inherited association anew. */
export const duplicateAssociation = eachModel((model, survey) => {
  const inherited = new Set(survey.outline.membersOf(survey.outline.superclassOf(model.name) ?? ""));
  const own = survey.outline
    .membersOf(model.name)
    .filter((member) => member.kind === "macro" && ASSOCIATION_MACROS.has(member.name) && !inherited.has(member));
  const last = new Map(own.map((member) => [member.subjects[0], member]));
  return own.flatMap(
    (member) =>
      (member.subjects[0] && last.get(member.subjects[0]) !== member && overridden(survey, model, member)) || [],
  );
});

function overridden({ graph }: Survey, model: ModelInfo, first: Member): Suspicion | undefined {
  const declared = associationOf(model, first.subjects[0]);
  if (!declared) return undefined;
  const { association } = declared;
  const dependent = isCall(first.node) ? textOf(optionsOf(first.node).get("dependent")) : undefined;
  const removes = (option: string | undefined) => actionOf(option) === "deletes";
  const matters =
    dependent !== undefined &&
    removes(dependent) !== removes(association.dependent) &&
    isDirect(association) &&
    graph.linkOf(declared);
  const suspicion: Suspicion = {
    ...about(declared),
    at: placeOf(first),
    check: "duplicate-association",
    severity: matters ? "warning" : "hint",
    message: `${named(declared)} is declared again further down, and only the last declaration's options count${matters ? `: this \`dependent: :${dependent}\` is lost` : ""}.`,
    fix: "Keep one declaration, with all the options.",
    guide: "dependent",
  };
  if (!matters) return suspicion;
  suspicion.trial = () => {
    const stage = new Stage(graph);
    stage.line(model, declarationOf({ owner: model, association: { ...association, dependent } }), -1);
    const owner = stage.row(model);
    const [child = owner] = stage.populate(owner, declared);
    return stage.trial(
      [`${find(owner)}.destroy`],
      `The \`${child.table}\` row ${removes(dependent) ? "stays" : "is deleted"}, in spite of \`dependent: :${dependent}\`.`,
      (outcome) =>
        (outcome.error?.phase ?? "run") === "run" && (rowOf(outcome, child) !== undefined) === removes(dependent),
    );
  };
  return suspicion;
}
