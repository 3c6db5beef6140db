/** What the operation bar chooses, and the Ruby that it stands for. The Ruby is the bar's only state. */
import { demodulize, singularize, underscore } from "../../active-record/inflector.ts";
import type { AssociationInfo, ModelInfo } from "../../scenario/result.ts";

export type Id = string | number;

export const RECORD_VERBS = ["destroy", "delete"] as const;
export const COLLECTION_VERBS = ["delete", "destroy", "setIds", "delete_all", "destroy_all", "clear"] as const;
export const SINGULAR_VERBS = ["destroy", "delete", "unset"] as const;

export type Verb = (typeof COLLECTION_VERBS | typeof SINGULAR_VERBS)[number];

export interface Operation {
  model: ModelInfo;
  id: Id;
  /** Null to act on the record itself. */
  association: AssociationInfo | null;
  verb: Verb;
  /** The ticked records, for the verbs that take some. */
  ids: Id[];
}

/** Names that cannot be a local variable, or that would hide something that `run` needs. */
const RESERVED =
  /^(alias|begin|break|case|class|def|do|else|end|ensure|for|if|in|module|next|nil|not|or|and|redo|rescue|retry|return|self|super|then|true|false|undef|unless|until|when|while|yield|params)$/;

export function isCollection({ macro }: AssociationInfo): boolean {
  return macro === "has_many" || macro === "has_and_belongs_to_many";
}

export function verbsFor(association: AssociationInfo | null): readonly Verb[] {
  if (!association) return RECORD_VERBS;
  return isCollection(association) ? COLLECTION_VERBS : SINGULAR_VERBS;
}

export function takesRecords({ association, verb }: Pick<Operation, "association" | "verb">): boolean {
  return association !== null && isCollection(association) && ["delete", "destroy", "setIds"].includes(verb);
}

export const idsMethod = (association: AssociationInfo) => `${singularize(association.name)}_ids`;

/** A default scope may hide the very row that was picked. */
export function findRuby(model: ModelInfo, id: Id): string {
  return `${model.name}${model.defaultScope ? ".unscoped" : ""}.find(${literal(id)})`;
}

export function toRuby(operation: Operation, models: readonly ModelInfo[]): string {
  const name = underscore(demodulize(operation.model.name));
  const variable = RESERVED.test(name) ? "record" : name;
  return `${variable} = ${findRuby(operation.model, operation.id)}\n${variable}.${callOf(operation, models)}\n`;
}

function callOf(operation: Operation, models: readonly ModelInfo[]): string {
  const { association, verb, ids } = operation;
  if (!association) return verb;
  if (verb === "unset") return `${association.name} = nil`;
  if (verb === "setIds") return `${idsMethod(association)} = [${ids.map(literal).join(", ")}]`;
  const target = models.find(({ name }) => name === association.className);
  const records = takesRecords(operation) && target ? ids.map((id) => findRuby(target, id)) : [];
  return `${association.name}.${verb}${records.length > 0 ? `(${records.join(", ")})` : ""}`;
}

const LITERAL = String.raw`-?\d+|'(?:\\.|[^'\\])*'`;
const WRITTEN = new RegExp(String.raw`^\S+ = ([^\s.]+)(?:\.unscoped)?\.find\((${LITERAL})\)\n[^\s.]+\.(.+)$`);

/** The operation that `toRuby` writes as exactly this code, if there is one. */
export function fromRuby(ruby: string, models: readonly ModelInfo[]): Operation | null {
  const [, modelName, id, call] = WRITTEN.exec(ruby.trim()) ?? [];
  const model = models.find(({ name }) => name === modelName);
  if (!model || id === undefined || call === undefined) return null;
  const ids = [...call.matchAll(new RegExp(`(?<=[([ ])(?:${LITERAL})`, "g"))].map(([text]) => idIn(text));
  const candidates = [null, ...model.associations].flatMap((association) =>
    verbsFor(association).map((verb): Operation => ({ model, id: idIn(id), association, verb, ids })),
  );
  return candidates.find((candidate) => toRuby(candidate, models).trim() === ruby.trim()) ?? null;
}

/** Single quotes, in which Ruby interpolates nothing. */
function literal(id: Id): string {
  return typeof id === "number" ? String(id) : `'${id.replaceAll(/['\\]/g, "\\$&")}'`;
}

function idIn(text: string): Id {
  return text.startsWith("'") ? text.slice(1, -1).replaceAll(/\\(['\\])/g, "$1") : Number(text);
}
