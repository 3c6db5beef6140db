/** Questions about models that several checks ask. */
import type { Declared, Link } from "../../scenario/infer/graph.ts";
import { type Member, wordsOf } from "../../scenario/infer/source/bodies.ts";
import { associationScope, scopeCalls } from "../../scenario/infer/source/conditions.ts";
import { isMixin, mixinsOf } from "../../scenario/infer/source/outline.ts";
import {
  argumentsOf,
  callsIn,
  isCall,
  type Node,
  optionsOf,
  textOf,
  wordsIn,
} from "../../scenario/infer/source/syntax.ts";
import type { AssociationInfo, CallbackInfo, ModelInfo } from "../../scenario/result.ts";
import type { Survey } from "./check.ts";

/** What an option does to the child rows. */
export type Action = "deletes" | "nullifies" | "refuses";

export function actionOf(option: string | null | undefined): Action | undefined {
  if (!option) return undefined;
  return option === "nullify" ? "nullifies" : option.startsWith("restrict") ? "refuses" : "deletes";
}

export const isDirect = ({ macro, through }: AssociationInfo) =>
  !through && (macro === "has_many" || macro === "has_one");

export const associationOf = (model: ModelInfo | undefined, name: string | undefined): Declared | undefined => {
  const association = model?.associations.find((each) => each.name === name);
  return model && association && { owner: model, association };
};

/** The two steps of a `through:`, as far as they exist. */
export function stepsOf({ graph }: Pick<Survey, "graph">, { owner, association }: Declared) {
  const join = associationOf(owner, association.through);
  return { join, source: associationOf(graph.model(join?.association.className), association.source) };
}

/** The only kind of `through:` whose join rows Rails removes. On a `has_one`, it ignores `dependent:`. */
export function isWritableThrough(survey: Pick<Survey, "graph">, declared: Declared): boolean {
  const { join, source } = stepsOf(survey, declared);
  const { macro, problem } = declared.association;
  return (
    macro === "has_many" &&
    !problem &&
    join !== undefined &&
    isDirect(join.association) &&
    source?.association.macro === "belongs_to"
  );
}

/** The key by which an association, or the first step of a `through:`, reaches its rows. */
export function firstLink(survey: Survey, declared: Declared): Link | undefined {
  const { join } = stepsOf(survey, declared);
  return survey.graph.linkOf(join ?? declared);
}

/** The reader's callbacks that run when a record is destroyed. */
export const destroyCallbacks = (model: ModelInfo): CallbackInfo[] =>
  model.callbacks.filter(
    ({ callback, event, on }) =>
      callback !== "dependent" && (event === "destroy" || (event === "commit" && (on?.includes("destroy") ?? true))),
  );

export const callbackLabel = ({ callback, name }: CallbackInfo) =>
  name ? `\`${callback} :${name}\`` : `\`${callback}\` block`;

/** The code that a callback runs: its own, its conditions', and that of the model's methods which they use. */
export function callbackCode({ outline }: Survey, model: ModelInfo, callback: CallbackInfo): Node[] {
  const call = outline.memberAt(model.name, callback.at)?.node;
  const conditions = isCall(call) ? ["if", "unless"].flatMap((key) => optionsOf(call).get(key) ?? []) : [];
  const own = callback.name || !call ? conditions : [call];
  const words = [...(callback.name ? [callback.name] : []), ...own.flatMap((node) => [...wordsIn(node)])];
  return [
    ...own,
    ...outline.reachedFrom(model.name, words).flatMap(({ kind, node }) => (kind === "method" ? node : [])),
  ];
}

export const canRefuse = (code: Node[]) =>
  code
    .flatMap(callsIn)
    .some((call) => call.name === "raise" || (call.name === "throw" && textOf(argumentsOf(call)[0]) === "abort"));

export const ownDestroy = ({ outline }: Survey, model: ModelInfo): Member | undefined =>
  outline.membersOf(model.name).findLast(({ kind, name }) => kind === "method" && name === "destroy");

