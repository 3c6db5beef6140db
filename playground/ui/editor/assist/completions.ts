import { underscore } from "../../../active-record/inflector.ts";
import type { ModelInfo } from "../../../scenario/result.ts";
import type { Section } from "../../../scenario/scenario.ts";
import { idsMethod, isCollection } from "../../operations/operation.ts";
import { type Receiver, receiverAtEnd } from "./receiver.ts";
import { isProse, statementAt } from "./statement.ts";
import { GISTS, IDS_WRITER, RECORD_METHODS, SET_METHODS, valuesOf } from "./values.ts";
import { MACROS, OPTIONS, optionsOf, type Term } from "./vocabulary.ts";

export interface Completion {
  label: string;
  kind: "macro" | "method" | "option" | "value" | "model" | "association";
  insert?: string;
  detail?: string;
  term?: Term;
  /** More can be suggested straight after it. */
  continues?: boolean;
}

const FINDERS = ["find", "find_by", "first", "last", "where", "count"];
const METHODS: Record<Receiver["shape"], string[]> = {
  record: [...RECORD_METHODS.keys(), "update!", "save!", "errors"],
  class: [...FINDERS, "create!", "destroy_all", "delete_all", "destroy_by", "delete_by", "destroy", "delete"],
  collection: ["delete", "destroy", "delete_all", "destroy_all", "clear", "replace", "create!", "ids", ...FINDERS],
  relation: ["delete_all", "destroy_all", "update_all", "pluck", "ids", ...FINDERS],
};

const COLUMN_TYPES = ["references", "string", "integer", "boolean", "text", "datetime", "decimal", "timestamps"];
const MIGRATION_STATEMENTS = ["create_table", "create_join_table", "add_foreign_key", "add_index", "add_reference"];

/** What may follow `before`, the section's text up to the cursor, and how many of its last characters that replaces. */
export function completionsAt(
  before: string,
  section: Section,
  models: readonly ModelInfo[],
): { replaces: number; items: Completion[] } {
  const line = before.slice(before.lastIndexOf("\n") + 1);
  const className = /\b(?:class_name|source_type): *"([\w:]*)$/.exec(line)?.[1];
  if (className !== undefined) return { replaces: className.length, items: modelNames(models) };
  const typed = /(?:(?<![\w:]):)?\w*$/.exec(line.slice(-200))?.[0] ?? "";
  const items = isProse(line, line.length - 1)
    ? []
    : itemsAfter(before.slice(0, before.length - typed.length), typed, section, models);
  return { replaces: typed.length, items };
}

function itemsAfter(code: string, typed: string, section: Section, models: readonly ModelInfo[]): Completion[] {
  const line = code.slice(code.lastIndexOf("\n") + 1);
  if (line.endsWith(".")) {
    if (section === "schema") return COLUMN_TYPES.map((label) => ({ label, kind: "method" }));
    return membersOf(receiverAtEnd(code.replace(/&?\.$/, ""), models));
  }
  if (/^[A-Z]/.test(typed)) return modelNames(models);

  const statement = statementAt(code, code.length);
  const option = /(\w+)(?:: +| *=> *)$/.exec(line)?.[1];
  if (option) return optionValues(option, statement, code, models);
  if (/,\s*$/.test(statement.text)) {
    return optionsOf(statement.macro)
      .filter((name) => !statement.text.includes(` ${name}:`))
      .map((name) => ({
        label: `${name}:`,
        insert: `${name}: `,
        kind: "option",
        term: OPTIONS.get(name),
        continues: true,
      }));
  }
  const macro = /(\w+)[ (]$/.exec(line)?.[1];
  if (macro) return firstArguments(macro, code, models);
  if (typed === "" || line.trim() !== "") return [];
  if (section === "schema") return MIGRATION_STATEMENTS.map((label) => ({ label, kind: "macro" }));
  if (section !== "models") return [];
  return [...MACROS].map(([label, term]) => ({ label, insert: `${label} `, kind: "macro", term, continues: true }));
}

function optionValues(
  option: string,
  statement: { macro: string; text: string },
  code: string,
  models: readonly ModelInfo[],
): Completion[] {
  const owner = enclosingModel(code, models);
  const targetOf = (name: string | undefined) =>
    models.find((model) => model.name === owner?.associations.find((each) => each.name === name)?.className);
  if (option === "through") return associationSymbols(owner);
  if (option === "source") return associationSymbols(targetOf(/through: *:(\w+)/.exec(statement.text)?.[1]));
  if (option === "inverse_of") return associationSymbols(targetOf(/:(\w+)/.exec(statement.text)?.[1]));
  const values = valuesOf(option, statement.macro, statement.text);
  return [...values].map(([name, term]) => ({ label: `:${name}`, kind: "value", detail: GISTS.get(name), term }));
}

function firstArguments(macro: string, code: string, models: readonly ModelInfo[]): Completion[] {
  if (macro === "accepts_nested_attributes_for") return associationSymbols(enclosingModel(code, models));
  if (!/^(has_many|has_one|belongs_to|has_and_belongs_to_many)$/.test(macro)) return [];
  return models.flatMap(({ name, table }) => {
    const label = macro.endsWith("many") ? table : underscore(name.replace(/.*::/, ""));
    return table ? [{ label: `:${label}`, kind: "model", detail: name }] : [];
  });
}

function membersOf(receiver: Receiver | null): Completion[] {
  if (!receiver) return [];
  const methods = METHODS[receiver.shape].map(
    (label): Completion => ({ label, kind: "method", term: RECORD_METHODS.get(label) ?? SET_METHODS.get(label) }),
  );
  if (receiver.shape !== "record") return methods;
  const associations = receiver.model.associations.flatMap((association): Completion[] => [
    { label: association.name, kind: "association", detail: association.macro },
    ...(isCollection(association)
      ? [{ label: idsMethod(association), kind: "association" as const, term: IDS_WRITER }]
      : []),
  ]);
  return [...associations, ...methods];
}

function enclosingModel(code: string, models: readonly ModelInfo[]): ModelInfo | undefined {
  const name = [...code.matchAll(/\bclass +([\w:]+)/g)].at(-1)?.[1];
  return models.find((model) => model.name === name) ?? models.find((model) => model.name.endsWith(`::${name}`));
}

function associationSymbols(model: ModelInfo | undefined): Completion[] {
  return (
    model?.associations.map(({ name, macro }) => ({ label: `:${name}`, kind: "association", detail: macro })) ?? []
  );
}

function modelNames(models: readonly ModelInfo[]): Completion[] {
  return [...models.map(({ name }) => name), "ApplicationRecord"].map((label) => ({ label, kind: "model" }));
}
