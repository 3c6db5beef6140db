import * as prism from "@ruby/prism/src/nodes.js";
import { singularize } from "../../active-record/inflector.ts";
import type { ModelInfo } from "../result.ts";
import type { Draft } from "./draft.ts";
import type { Graph } from "./graph.ts";
import { isRecordMethod, trackedAttribute } from "./record-methods.ts";
import type { Outline } from "./source/outline.ts";
import * as syntax from "./source/syntax.ts";

const { argumentsOf, elementsOf, isCall, isHash, pairsOf, stemOf, textsOf } = syntax;

/** Options that stand among attributes, as in `update_counters(1, views: 2, touch: true)`. */
const NOT_ATTRIBUTE = /^(?:touch|attributes|unique_by|returning)$/;
const TAKES_ATTRIBUTES =
  /^(?:new|build|create|(?:build|create|first_or|find_or|find_sole)_\w+|update|update_all|update_columns|update_counters|assign_attributes|attributes|insert|insert_all|upsert|upsert_all|where|not|rewhere|find_by|exists|destroy_by|delete_by|order|reorder)$/;
const TAKES_NAMES =
  /^(?:pluck|pick|order|reorder|select|group|sum|minimum|maximum|average|touch|toggle|increment|decrement|update_attribute|update_column|read_attribute|write_attribute|(?:in|de)crement_counter)$/;
const COLUMN_IN_SQL =
  /(?:(\w+)"?\."?)?\b([a-z_]\w*)"?\)?\s*(?:[=<>]|!=|\b(?:IS|IN|LIKE|BETWEEN|ASC|DESC|NOT (?:IN|LIKE))\b)/gi;
const SQL_WORD = /^(?:and|or|not|null|true|false)$/i;

export function typeOfValue(node: syntax.Node | undefined): string | undefined {
  if (node instanceof prism.RangeNode) return typeOfValue(node.left ?? node.right ?? undefined);
  if (node instanceof prism.ArrayNode) return typeOfValue(node.elements[0]);
  if (node instanceof prism.FloatNode) return "decimal";
  if (isCall(node) && /^(?:ago|from_now|now|current|today)$/.test(node.name)) {
    return syntax.constantOf(node.receiver) === "Date" ? "date" : "datetime";
  }
  const value = syntax.literalOf(node);
  if (typeof value === "string") return /^\d{4}-\d\d-\d\d|^[\d.]*$/.test(value) ? undefined : "string";
  return typeof value === "number" ? "integer" : typeof value === "boolean" ? "boolean" : undefined;
}

/** Turns one use of a name into a column, unless the name is an association's or a method's. */
export class Attributes {
  readonly #graph: Graph;
  readonly #outline: Outline;
  readonly #draft: Draft;

  constructor(graph: Graph, outline: Outline, draft: Draft) {
    this.#graph = graph;
    this.#outline = outline;
    this.#draft = draft;
  }

  fromArguments(model: ModelInfo, call: prism.CallNode): void {
    const [name, args] = [stemOf(call.name), argumentsOf(call)];
    if (TAKES_ATTRIBUTES.test(name)) {
      const hashes = args.flatMap((argument) =>
        syntax.descendants(argument, (node) =>
          name.includes("sert") ? !isHash(node) : node instanceof prism.ArrayNode,
        ),
      );
      for (const hash of hashes) this.#attributes(model, hash, !name.endsWith("order"));
    }
    if (name === "find" && typeOfValue(args[0]) === "string") this.add(model, model.primaryKey ?? "id", "string");
    if (TAKES_NAMES.test(name)) {
      const writes = /^(?:update|write)/.test(name);
      const implied = name === "toggle" ? "boolean" : /crement/.test(name) ? "integer" : undefined;
      const type = writes ? typeOfValue(args[1]) : implied;
      for (const each of textsOf(writes ? args.slice(0, 1) : args)) this.add(model, each, type);
    }
    if (!(args[0] instanceof prism.StringNode && /^(?:where|not|find_by|\w*order|update_all|\w+_by)$/.test(name)))
      return;
    const sql = args[0].unescaped.value.replace(/'[^']*'/g, "''");
    for (const { 0: match, 1: table, 2: column = "", index } of sql.matchAll(COLUMN_IN_SQL)) {
      const bound = /^[=>\s(]*\?/.test(sql.slice(index + match.length))
        ? args[sql.slice(0, index).split("?").length]
        : undefined;
      if (!SQL_WORD.test(column)) this.add(table ? this.#graph.modelsOn(table)[0] : model, column, typeOfValue(bound));
    }
  }

  #attributes(model: ModelInfo, hash: syntax.Node | undefined, typed = true): void {
    for (const [key, value] of pairsOf(hash)) {
      const [table = "", column] = key.split(".");
      const joined =
        isHash(value) || column ? (this.#graph.modelsOn(table)[0] ?? this.#target(model, table)) : undefined;
      if (joined && column) this.add(joined, column, typeOfValue(value));
      else if (joined) this.#attributes(joined, value);
      else this.fromKey(model, key, typed ? value : undefined);
    }
  }

  /** One key of a mass assignment. For nested attributes it gives the model whose keys come next. */
  fromKey(model: ModelInfo, key: string, value?: syntax.Node): ModelInfo | undefined {
    const nested = key.endsWith("_attributes") ? this.#target(model, key.replace(/_attributes$/, "")) : undefined;
    if (!nested) this.add(model, key, isHash(value) ? "json" : typeOfValue(value));
    for (const each of elementsOf(value)) {
      const numbered = [...pairsOf(each)].filter(([index]) => /^\d+$/.test(index)).map(([, attributes]) => attributes);
      for (const attributes of nested ? [each, ...numbered] : []) this.#attributes(nested ?? model, attributes);
    }
    return nested;
  }

  fromReader(model: ModelInfo, method: string | undefined, type?: string): void {
    if (method === undefined || method.endsWith("!") || isRecordMethod(stemOf(method))) return;
    const [stem, attribute] = [stemOf(method), trackedAttribute(stemOf(method))];
    const ofEnum = Object.values(model.enums)
      .flatMap(Object.keys)
      .some((label) => `_${stem}_`.includes(`_${label}_`));
    if (ofEnum || this.#outline.defines(model.name, method)) return;
    const asks = method.endsWith("?") && stem === attribute && this.#draft.typeOf(model.table, stem) === "string";
    this.add(model, attribute, asks ? "boolean" : type);
  }

  #target(model: ModelInfo, association: string): ModelInfo | undefined {
    return this.#graph.model(model.associations.find(({ name }) => name === association)?.className);
  }

  add(model: ModelInfo | undefined, name: string | undefined, type?: string): void {
    if (!model || name === undefined || !/^[a-z]\w*$/i.test(name) || NOT_ATTRIBUTE.test(name)) return;
    const plain = name.replace(/^(?:build|create|reload|reset)_/, "");
    const isAssociation = this.#graph
      .family(model)
      .flatMap((each) => each.associations)
      .some((each) => [name, plain].includes(each.name) || name === `${singularize(each.name)}_ids`);
    const isAccessor = this.#outline
      .macros(model.name, /^attr_|^delegate$|^alias_attribute$/)
      .some(({ subjects, name: macro }) =>
        subjects.slice(0, macro === "alias_attribute" ? 1 : undefined).includes(name),
      );
    if (!isAssociation && !isAccessor) this.#draft.column(model.table, name, name.endsWith("_id") ? undefined : type);
  }
}
