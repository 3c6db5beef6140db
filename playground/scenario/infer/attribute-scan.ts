import * as prism from "@ruby/prism/src/nodes.js";
import { camelize } from "../../active-record/inflector.ts";
import type { RubyParser } from "../../ruby/parser.ts";
import type { ModelInfo } from "../result.ts";
import type { Scenario } from "../scenario.ts";
import { Attributes, typeOfValue } from "./attributes.ts";
import type { Draft } from "./draft.ts";
import type { Graph } from "./graph.ts";
import type { Member } from "./source/bodies.ts";
import { scopeOf } from "./source/conditions.ts";
import { ASSOCIATION_MACROS, type Outline } from "./source/outline.ts";
import { Receivers } from "./source/receivers.ts";
import * as syntax from "./source/syntax.ts";

const { argumentsOf, elementsOf, isCall, isHash, optionsOf, pairsOf, stemOf, textOf, textsOf } = syntax;

/** Finds the columns that the code reads, writes, validates and searches by. */
export class AttributeScan {
  readonly #graph: Graph;
  readonly #outline: Outline;
  readonly #draft: Draft;
  readonly #attributes: Attributes;

  constructor(graph: Graph, outline: Outline, draft: Draft) {
    this.#graph = graph;
    this.#outline = outline;
    this.#draft = draft;
    this.#attributes = new Attributes(graph, outline, draft);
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
      for (const name of [model.validations.presence, model.validations.uniqueness].flat(2))
        this.#attributes.add(model, name);
    }
    for (const [, root = "", keys = ""] of scenario.params?.matchAll(/^#?\s*(\w+)((?:\[\w*\])+)=/gm) ?? []) {
      let model = this.#graph.model(camelize(root));
      for (const key of keys.match(/[a-z_]\w*/gi) ?? []) model = model && this.#attributes.fromKey(model, key);
    }
  }

  #member(model: ModelInfo, member: Member): void {
    const { node, name, subjects } = member;
    const inside = (root: syntax.Node | undefined, self: ModelInfo | undefined, many: boolean, quiet = false) => {
      if (root && self) this.#code(root, new Receivers(this.#graph, { model: self, many }), quiet);
    };
    const isCallback = model.callbacks.some((callback) => callback.name === name);
    if (member.kind === "method") inside(node, model, false, isCallback);
    if (member.kind === "class_method") inside(node, model, true);
    if (member.kind !== "macro" || !isCall(node)) return;
    if (name === "scope" || name === "default_scope") inside(scopeOf(member), model, true);
    if (ASSOCIATION_MACROS.has(name)) {
      const target = this.#graph.model(model.associations.find((each) => each.name === subjects[0])?.className);
      for (const root of [scopeOf(member), node.block ?? undefined]) inside(root, target, true);
    }
    if (name === "attribute") this.#attributes.add(model, subjects[0], subjects[1]);
    if (name === "has_secure_password") this.#attributes.add(model, "password_digest");
    if (/^validates(?:_(?!with|associated|acceptance|confirmation)\w+)?$/.test(name)) {
      const numeric = name.includes("numericality") || optionsOf(node).has("numericality");
      const inclusion = optionsOf(node).get("inclusion");
      const choices = pairsOf(inclusion).get("in") ?? inclusion;
      const type = numeric ? undefined : typeOfValue(choices);
      for (const subject of subjects) {
        this.#attributes.add(
          model,
          subject,
          numeric && this.#draft.typeOf(model.table, subject) === "string" ? "integer" : type,
        );
        // Code that creates records without it must be counting on a default.
        if (!optionsOf(node).has("allow_nil"))
          this.#draft.defaultFor(model.table, subject, textOf(elementsOf(choices)[0]));
      }
    }
    if (!/^(?:before|around|after)_|^validate/.test(name)) return;
    for (const root of [...argumentsOf(node).filter((each) => !isHash(each)), node.block ?? undefined])
      inside(root, model, false, true);
    for (const condition of ["if", "unless"].flatMap((key) => elementsOf(optionsOf(node).get(key)))) {
      this.#attributes.fromReader(model, textOf(condition));
      inside(condition, model, false);
    }
  }

  /** A bare call whose value nobody takes is an action that was left out. In `quiet` code, nobody takes the last. */
  #code(root: syntax.Node, receivers: Receivers, quiet = true): void {
    const discarded = new Set<syntax.Node>();
    const compared = new Map<syntax.Node | null, string | undefined>();
    for (const node of syntax.descendants(root)) {
      receivers.learn(node);
      const body = "statements" in node ? node.statements : "body" in node ? node.body : null;
      const gives = node instanceof prism.EmbeddedStatementsNode || node instanceof prism.ParenthesesNode || !quiet;
      if (body instanceof prism.StatementsNode)
        for (const each of body.body.slice(0, gives ? -1 : undefined)) discarded.add(each);
      const on = "receiver" in node && !(node instanceof prism.DefNode) ? receivers.of(node.receiver) : undefined;
      if (on && !on.many && "readName" in node) this.#attributes.add(on.model, node.readName, typeOfValue(node.value));
      if (!isCall(node)) continue;
      if (node.name === "permit" || node.name === "expect") this.#permitted(node);
      const args = argumentsOf(node);
      if (/^(?:[<>]=?|[!=]=|[-*/])$/.test(node.name)) compared.set(node.receiver, typeOfValue(args[0]));
      if (!on) continue;
      if (node.block instanceof prism.BlockArgumentNode && on.many)
        this.#attributes.fromReader(on.model, textOf(node.block.expression ?? undefined));
      if (on.many || args.length > 0)
        this.#attributes.fromArguments(
          (!on.many && receivers.association(on.model, node.name)?.model) || on.model,
          node,
        );
      if (on.many || node.block) continue;
      if (/\w=$/.test(node.name)) this.#attributes.fromKey(on.model, stemOf(node.name), args[0]);
      else if (args.length === 0 && !(discarded.has(node) && node.receiver === null))
        this.#attributes.fromReader(on.model, node.name, compared.get(node));
    }
  }

  #permitted(call: prism.CallNode): void {
    const required = isCall(call.receiver) ? textOf(argumentsOf(call.receiver)[0]) : undefined;
    const lists = required
      ? [[required, argumentsOf(call)] as const]
      : Array.from(optionsOf(call), ([key, list]) => [key, [list]] as const);
    for (const [root, list] of lists)
      for (const key of textsOf([...list])) this.#attributes.add(this.#graph.model(camelize(root)), key);
  }
}
