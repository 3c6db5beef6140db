import * as prism from "@ruby/prism/src/nodes.js";
import type { Declared, Graph } from "../../scenario/infer/graph.ts";
import type { Member } from "../../scenario/infer/source/bodies.ts";
import { scopeOf } from "../../scenario/infer/source/conditions.ts";
import type { Outline } from "../../scenario/infer/source/outline.ts";
import { type Receiver, Receivers } from "../../scenario/infer/source/receivers.ts";
import * as syntax from "../../scenario/infer/source/syntax.ts";
import type { ModelInfo } from "../../scenario/result.ts";
import type { Involvement } from "./involvement.ts";
import { type Event, eventsOf, isAssociation, isForeignMacro } from "./roles.ts";
import { Selection } from "./selection.ts";

/** Calls that start a record's own callbacks. */
const TRIGGERS: [RegExp, Event[]][] = [
  [/^destroy(?:!|_all|_by)?$/, ["destroy"]],
  [/^(?:(?:update|toggle)!?|update_attribute)$/, ["update"]],
  [/^(?:(?:find_or_|first_or_)?create\w*!?|<<)$/, ["create"]],
  [/^save!?$/, ["create", "update"]],
  [/^touch$/, ["touch"]],
];
const OPTION_WITH_CODE = /^(?:before_|after_|ensuring_)/;
/** What Rails itself may call on an association's extension. */
const COLLECTION_METHOD = /^(?:delete|destroy|clear)/;

/** Selects the code that can take part when a record is destroyed among the tables involved. */
export class ModelSelector {
  readonly selection: Selection;
  /** Every name in the selected code that might be a column's or a table's. */
  readonly words = new Set<string>();
  readonly #graph: Graph;
  readonly #withRows: ModelInfo[];
  readonly #prepared = new Set<string>();
  readonly #extensions: { method: prism.DefNode; member: Member; self: Receiver | undefined }[] = [];

  constructor(graph: Graph, outline: Outline, involved: Involvement, failed: ReadonlySet<number>) {
    this.#graph = graph;
    this.selection = new Selection(outline, failed, (member, owner) => this.#follow(member, owner));
    this.#withRows = [...involved.filled].flatMap((table) => graph.modelsOn(table.name));
    for (const model of this.#withRows) this.selection.addClass(model.name);
    for (const table of involved.filled) {
      for (const model of graph.modelsOn(table.name)) {
        if (involved.destroyed.has(table)) this.#prepare(model, "destroy");
        if (involved.touched.has(table)) this.#prepare(model, "touch");
      }
    }
    // These show which rows are left as orphans.
    for (const link of [...involved.destroyed].flatMap((table) => graph.linksTo(table.name))) {
      const downward = link.downward.filter(
        ({ owner, association }) => !association.scoped && this.selection.has(owner.name),
      );
      for (const { owner, association } of [...link.upward, ...downward]) this.#keep(owner, association.name);
    }
    for (let before = -1; before !== this.words.size + this.#extensions.length; ) {
      before = this.words.size + this.#extensions.length;
      this.selection.settle();
      const index = this.#extensions.findIndex(
        ({ method }) => this.words.has(method.name) || COLLECTION_METHOD.test(method.name),
      );
      for (const { method, member, self } of index < 0 ? [] : this.#extensions.splice(index, 1)) {
        this.#code(method, member, self);
        before = -1;
      }
    }
  }

  #follow(member: Member, owner: string): void {
    const { node, kind, name } = member;
    const model = this.#graph.model(owner);
    if (isForeignMacro(this.selection.outline, member)) return;
    if (model && isAssociation(member) && syntax.isCall(node)) {
      const association = model.associations.find((each) => each.name === member.subjects[0]);
      const target = this.#graph.model(association?.className);
      const self = target && { model: target, many: true };
      if (association) this.#complete({ owner: model, association });
      for (const constant of syntax.constantsIn(node, (each) => !syntax.isDeferred(each)))
        this.selection.wantConstant(constant, member);
      for (const [key, code] of syntax.optionsOf(node))
        if (OPTION_WITH_CODE.test(key)) this.#code(code, member, { model, many: false }, owner);
      const scope = scopeOf(member);
      if (scope) this.#code(scope, member, self);
      for (const method of node.block instanceof prism.BlockNode ? syntax.statementsOf(node.block.body) : []) {
        if (method instanceof prism.DefNode) this.#extensions.push({ method, member, self });
      }
      return;
    }
    // A loop or a class method may declare associations too.
    for (const association of model && kind !== "method" ? model.associations : []) {
      if (model && this.selection.outline.memberAt(owner, association.at) === member)
        this.#complete({ owner: model, association });
    }
    const onClass = kind !== "method" && (kind !== "macro" || /scope$|^enum$/.test(name));
    if (kind === "macro") this.selection.want(name, owner);
    this.#code(node, member, model && { model, many: onClass }, owner);
  }

