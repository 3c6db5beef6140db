import { humanize, singularize } from "../../../active-record/inflector.ts";
import { typeOf } from "../../../active-record/schema/column-types.ts";
import type { ColumnInfo, ModelInfo, TableInfo } from "../../result.ts";
import type { RubyValue } from "../ruby-code.ts";
import type { Rule } from "./rules.ts";

/** Columns that tell one row from another at a glance. */
export const LABEL = /^(?:name|title|username|label|subject|body|content|email)$/;

interface Place {
  table: TableInfo;
  model?: ModelInfo;
  /** The row's number in its table, from 1. */
  number: number;
}

/** A value of the column's type that meets its rule, and differs from row to row where the type allows. */
export function sampleValue(
  column: ColumnInfo,
  { table, model, number }: Place,
  rule: Rule = { needed: true },
): RubyValue {
  const labels = model && Object.hasOwn(model.enums, column.name) ? Object.keys(model.enums[column.name] ?? {}) : [];
  const choices = labels.length > 0 ? labels : rule.choices;
  if (choices) return choices[(number - 1) % choices.length] ?? null;
  const type = typeOf(column.sqlType);
  const day = `2024-12-${String(((number - 1) % 28) + 1).padStart(2, "0")}`;
  if (type === "boolean") return rule.needed || number % 2 === 0;
  if (type === "json") return rule.needed ? `{"sample":${number}}` : "{}";
  if (type === "date") return day;
  if (type === "datetime") return `${day} 12:00:00`;
  if (type === "time") return `2000-01-01 12:${day.slice(-2)}:00`;
  if (type === "integer" || type === "float" || type === "decimal" || rule.numeric) {
    return Math.min(Math.max(rule.least ?? 1, 1) + number - 1, rule.most ?? Number.POSITIVE_INFINITY);
  }
  const noun = singularize(table.name);
  const texts = textsFor(column.name, noun, number).map((text) => fitted(text, rule));
  return texts.find((text) => rule.pattern?.test(text)) ?? texts[0] ?? "";
}

function textsFor(column: string, noun: string, number: number): string[] {
  const word = LABEL.test(column) || column === "id" ? noun : column;
  const letter = String.fromCharCode(96 + number);
  const [email, url] = [`${noun}${number}@example.com`, `https://example.com/${noun}/${number}`];
  const slug = `${word.replaceAll("_", "-")}-${number}`;
  const usual = /email/.test(column)
    ? email
    : /url$|website/.test(column)
      ? url
      : LABEL.test(column)
        ? `${humanize(word)} ${number}`
        : slug;
  const bare = word.replaceAll("_", "");
  return [
    usual,
    slug,
    `${bare}${number}`,
    `${bare}${letter}`,
    `${bare}${letter}`.toUpperCase(),
    email,
    url,
    `1000${number}`,
    `555000000${number}`,
  ];
}

/** The end of a text is kept, since its number stands there. */
function fitted(text: string, { least = 0, most = Number.POSITIVE_INFINITY }: Rule): string {
  const padded = text.padStart(Math.min(least, 1000), text.charAt(0));
  return padded.length > most ? padded.slice(-most) : padded;
}
