/** What each statement of a class has to do with deleting. */
import { singularize } from "../../active-record/inflector.ts";
import { type Member, wordsOf } from "../../scenario/infer/source/bodies.ts";
import { ASSOCIATION_MACROS, isMixin, namesDefinedBy, type Outline } from "../../scenario/infer/source/outline.ts";
import { constantsIn, isCall, isDeferred, optionsOf, textsOf } from "../../scenario/infer/source/syntax.ts";

/** What may happen to a class's records in a scenario. */
export type Event = "create" | "update" | "touch" | "destroy";

export const isAssociation = ({ kind, name }: Member) =>
  kind === "macro" && (ASSOCIATION_MACROS.has(name) || name === "delegated_type");

const SETTING =
  /^(?:(?:table_name(?:_prefix|_suffix)?|primary_key|abstract_class|inheritance_column|locking_column|lock_optimistically|belongs_to_required_by_default|record_timestamps|store_full_\w+|pluralize_table_names)=?|primary_abstract_class|default_scope|enum|sti_name|polymorphic_name|module_function|included|extended|prepended|inherited|after_initialize|after_find)$/;

/** It shapes every query or record of the class. */
export const isSetting = ({ kind, name }: Member) =>
  (kind === "macro" || kind === "class_method") && SETTING.test(name);

const EVENTS: [RegExp, Event[]][] = [
  [
    /^(?:before|around|after)_destroy(?:_commit)?$|^(?:destroy!?|delete|_?destroy_row|destroy_associations)$/,
    ["destroy"],
  ],
  [/^(?:after_commit|after_rollback|before_commit|readonly\?)$/, ["create", "update", "touch", "destroy"]],
  [/^(?:after_touch|touch)$/, ["touch"]],
  [/^after_update_commit$/, ["update", "touch"]],
  [/^after_save_commit$/, ["create", "update", "touch"]],
  [/^(?:before|around|after)_create(?:_commit)?$/, ["create"]],
  [/^(?:before|around|after)_update$/, ["update"]],
  [/^(?:before|around|after)_(?:validation|save)$|^save!?$/, ["create", "update"]],
];

/** The events at which Rails itself runs this callback or overriding method. */
export function eventsOf({ kind, name, node }: Member): Event[] {
  if (kind !== "macro" && kind !== "method") return [];
  const on = name === "after_commit" && isCall(node) ? optionsOf(node).get("on") : undefined;
  const actions = on ? textsOf([on]) : [];
  if (actions.length === 0) return EVENTS.find(([pattern]) => pattern.test(name))?.[1] ?? [];
  return actions.flatMap((action): Event[] =>
    action === "destroy" ? ["destroy"] : action === "update" ? ["update", "touch"] : ["create"],
  );
}

const NO_BEARING =
  /^(?:validate\w*|normalizes|encrypts|generates_token_for|has_secure_\w+|serialize|store\w*|typed_store|attribute|attr_readonly|accepts_nested_attributes_for|private\w*|public\w*|protected|require\w*|define_model_callbacks|delegate_missing_to|connects_to|\w+=)$/;

/** A gem's macro, one of the app's own, or a loop that declares things: it may do anything. */
export function isUnknown(member: Member): boolean {
  if (member.kind === "other")
    return [...wordsOf(member)].some(
      (word) => ASSOCIATION_MACROS.has(word) || /^\w+_(?:destroy|commit)$|^default_scope$/.test(word),
    );
  const known = isMixin(member) || isAssociation(member) || isSetting(member) || eventsOf(member).length > 0;
  return member.kind === "macro" && !known && namesDefinedBy(member).length === 0 && !NO_BEARING.test(member.name);
}

/** The words by which other code uses what the statement defines. */
export function answersTo(member: Member): string[] {
  const { kind, name, subjects } = member;
  const [subject = ""] = subjects;
  if (kind === "constant") return [name];
  if (kind === "macro" && name === "attribute") return [subject, `${subject}=`, `${subject}?`];
  if (!isAssociation(member)) return namesDefinedBy(member);
  const ids = `${singularize(subject)}_ids`;
  return [
    subject,
    `${subject}=`,
    ids,
    `${ids}=`,
    `build_${subject}`,
    `create_${subject}`,
    `create_${subject}!`,
    `reload_${subject}`,
  ];
}

/** Nearest first. The last may be a class from outside the app. */
export function ancestorsOf(outline: Outline, name: string): string[] {
  const ancestors: string[] = [];
  for (let next = outline.superclassOf(name); next && !ancestors.includes(next); next = outline.superclassOf(next)) {
    ancestors.push(next);
  }
  return ancestors;
}

/** The class from outside the app that a class finally inherits from; "" for a plain class or a module. */
function foreignAncestor(outline: Outline, name: string): string {
  const last = ancestorsOf(outline, name).at(-1) ?? "";
  return outline.bodiesOf(last).length > 0 && !outline.superclassOf(last) ? "" : last.replace(/^::/, "");
}

export const isModel = (outline: Outline, name: string) =>
  /^(?:ApplicationRecord|ActiveRecord::Base)$/.test(foreignAncestor(outline, name));

/** A class that inherits from a gem's, or from a part of Rails other than Active Record, is not. */
export const isLoadable = (outline: Outline, name: string) =>
  isModel(outline, name) ||
  /^(?:|(?:Standard|Runtime|Argument)Error|ActiveRecord::\w+Error)$/.test(foreignAncestor(outline, name));

/** The constants that a statement needs as its class loads. */
export const eagerConstants = ({ kind, node }: Member) =>
  kind === "method" || kind === "class_method"
    ? []
    : constantsIn(node, (each) => kind === "other" || !isDeferred(each));

/** The macro belongs to a gem, so its arguments are of no use here. */
export const isForeignMacro = (outline: Outline, member: Member) =>
  member.kind === "macro" &&
  isUnknown(member) &&
  !RAILS_MACRO.test(member.name) &&
  !outline.hasClassMethod(member.name);

const RAILS_MACRO =
  /^(?:(?:set|skip|reset)_callbacks?|(?:undef|remove)_method|\w*send|(?:class|instance)_(?:eval|exec))$/;
