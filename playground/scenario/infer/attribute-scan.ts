import * as prism from "@ruby/prism/src/nodes.js";
import { camelize, singularize } from "../../active-record/inflector.ts";
import type { RubyParser } from "../../ruby/parser.ts";
import type { ModelInfo } from "../result.ts";
import type { Scenario } from "../scenario.ts";
import type { Draft } from "./draft.ts";
import type { Graph } from "./graph.ts";
import { isRecordMethod, trackedAttribute } from "./record-methods.ts";
import type { Member } from "./source/bodies.ts";
import { scopeOf } from "./source/conditions.ts";
import { ASSOCIATION_MACROS, type Outline } from "./source/outline.ts";
import { Receivers } from "./source/receivers.ts";
import * as syntax from "./source/syntax.ts";

const { argumentsOf, elementsOf, isCall, isHash, optionsOf, pairsOf, stemOf, textOf, textsOf } = syntax;

const TAKES_ATTRIBUTES =
  /^(?:new|build|create|(?:build|create|first_or|find_or|find_sole)_\w+|update|update_all|update_columns|update_counters|assign_attributes|attributes|insert|insert_all|upsert|upsert_all|where|not|rewhere|find_by|exists|destroy_by|delete_by|order|reorder)$/;
const TAKES_NAMES =
  /^(?:pluck|pick|order|reorder|select|group|sum|minimum|maximum|average|touch|toggle|increment|decrement|update_attribute|update_column|read_attribute|write_attribute|(?:in|de)crement_counter)$/;
const COLUMN_IN_SQL =
  /(?:(\w+)"?\."?)?\b([a-z_]\w*)"?\)?\s*(?:[=<>]|!=|\b(?:IS|IN|LIKE|BETWEEN|ASC|DESC|NOT (?:IN|LIKE))\b)/gi;
const SQL_WORD = /^(?:and|or|not|null|true|false)$/i;

