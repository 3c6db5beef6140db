import * as prism from "@ruby/prism/src/nodes.js";
import { singularize } from "../../../active-record/inflector.ts";
import type { Declared } from "../../../scenario/infer/graph.ts";
import { codeOf, type Member, placeOf } from "../../../scenario/infer/source/bodies.ts";
import { callsIn, isCall, isOnSelf, type Node, optionsOf, textsOf } from "../../../scenario/infer/source/syntax.ts";
import type { CallbackInfo, ModelInfo } from "../../../scenario/result.ts";
import { eachModel, printed, type Survey, type Suspicion } from "../check.ts";
import { associationOf, callbackCode, callbackLabel, canRefuse, isWritableThrough } from "../facts.ts";
import { find, rowOf, Stage } from "../stage.ts";

/** Against NOT NULL or on a read-only `through:`, the option fails before any later callback runs. */
function isEmptied({ graph }: Survey, declared: Declared): boolean {
  const { macro, dependent } = declared.association;
  if (declared.association.through && !isWritableThrough({ graph }, declared)) return false;
  const nullifies = dependent === "nullify" && graph.linkOf(declared)?.column.nullable !== false;
  return macro === "has_many" && (nullifies || dependent === "destroy" || dependent === "delete_all");
}

export const guardAfterDependent = eachModel((model, survey) => {
  const chain = model.callbacks.filter(({ event, kind }) => event === "destroy" && kind === "before");
  return chain.flatMap((callback, index) => {
    if (callback.callback === "dependent") return [];
    const earlier = chain
      .slice(0, index)
      .flatMap((each) => (each.callback === "dependent" && associationOf(model, each.name)) || []);
    if (earlier.length === 0) return [];
    const code = callbackCode(survey, model, callback);
    for (const emptied of earlier.filter((each) => isEmptied(survey, each))) {
      const read = readersOf(emptied).find(({ association }) => reads(code, association.name));
      if (read) return lateCallback(survey, callback, emptied, read, canRefuse(code));
    }
    return [];
  });
});

/** The association, and those that go through it: all are empty once its rows have gone. */
function readersOf(emptied: Declared): Declared[] {
  const { owner, association } = emptied;
  const onward = owner.associations.filter((each) => each.through === association.name && !each.problem);
  return [emptied, ...onward.flatMap((each) => readersOf({ owner, association: each }))];
}

/** On `self`, or on the record that a callback's block is given. */
function reads(code: Node[], association: string): boolean {
  const names = [association, `${singularize(association)}_ids`];
  return code.some((root) =>
    callsIn(root).some(
      (call) =>
        names.includes(call.name) &&
        (isOnSelf(call) || (!(root instanceof prism.DefNode) && call.receiver instanceof prism.LocalVariableReadNode)),
    ),
  );
}

function lateCallback(
  { graph }: Survey,
  callback: CallbackInfo,
  emptied: Declared,
  read: Declared,
  guards: boolean,
): Suspicion {
  const { owner: model, association } = emptied;
  const { name } = read.association;
  return {
    model: model.name,
    subject: callback.name ?? name,
    at: callback.at,
    check: "guard-after-dependent",
    severity: guards ? "error" : "warning",
    message: `The ${callbackLabel(callback)} of \`${model.name}\` reads \`${name}\`, but runs after \`has_many :${association.name}, dependent: :${association.dependent}\` has emptied it${guards ? ", so the guard lets the deletion through" : ""}.`,
    fix: `Add \`prepend: true\` to the callback, or move it above \`has_many :${association.name}\`.`,
    guide: "callbacks",
    trial() {
      const stage = new Stage(graph);
      const owner = stage.row(model);
      stage.declare(emptied);
      stage.populate(owner, read);
      const body = [
        `puts "sees #{Array(${name}).size} of ${name}"`,
        ...(guards ? [`throw :abort if ${name}.present?`] : []),
      ];
      stage.line(
        model,
        `# Stands in for ${callback.name ?? "the real callback"}, in the same place.\nbefore_destroy do\n  ${body.join("\n  ")}\nend`,
      );
      return stage.trial(
        [`${find(owner)}.destroy`],
        `The callback finds \`${name}\` empty though there was one${guards ? ", and the record is destroyed" : ""}.`,
        (outcome) => printed(outcome).startsWith("sees 0") && !rowOf(outcome, owner),
      );
    },
  };
}

const ACTIONS = ["create", "update", "destroy"];

function actionsOf({ name, node }: Member): string[] {
  const short = /^after_(\w+)_commit$/.exec(name)?.[1];
  const on = isCall(node) ? optionsOf(node).get("on") : undefined;
  return short === "save" ? ["create", "update"] : short ? [short] : on ? textsOf([on]) : ACTIONS;
}

/** Rails keeps one `after_commit` entry for each method name, whichever short form declared it. */
export const commitCallbackReplaced = eachModel((model, survey) => {
  const declarations = survey.outline.macros(model.name, /^after_(?:(?:create|update|destroy|save)_)?commit$/);
  return declarations.flatMap((first, index) =>
    first.subjects.flatMap((method) => {
      const last = declarations.slice(index + 1).findLast(({ subjects }) => subjects.includes(method));
      const lost = last ? actionsOf(first).filter((action) => !actionsOf(last).includes(action)) : [];
      return last && lost.length > 0 ? replacedCallback(survey, model, method, [first, last], lost) : [];
    }),
  );
});

function replacedCallback(
  { graph }: Survey,
  model: ModelInfo,
  method: string,
  pair: [Member, Member],
  lost: string[],
): Suspicion {
  const [first, last] = pair;
  const wanted = ACTIONS.filter((action) => pair.flatMap(actionsOf).includes(action));
  return {
    model: model.name,
    subject: `${method}.${lost.join(".")}`,
    at: placeOf(first),
    check: "commit-callback-replaced",
    severity: "warning",
    message: `\`${first.name} :${method}\` never runs on ${lost.join(" or ")}: the later \`${last.name} :${method}\` of \`${model.name}\` replaces it.`,
    fix: `Declare it once: \`after_commit :${method}, on: [${wanted.map((action) => `:${action}`).join(", ")}]\`.`,
    guide: "callbacks",
    trial() {
      const stage = new Stage(graph);
      for (const member of pair) {
        const on = isCall(member.node) ? optionsOf(member.node).get("on") : undefined;
        stage.line(model, `${member.name} :${method}${on ? `, on: ${codeOf(member, on)}` : ""}`);
      }
      stage.line(model, `def ${method} = puts("  ${method} ran")`);
      stage.column(model.table ?? "", { name: "note", sqlType: "varchar", nullable: true, default: null });
      const steps = [`record = ${model.name}.create!`, 'record.update!(note: "changed")', "record.destroy"];
      return stage.trial(
        steps.flatMap((step, index) => [`puts "${ACTIONS[index]}:"`, step]),
        `Nothing is printed on ${lost.join(" or ")}.`,
        (outcome) => outcome.error === null && lost.every((action) => !printed(outcome).includes(`${action}:\n  `)),
      );
    },
  };
}
