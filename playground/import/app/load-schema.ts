import * as prism from "@ruby/prism/src/nodes.js";
import type { Engine } from "../../scenario/engine-api.ts";
import { descendants, endOf } from "../../scenario/infer/source/syntax.ts";
import type { TableInfo } from "../../scenario/result.ts";
import type { AppFile, AppNote } from "./app.ts";

const MOST_REPAIRS = 50;

/** The tables of `db/schema.rb`. A statement that fails is left out with a warning; null if nothing can be read. */
export function loadSchema({ path: file, text }: AppFile, engine: Engine, notes: AppNote[]): TableInfo[] | null {
  let schema = text;
  for (let repairs = 0; ; repairs++) {
    const { error, ...description } = engine.describe({ schema, models: "" });
    if (!error) {
      notes.push(...description.notes.map(({ level, message, at }) => ({ level, message, file, line: at?.line })));
      return description.schema;
    }
    const line = error.at?.line;
    const repaired = line === undefined || repairs === MOST_REPAIRS ? null : withoutStatementAt(schema, line, engine);
    const verdict = repaired === null ? "The schema could not be loaded" : "This statement is left out";
    notes.push({ level: "warning", message: `${verdict}: ${error.message.split("\n")[0]}`, file, line });
    if (repaired === null) return null;
    schema = repaired;
  }
}

/** Blanks the innermost statement that starts on the line, so that the other lines keep their numbers. */
function withoutStatementAt(text: string, line: number, { parser }: Engine): string | null {
  const { program, source, errors } = parser.parse(text);
  const statement = (program && errors.length === 0 ? descendants(program) : [])
    .flatMap((node) => (node instanceof prism.StatementsNode && node !== program?.statements ? node.body : []))
    .find((node) => source.range(node.location).line === line);
  if (!statement) return null;
  const [start, end] = [source.index(statement.location.startOffset), source.index(endOf(statement))];
  return text.slice(0, start) + text.slice(start, end).replace(/[^\n]/g, "") + text.slice(end);
}
