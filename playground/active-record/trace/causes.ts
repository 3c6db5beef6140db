/** Wording for the links in a chain of causes. */

import type { Association } from "../associations/association.ts";
import { singularize } from "../inflector.ts";
import type { Model } from "../model.ts";
import type { ModelRecord } from "../record/record.ts";
import type { Reflection } from "../reflection/reflection.ts";
import type { AssociationRef, CauseKind, RecordRef } from "./events.ts";
import type { CauseFacts } from "./journal.ts";

export function recordRef({ model, id }: ModelRecord): RecordRef {
  return { model: model.name, table: model.tableName, id: id === null || typeof id === "number" ? id : String(id) };
}

const nameOf = (record: ModelRecord) =>
  record.isNew ? `new ${record.model.name}` : `${record.model.name}${record.id === null ? "" : ` #${record.id}`}`;

function associationRef(reflection: Reflection): AssociationRef {
  const { model, name } = reflection.declared;
  return { model: model.name, name };
}

export const recordOperation = (record: ModelRecord, method: string): CauseFacts => ({
  kind: "operation",
  label: `${nameOf(record)} ${method}`,
  method,
  record: recordRef(record),
});

export const relationOperation = (model: Model, method: string): CauseFacts => ({
  kind: "operation",
  label: `${model.name} ${method}`,
  method,
});

function callOn(name: string, method: string): string {
  if (method === "ids=") return `${singularize(name)}_ids=`;
  if (method === "=" || method === "replace") return `${name}=`;
  return method === "<<" ? `${name} <<` : `${name}.${method}`;
}

export const associationOperation = ({ owner, reflection }: Association, method: string): CauseFacts => ({
  kind: "operation",
  label: `${nameOf(owner)} ${callOn(reflection.declared.name, method)}`,
  method,
  record: recordRef(owner),
  association: associationRef(reflection),
  at: reflection.declared.options.at,
});

/** An option of an association at work for one record. */
export function optionAtWork(kind: CauseKind, owner: ModelRecord, reflection: Reflection): CauseFacts {
  const { macro, name, options } = reflection.declared;
  const details: Partial<Record<CauseKind, string | false | undefined>> = {
    dependent: options.dependent && `, dependent: :${options.dependent}`,
    counter_cache: ", counter_cache",
    touch: ", touch",
    autosave: " saved with its owner",
  };
  return {
    kind,
    label: `${macro} :${name}${details[kind] || ""}`,
    record: recordRef(owner),
    association: associationRef(reflection),
    at: options.at,
  };
}
