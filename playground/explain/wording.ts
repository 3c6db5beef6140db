import { demodulize, pluralize, underscore } from "../active-record/inflector.ts";
import type { AssociationInfo, CallbackEntry, RecordRef } from "../scenario/result.ts";
import type { Catalog } from "./catalog.ts";

export const formatCount = (count: number) => String(count).replace(/\B(?=(\d{3})+$)/g, ",");

export const counted = (count: number, singular: string, plural = `${singular}s`) =>
  `${formatCount(count)} ${count === 1 ? singular : plural}`;

/** `a`, `a and b`, `a, b and c`. */
export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

export const capitalized = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

/** `line item` for a row of `line_items`, `posts_tags row` where the table has no model. */
export function rowNoun(catalog: Catalog, table: string): string {
  const model = catalog.baseModel(table);
  return model ? underscore(demodulize(model.name)).replaceAll("_", " ") : `${table} row`;
}

export const rowsNoun = (catalog: Catalog, table: string) => pluralize(rowNoun(catalog, table));

export const countedRows = (catalog: Catalog, table: string, count: number) =>
  counted(count, rowNoun(catalog, table), rowsNoun(catalog, table));

export const recordName = ({ model, id }: RecordRef) => (id === null ? model : `${model} #${id}`);

export const callbackName = ({ callback, name }: Pick<CallbackEntry, "callback" | "name">) =>
  name ? `${callback} :${name}` : callback;

/** `has_many :tags, through: :taggings` */
export function associationName({ macro, name, through }: AssociationInfo): string {
  return through ? `${macro} :${name}, through: :${through}` : `${macro} :${name}`;
}

/** `has_many :taggings, dependent: :destroy` */
export function declaration(association: AssociationInfo): string {
  const name = associationName(association);
  return association.dependent ? `${name}, dependent: :${association.dependent}` : name;
}

export const lacksDependent = (association: AssociationInfo) =>
  `\`${associationName(association)}\` on ${association.declaredBy} has no \`dependent:\` option`;
