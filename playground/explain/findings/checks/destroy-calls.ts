/** How the models' own code calls and redefines `destroy`. */
import * as prism from "@ruby/prism/src/nodes.js";
import { codeOf, type Member, placeOf, rangeOf, wordsOf } from "../../../scenario/infer/source/bodies.ts";
import { Receivers } from "../../../scenario/infer/source/receivers.ts";
import {
  argumentsOf,
  descendants,
  isCall,
  type Node,
  statementsOf,
  textOf,
} from "../../../scenario/infer/source/syntax.ts";
import type { ModelInfo } from "../../../scenario/result.ts";
import { eachModel, printed, type Survey, type Suspicion } from "../check.ts";
import { callbackCode, destroyCallbacks, isDirect, ownDestroy } from "../facts.ts";
import { find, rowOf, Stage } from "../stage.ts";

export const destroyOverridden = eachModel((model, survey) => {
  const method = ownDestroy(survey, model);
  if (!method) return [];
  return [
    {
      model: model.name,
      subject: "destroy",
      at: placeOf(method),
      check: "destroy-overridden",
      severity: "hint",
      message: `\`${model.name}\` overrides \`destroy\`, on which \`destroy!\`, \`destroy_all\` and every \`dependent: :destroy\` rely.`,
      fix: "Move the extra work into a `before_destroy` or `after_destroy`. Give a soft delete a name of its own.",
      guide: "callbacks",
    },
  ];
});

export const uncheckedDestroy = eachModel((model, survey) =>
  survey.outline
    .membersOf(model.name)
    .filter((member) => /method$/.test(member.kind) || /^(?:before|around|after)_/.test(member.name))
    .filter((member) => wordsOf(member).has("destroy"))
    .flatMap((member) => {
      const receivers = new Receivers(survey.graph, { model, many: member.kind === "class_method" });
      const ignored = ignoredValues(
        member,
        member.kind === "macro" || model.callbacks.some(({ name }) => name === member.name),
      );
      return descendants(member.node).flatMap((node) => {
        receivers.learn(node);
        const target = isCall(node) ? destroyed(node, receivers, ignored.has(node)) : undefined;
        return target ? unchecked(survey, model, member, node, target) : [];
      });
    }),
);

/** The model whose `destroy` this calls without looking at the result. */
function destroyed(call: prism.CallNode, receivers: Receivers, ignored: boolean): ModelInfo | undefined {
  const receiver = receivers.of(call.receiver);
  const passed = call.block instanceof prism.BlockArgumentNode ? textOf(call.block.expression ?? undefined) : undefined;
  if (passed === "destroy" && /each$/.test(call.name)) return receiver?.model;
  return ignored && call.name === "destroy" && argumentsOf(call).length === 0 && !receiver?.many
    ? receiver?.model
    : undefined;
}

/** The expressions whose values nothing takes. Rails takes none from a callback. */
function ignoredValues(member: Member, isCallback: boolean): Set<Node> {
  const ignored = new Set<Node>();
  const ignoreLast = (body: Node | null) => {
    for (const last of statementsOf(body).slice(-1)) ignored.add(last);
  };
  for (const node of descendants(member.node)) {
    if (node instanceof prism.StatementsNode) for (const each of node.body.slice(0, -1)) ignored.add(each);
    if (node instanceof prism.DefNode && isCallback) ignoreLast(node.body);
    if (isCall(node) && node.block instanceof prism.BlockNode && (node === member.node || /each$/.test(node.name)))
      ignoreLast(node.block.body);
    if (!ignored.has(node)) continue;
    if (node instanceof prism.IfNode || node instanceof prism.UnlessNode || node instanceof prism.ElseNode)
      ignoreLast(node.statements);
    if (node instanceof prism.IfNode && node.subsequent) ignored.add(node.subsequent);
    if (isCall(node) && node.name === "transaction" && node.block instanceof prism.BlockNode)
      ignoreLast(node.block.body);
  }
  return ignored;
}

function unchecked(survey: Survey, model: ModelInfo, member: Member, call: Node, target: ModelInfo): Suspicion {
  const restriction = target.associations.find((each) => each.dependent === "restrict_with_error" && isDirect(each));
  const aborts = destroyCallbacks(target).find(
    (callback) =>
      callback.kind === "before" &&
      callbackCode(survey, target, callback).some((node) => descendants(node).some((each) => textOf(each) === "abort")),
  );
  const reason = restriction
    ? `\`${target.name}#${restriction.name}\` can refuse`
    : aborts
      ? `a \`before_destroy\` of \`${target.name}\` can refuse`
      : undefined;
  const code = codeOf(member, call).replace(/\s+/g, " ");
  const suspicion: Suspicion = {
    model: model.name,
    subject: `${member.name}.${target.name}`,
    at: rangeOf(call, member.body.piece),
    check: "unchecked-destroy",
    severity: reason ? "warning" : "hint",
    message: `Nothing looks at the result of \`${code}\`${reason ? `, though ${reason}: the code then carries on as if the record were gone` : ""}.`,
    fix: "Call `destroy!`, which raises when a deletion is refused, or check the result.",
    guide: "refusing-a-deletion",
  };
  if (!reason) return suspicion;
  suspicion.trial = () => {
    const stage = new Stage(survey.graph);
    const record = stage.row(target);
    if (restriction) stage.populate(record, { owner: target, association: restriction });
    else
      stage.line(
        target,
        `# Stands in for ${aborts?.name ?? "the real callback"}, when it refuses.\nbefore_destroy { throw :abort }`,
      );
    return stage.trial(
      [`${find(record)}.destroy`, 'puts "carried on"'],
      "`destroy` is refused, nothing is raised, and the next line runs.",
      (outcome) => printed(outcome) === "carried on\n" && rowOf(outcome, record) !== undefined,
    );
  };
  return suspicion;
}
