import * as prism from "@ruby/prism/src/nodes.js";
import { camelize, deconstantize, singularize } from "../../../active-record/inflector.ts";
import type { ModelInfo } from "../../result.ts";
import type { Graph } from "../graph.ts";
import { constantOf, elementsOf, isCall, type Node, statementsOf } from "./syntax.ts";

/** What an expression stands for: one record, or the class, a relation or a list. */
export interface Receiver {
  model: ModelInfo;
  many: boolean;
}

const GIVES_ONE =
  /^(?:new|build|create|find|find_by|find_or_\w+|create_or_\w+|first_or_\w+|find_sole_by|sole|first|second|third|last|take|sample|detect|\[\])!?$/;
const GIVES_ITSELF = /^(?:reload|tap|dup|clone|presence|destroy!?|delete|lock!)$/;
const GIVES_VALUES = /^(?:pluck|pick|ids|count|size|length|sum|map|minimum|maximum|average|\w+\?)$/;

/** Works out which model an expression is about, from constants, associations, assignments and variables' names. */
export class Receivers {
  readonly #graph: Graph;
  readonly #self: Receiver | undefined;
  readonly #variables: Map<string, Receiver>;

  constructor(graph: Graph, self?: Receiver, variables = new Map<string, Receiver>()) {
    this.#graph = graph;
    this.#self = self;
    this.#variables = variables;
  }

  /** Takes in what an assignment or a block's parameter tells. Call it for each node in order. */
  learn(node: Node): void {
    if (node instanceof prism.LocalVariableWriteNode || node instanceof prism.InstanceVariableWriteNode) {
      this.#bind(node.name, this.of(node.value));
    } else if (isCall(node) && node.receiver && node.block instanceof prism.BlockNode) {
      const { parameters } = node.block;
      const [first] = parameters instanceof prism.BlockParametersNode ? (parameters.parameters?.requireds ?? []) : [];
      const model = this.of(node.receiver)?.model;
      const each = model && { model, many: node.name.endsWith("in_batches") };
      this.#bind(first instanceof prism.RequiredParameterNode ? first.name : "_1", each);
    }
  }

  /** Null stands for the implicit `self`. */
  of(node: Node | null | undefined): Receiver | undefined {
    if (node === null || node instanceof prism.SelfNode) return this.#self;
    if (node instanceof prism.ParenthesesNode) return this.of(statementsOf(node.body).at(-1));
    if (node instanceof prism.ArrayNode) return this.#as(this.of(elementsOf(node)[0])?.model, true);
    if (node instanceof prism.LocalVariableReadNode || node instanceof prism.InstanceVariableReadNode) {
      return this.#variables.get(node.name) ?? this.#byName(node.name);
    }
    if (isCall(node)) return this.#ofCall(node);
    const constant = constantOf(node);
    if (constant === undefined) return undefined;
    const namespace = deconstantize(this.#self?.model.name ?? "");
    return this.#as(this.#graph.model(`${namespace}::${constant}`) ?? this.#graph.model(constant), true);
  }

  /** The target of a model's association, by its name or that of its `build_` and `create_` methods. */
  association(model: ModelInfo, method: string): Receiver | undefined {
    const plain = method.replace(/^(?:build|create|reload)_|!$/g, "");
    const found = model.associations.find(({ name }) => name === method || name === plain);
    return found && this.#as(this.#graph.model(found.className), found.macro.includes("many"));
  }

  #ofCall(call: prism.CallNode): Receiver | undefined {
    const receiver = this.of(call.receiver);
    if (!receiver) return undefined;
    const { model, many } = receiver;
    if (many) return GIVES_VALUES.test(call.name) ? undefined : { model, many: !GIVES_ONE.test(call.name) };
    if (call.name === "class") return { model, many: true };
    return GIVES_ITSELF.test(call.name) ? receiver : this.association(model, call.name);
  }

  #byName(variable: string): Receiver | undefined {
    const name = variable.replace(/^@|_?\d+$/g, "");
    return this.#as(this.#graph.model(camelize(singularize(name))), singularize(name) !== name);
  }

  #bind(name: string, receiver: Receiver | undefined): void {
    if (receiver) this.#variables.set(name, receiver);
  }

  #as(model: ModelInfo | undefined, many: boolean): Receiver | undefined {
    return model && { model, many };
  }
}