  /** A call whose receiver is unknown asks for that name in every class. */
  #code(root: syntax.Node, member: Member, self: Receiver | undefined, owner = self?.model.name): void {
    const { selection } = this;
    const receivers = new Receivers(this.#graph, self);
    const symbolOwners = new Map<syntax.Node, string | undefined>();
    for (const constant of syntax.constantsIn(root)) selection.wantConstant(constant, member);
    for (const word of syntax.wordsIn(root)) this.words.add(word);
    for (const node of syntax.descendants(root)) {
      receivers.learn(node);
      if (node instanceof prism.SymbolNode) {
        const known = node === root || symbolOwners.has(node);
        this.#call(node.unescaped.value, known ? (symbolOwners.get(node) ?? owner) : undefined);
      }
      if (!(node instanceof prism.CallNode) && !("readName" in node)) continue;
      const onSelf = node.receiver === null || node.receiver instanceof prism.SelfNode;
      const constant = syntax.constantOf(node.receiver);
      const holder =
        receivers.of(node.receiver)?.model.name ??
        (onSelf ? owner : constant && (selection.outline.resolve(constant, member.body) ?? ""));
      if (node !== member.node)
        for (const name of "readName" in node ? [node.readName, node.writeName] : [node.name]) this.#call(name, holder);
      // The symbols and keys that a call is given are about its own receiver: `where(user: …)`, `each(&:destroy)`.
      if (holder !== undefined && node instanceof prism.CallNode)
        for (const symbol of symbolsGiven(node)) symbolOwners.set(symbol, holder);
    }
  }

  #call(name: string, holder: string | undefined): void {
    this.selection.want(name, holder);
    const model = this.#graph.model(holder);
    const built = model?.associations.find((each) => name.replace(/!$/, "") === `create_${each.name}`);
    const subject = built ? this.#graph.model(built.className) : model;
    const models = subject ? this.#graph.family(subject) : holder === undefined ? this.#withRows : [];
    for (const event of TRIGGERS.find(([pattern]) => pattern.test(name))?.[1] ?? []) {
      for (const each of models) this.#prepare(each, event);
    }
  }

  #keep(model: ModelInfo | undefined, name: string | undefined): void {
    const member =
      model && this.selection.outline.memberAt(model.name, model.associations.find((each) => each.name === name)?.at);
    if (!model || !member) return;
    this.selection.addClass(model.name);
    this.selection.keep(member);
  }

  /** An association needs its target, its steps and its inverse. */
  #complete(declared: Declared): void {
    const { owner, association } = declared;
    const target = this.#graph.model(association.className);
    if (target) this.selection.addClass(target.name);
    this.#keep(owner, association.through);
    this.#keep(
      this.#graph.model(owner.associations.find(({ name }) => name === association.through)?.className),
      association.source,
    );
    this.#keep(target, association.inverseOf);
    const link = association.through || association.macro === "belongs_to" ? undefined : this.#graph.linkOf(declared);
    for (const inverse of link?.upward ?? []) this.#keep(inverse.owner, inverse.association.name);
  }

  #prepare(model: ModelInfo, event: Event): void {
    if (this.#prepared.has(`${event} ${model.name}`)) return;
    this.#prepared.add(`${event} ${model.name}`);
    this.selection.addClass(model.name);
    for (const member of this.selection.outline.membersOf(model.name))
      if (eventsOf(member).includes(event)) this.selection.keep(member);
    for (const { name, macro, dependent, joinTable, touch, counterCache } of model.associations) {
      const keepsUp = touch || (macro === "belongs_to" && counterCache);
      if (keepsUp || (event === "destroy" && (dependent || joinTable))) this.#keep(model, name);
    }
  }
}

function symbolsGiven(call: prism.CallNode): syntax.Node[] {
  const passed = call.block instanceof prism.BlockArgumentNode && call.block.expression ? [call.block.expression] : [];
  const isQuery = /^(?:joins|left_\w*joins|includes|preload|eager_load)$/.test(call.name);
  return [...syntax.argumentsOf(call), ...passed].flatMap((argument) => {
    // What stands under a key of `joins` is about the next model along.
    if (!syntax.isHash(argument)) return syntax.elementsOf(argument);
    return argument.elements.flatMap((pair) =>
      pair instanceof prism.AssocNode ? [pair.key, ...(isQuery ? [] : syntax.elementsOf(pair.value))] : [],
    );
  });
}