function typeOfValue(node: syntax.Node | undefined): string | undefined {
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

/** Finds the columns that the code reads, writes, validates and searches by. */
export class AttributeScan {
  readonly #graph: Graph;
  readonly #outline: Outline;
  readonly #draft: Draft;

  constructor(graph: Graph, outline: Outline, draft: Draft) {
    this.#graph = graph;
    this.#outline = outline;
    this.#draft = draft;
  }

  scan(scenario: Partial<Scenario>, parser: RubyParser): void {
    for (const text of [scenario.data, scenario.run]) {
      const program = text?.trim() && parser.parse(text).program;
      if (program) this.#code(program, new Receivers(this.#graph));
    }
    for (const model of this.#graph.models) {
      const inherited = this.#graph.lineage(model).length > 1 ? this.#outline.membersOf(model.superclass ?? "") : [];
      for (const member of this.#outline.membersOf(model.name))
        if (!inherited.includes(member)) this.#member(model, member);
      for (const name of [model.validations.presence, model.validations.uniqueness].flat(2)) this.#add(model, name);
    }
    for (const [, root = "", keys = ""] of scenario.params?.matchAll(/^#?\s*(\w+)((?:\[\w*\])+)=/gm) ?? []) {
      let model = this.#graph.model(camelize(root));
      for (const key of keys.match(/[a-z_]\w*/gi) ?? []) model = model && this.#key(model, key);
    }
  }

  #member(model: ModelInfo, member: Member): void {
    const { node, name, subjects } = member;
    const inside = (root: syntax.Node | undefined, self: ModelInfo | undefined, many: boolean, quiet = false) => {
      if (root && self) this.#code(root, new Receivers(this.#graph, { model: self, many }), quiet);
    };
    if (member.kind === "method")
      inside(
        node,
        model,
        false,
        model.callbacks.some((callback) => callback.name === name),
      );
    if (member.kind === "class_method") inside(node, model, true);
    if (member.kind !== "macro" || !isCall(node)) return;
    if (name === "scope" || name === "default_scope") inside(scopeOf(member), model, true);
    if (ASSOCIATION_MACROS.has(name)) {
      const target = this.#graph.model(model.associations.find((each) => each.name === subjects[0])?.className);
      for (const root of [scopeOf(member), node.block ?? undefined]) inside(root, target, true);
    }
    if (name === "attribute") this.#add(model, subjects[0], subjects[1]);
    if (name === "has_secure_password") this.#add(model, "password_digest");
    if (/^validates(?:_(?!with|associated|acceptance|confirmation)\w+)?$/.test(name)) {
      const numeric = name.includes("numericality") || optionsOf(node).has("numericality");
      const inclusion = optionsOf(node).get("inclusion");
      const type = numeric ? undefined : typeOfValue(pairsOf(inclusion).get("in") ?? inclusion);
      for (const subject of subjects) {
        this.#add(model, subject, numeric && this.#draft.typeOf(model.table, subject) === "string" ? "integer" : type);
      }
    }
    if (!/^(?:before|around|after)_|^validate/.test(name)) return;
    for (const root of [...argumentsOf(node).filter((each) => !isHash(each)), node.block ?? undefined])
      inside(root, model, false, true);
    for (const condition of ["if", "unless"].flatMap((key) => elementsOf(optionsOf(node).get(key)))) {
      this.#reader(model, textOf(condition));
      inside(condition, model, false);
    }
  }

  /** A bare call whose value nobody takes is an action that was left out. In `quiet` code, nobody takes the last. */
  #code(root: syntax.Node, receivers: Receivers, quiet = true): void {
    const discarded = new Set<syntax.Node>();
    for (const node of syntax.descendants(root)) {
      receivers.learn(node);
      const body = "statements" in node ? node.statements : "body" in node ? node.body : null;
      const gives = node instanceof prism.EmbeddedStatementsNode || node instanceof prism.ParenthesesNode || !quiet;
      if (body instanceof prism.StatementsNode)
        for (const each of body.body.slice(0, gives ? -1 : undefined)) discarded.add(each);
      const on = "receiver" in node && !(node instanceof prism.DefNode) ? receivers.of(node.receiver) : undefined;
      if (on && !on.many && "readName" in node) this.#add(on.model, node.readName, typeOfValue(node.value));
      if (!isCall(node)) continue;
      if (node.name === "permit" || node.name === "expect") this.#permitted(node);
      if (!on) continue;
      const args = argumentsOf(node);
      if (node.block instanceof prism.BlockArgumentNode && on.many)
        this.#reader(on.model, textOf(node.block.expression ?? undefined));
      if (on.many || args.length > 0)
        this.#arguments((!on.many && receivers.association(on.model, node.name)?.model) || on.model, node);
      if (on.many || node.block) continue;
      if (/\w=$/.test(node.name)) this.#key(on.model, stemOf(node.name), args[0]);
      else if (args.length === 0 && !(discarded.has(node) && node.receiver === null)) this.#reader(on.model, node.name);
    }
  }

  #arguments(model: ModelInfo, call: prism.CallNode): void {
    const [name, args] = [stemOf(call.name), argumentsOf(call)];
    if (TAKES_ATTRIBUTES.test(name)) {
      for (const hash of args.flatMap(elementsOf)) this.#attributes(model, hash, !name.endsWith("order"));
    }
    if (TAKES_NAMES.test(name)) {
      const writes = /^(?:update|write)/.test(name);
      const type = writes
        ? typeOfValue(args[1])
        : name === "toggle"
          ? "boolean"
          : /crement/.test(name)
            ? "integer"
            : undefined;
      for (const each of textsOf(writes ? args.slice(0, 1) : args)) this.#add(model, each, type);
    }
    if (!(args[0] instanceof prism.StringNode && /^(?:where|not|find_by|\w*order|update_all|\w+_by)$/.test(name)))
      return;
    const sql = args[0].unescaped.value.replace(/'[^']*'/g, "''");
    for (const { 0: match, 1: table, 2: column = "", index } of sql.matchAll(COLUMN_IN_SQL)) {
      const bound = /^[=>\s(]*\?/.test(sql.slice(index + match.length))
        ? args[sql.slice(0, index).split("?").length]
        : undefined;
      if (!SQL_WORD.test(column)) this.#add(table ? this.#graph.modelsOn(table)[0] : model, column, typeOfValue(bound));
    }
  }

  #attributes(model: ModelInfo, hash: syntax.Node | undefined, typed = true): void {
    for (const [key, value] of pairsOf(hash)) {
      const [table = "", column] = key.split(".");
      const joined =
        isHash(value) || column ? (this.#graph.modelsOn(table)[0] ?? this.#target(model, table)) : undefined;
      if (joined && column) this.#add(joined, column, typeOfValue(value));
      else if (joined) this.#attributes(joined, value);
      else this.#key(model, key, typed ? value : undefined);
    }
  }

  /** One key of a mass assignment. For nested attributes it gives the model whose keys come next. */
  #key(model: ModelInfo, key: string, value?: syntax.Node): ModelInfo | undefined {
    const nested = key.endsWith("_attributes") ? this.#target(model, key.replace(/_attributes$/, "")) : undefined;
    if (!nested) this.#add(model, key, isHash(value) ? "json" : typeOfValue(value));
    for (const each of elementsOf(value)) {
      const numbered = [...pairsOf(each)].filter(([index]) => /^\d+$/.test(index)).map(([, attributes]) => attributes);
      for (const attributes of nested ? [each, ...numbered] : []) this.#attributes(nested ?? model, attributes);
    }
    return nested;
  }

  #permitted(call: prism.CallNode): void {
    const required = isCall(call.receiver) ? textOf(argumentsOf(call.receiver)[0]) : undefined;
    const lists = required
      ? [[required, argumentsOf(call)] as const]
      : Array.from(optionsOf(call), ([key, list]) => [key, [list]] as const);
    for (const [root, list] of lists)
      for (const key of textsOf([...list])) this.#add(this.#graph.model(camelize(root)), key);
  }

  #reader(model: ModelInfo, method: string | undefined): void {
    if (method === undefined || method.endsWith("!") || isRecordMethod(stemOf(method))) return;
    const [stem, attribute] = [stemOf(method), trackedAttribute(stemOf(method))];
    const ofEnum = Object.values(model.enums)
      .flatMap(Object.keys)
      .some((label) => `_${stem}_`.includes(`_${label}_`));
    if (ofEnum || this.#outline.defines(model.name, method)) return;
    const asks = method.endsWith("?") && stem === attribute && this.#draft.typeOf(model.table, stem) === "string";
    this.#add(model, attribute, asks ? "boolean" : undefined);
  }

  #target(model: ModelInfo, association: string): ModelInfo | undefined {
    return this.#graph.model(model.associations.find(({ name }) => name === association)?.className);
  }

  #add(model: ModelInfo | undefined, name: string | undefined, type?: string): void {
    if (!model || name === undefined || !/^[a-z]\w*$/i.test(name)) return;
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
