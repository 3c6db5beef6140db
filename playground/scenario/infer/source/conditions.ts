/** What a scope asks of rows, as far as its text tells. */
import * as prism from "@ruby/prism/src/nodes.js";
import type { AssociationInfo, ModelInfo } from "../../result.ts";
import type { Member } from "./bodies.ts";
import type { Outline } from "./outline.ts";
import {
  argumentsOf,
  callsIn,
  elementsOf,
  isCall,
  type LiteralValue,
  literalOf,
  type Node,
  optionsOf,
} from "./syntax.ts";

/** The lambda or block of an association's declaration, of a `scope` or of a `default_scope`. */
export function scopeOf(member: Member | undefined): Node | undefined {
  if (!member || !isCall(member.node)) return undefined;
  const isLambda = (node: Node) =>
    node instanceof prism.LambdaNode || (isCall(node) && /^(?:lambda|proc)$/.test(node.name));
  return (
    argumentsOf(member.node).find(isLambda) ??
    (member.name === "default_scope" ? (member.node.block ?? undefined) : undefined)
  );
}

export const associationScope = (outline: Outline, association: AssociationInfo) =>
  association.scoped ? scopeOf(outline.memberAt(association.declaredBy, association.at)) : undefined;

export const defaultScopes = (outline: Outline, model: ModelInfo): Node[] =>
  outline.macros(model.name, "default_scope").flatMap((member) => scopeOf(member) ?? []);

/** The calls in a scope, and in the named scopes and class methods of `model` that it uses. */
export function scopeCalls(outline: Outline, model: ModelInfo, scope: Node): prism.CallNode[] {
  const own = callsIn(scope);
  const used = outline.reachedFrom(
    model.name,
    own.map((call) => call.name),
  );
  return [...own, ...used.filter((member) => member.kind !== "method").flatMap((member) => callsIn(member.node))];
}

/** The values that `where(published: true)` and an enum's scopes ask for. */
export function equalities(outline: Outline, model: ModelInfo, scope: Node): Map<string, LiteralValue> {
  const wanted = new Map<string, LiteralValue>();
  for (const call of scopeCalls(outline, model, scope)) {
    for (const [column, node] of call.name === "where" ? optionsOf(call) : []) {
      const value = literalOf(elementsOf(node)[0]);
      if (value !== undefined) wanted.set(column, value);
    }
    for (const [column, labels] of Object.entries(model.enums)) {
      if (Object.hasOwn(labels, call.name)) wanted.set(column, call.name);
    }
  }
  return wanted;
}