/** Whether the parent's own code may deal with these children, in a callback or by never really deleting. */
export function handlesInCode(survey: Survey, parent: ModelInfo, link: Link): boolean {
  if (
    ownDestroy(survey, parent) ||
    survey.outline.macros(parent.name, /paranoid|ancestry|nested_set|closure_tree|acts_as_tree/).length > 0
  )
    return true;
  const code = destroyCallbacks(parent).flatMap((callback) => callbackCode(survey, parent, callback));
  const classes = survey.graph.modelsOn(link.table.name).map((model) => model.name.replace(/.*::/, ""));
  const names = [link.table.name, ...link.downward.map(({ association }) => association.name)];
  return code.some((node) => {
    const words = wordsIn(node);
    const onClass = callsIn(node).some(
      ({ receiver }) => receiver && "name" in receiver && classes.includes(String(receiver.name)),
    );
    return onClass || names.some((name) => words.has(name));
  });
}

/** The parent's associations that act on these children when it is destroyed. */
export function handlersOf(survey: Survey, parent: ModelInfo, link: Link): Declared[] {
  return parent.associations
    .map((association) => ({ owner: parent, association }))
    .filter(({ association }) => association.macro !== "belongs_to" && (association.dependent || association.joinTable))
    .filter((declared) => !declared.association.through || isWritableThrough(survey, declared))
    .filter((declared) => firstLink(survey, declared) === link);
}

const DEEPEST_DETOUR = 3;

/** The parent's association by which a cascade reaches the same table. It may well take all these rows. */
export function detourTo(
  survey: Survey,
  parent: ModelInfo,
  link: Link,
  by: Action[] = ["deletes"],
): string | undefined {
  const onward = (model: ModelInfo) =>
    model.associations.flatMap((association) => {
      const step = association.macro === "belongs_to" ? undefined : firstLink(survey, { owner: model, association });
      const takes =
        by.some((action) => action === actionOf(association.dependent)) || step?.constraint?.onDelete === "cascade";
      return step && step !== link && takes ? { name: association.name, table: step.table.name } : [];
    });
  const reaches = (table: string, depth: number): boolean =>
    table === link.table.name ||
    (depth < DEEPEST_DETOUR &&
      survey.graph
        .modelsOn(table)
        .slice(0, 1)
        .flatMap(onward)
        .some((step) => reaches(step.table, depth + 1)));
  return onward(parent).find(({ table }) => reaches(table, 1))?.name;
}

const FILTERS = /^(?:where|not|rewhere|none|missing|associated|having|merge)$/;

/** Whether a scope leaves rows out, as against merely ordering or preloading them. */
export function filters({ outline }: Survey, model: ModelInfo, scope: Node | undefined): boolean {
  const labels = Object.values(model.enums).flatMap(Object.keys);
  const ofEnum = (name: string) => labels.some((label) => `_${name}_`.includes(`_${label}_`));
  return (
    scope !== undefined && scopeCalls(outline, model, scope).some(({ name }) => FILTERS.test(name) || ofEnum(name))
  );
}

export function isFiltered(survey: Survey, { association }: Declared): boolean {
  const target = survey.graph.model(association.className);
  return target !== undefined && filters(survey, target, associationScope(survey.outline, association));
}

const HARMLESS_MACRO =
  /^(?:belongs_to|has_(?:many|one|and_belongs_to_many|secure_\w+)|validate\w*|scope|default_scope|enum|attr\w+|[cm]attr_\w+|class_attribute|delegate\w*|alias\w+|private\w*|protected|public|serialize|store\w*|normalizes|encrypts|generates_token_for|accepts_nested_attributes_for|primary_abstract_class|(?:before|around|after)_(?:validation|save|create|update|touch|destroy|rollback|(?:\w+_)?commit)|\w+=)$/;

/** Whether a gem or a macro may have given the model behaviour that cannot be seen here. */
export function hasUnseenBehaviour({ outline }: Survey, model: ModelInfo): boolean {
  return outline.membersOf(model.name).some((member) => {
    if (isMixin(member))
      return mixinsOf(member).some(
        (name) => !/^(?:::)?Active(?:Support|Model)::/.test(name) && !outline.resolve(name, member.body),
      );
    return member.kind === "macro"
      ? !HARMLESS_MACRO.test(member.name)
      : member.kind === "other" && wordsOf(member).size > 2;
  });
}
