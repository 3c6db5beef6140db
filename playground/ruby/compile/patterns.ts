import * as N from "@ruby/prism/src/nodes.js";
import { RHash } from "../hash.ts";
import { truthy, type Value } from "../values.ts";
import { compileTarget } from "./assignment.ts";
import { callSite } from "./calls.ts";
import { type Compiler, type Located, rule } from "./compiler.ts";
import type { Frame } from "./frame.ts";

/** Why the last test failed, which Ruby reports where there is a single pattern. */
interface Failure {
  explain: () => string;
  missingKey: boolean;
}

type Matcher = (frame: Frame, value: Value, failure: Failure) => boolean;

function fail(failure: Failure, explain: () => string, missingKey = false): false {
  Object.assign(failure, { explain, missingKey });
  return false;
}

const anything: Matcher = () => true;

const optional = (c: Compiler, node: N.Node | null) => (node ? compilePattern(c, node) : anything);

function listPattern(
  c: Compiler,
  constant: N.Node | null,
  match: (...args: [Frame, Value[], Failure]) => boolean,
): Matcher {
  const [{ rt }, ofClass] = [c, optional(c, constant)];
  return (frame, value, failure) => {
    if (!ofClass(frame, value, failure)) return false;
    if (!rt.respondsTo(value, "deconstruct")) {
      return fail(failure, () => `${rt.inspect(value)} does not respond to #deconstruct`);
    }
    const list = rt.send(value, "deconstruct");
    if (!Array.isArray(list)) throw rt.error("TypeError", "deconstruct must return Array");
    rt.budget.chargeCollection(list.length);
    return match(frame, list, failure);
  };
}

function elements(c: Compiler, nodes: N.Node[]) {
  const matchers = nodes.map((node) => compilePattern(c, node));
  return (frame: Frame, list: Value[], from: number, failure: Failure) =>
    matchers.every((matches, at) => matches(frame, list[from + at] ?? null, failure));
}

function arrayPattern(c: Compiler, node: N.ArrayPatternNode): Matcher {
  const [leading, rest, trailing] = [elements(c, node.requireds), optional(c, node.rest), elements(c, node.posts)];
  const least = node.requireds.length + node.posts.length;
  return listPattern(c, node.constant, (frame, list, failure) => {
    if (node.rest ? list.length < least : list.length !== least) {
      const counts = `given ${list.length}, expected ${least}${node.rest ? "+" : ""}`;
      return fail(failure, () => `${c.rt.inspect(list)} length mismatch (${counts})`);
    }
    const restEnd = list.length - node.posts.length;
    return (
      leading(frame, list, 0, failure) &&
      rest(frame, list.slice(node.requireds.length, restEnd), failure) &&
      trailing(frame, list, restEnd, failure)
    );
  });
}

function findPattern(c: Compiler, node: N.FindPatternNode): Matcher {
  const [before, sought, after] = [
    compilePattern(c, node.left),
    elements(c, node.requireds),
    compilePattern(c, node.right),
  ];
  const width = node.requireds.length;
  return listPattern(c, node.constant, (frame, list, failure) => {
    const at = list.findIndex((_, from) => from + width <= list.length && sought(frame, list, from, failure));
    if (at < 0) return fail(failure, () => `${c.rt.inspect(list)} does not match to find pattern`);
    return before(frame, list.slice(0, at), failure) && after(frame, list.slice(at + width), failure);
  });
}

function hashPattern(c: Compiler, node: N.HashPatternNode): Matcher {
  const [{ rt }, ofClass] = [c, optional(c, node.constant)];
  const entries = node.elements
    .filter((element) => element instanceof N.AssocNode)
    .map(({ key, value }) => ({ key: c.compile(key), matches: compilePattern(c, value) }));
  const rest = node.rest instanceof N.AssocSplatNode && node.rest.value ? compilePattern(c, node.rest.value) : null;
  const exact = node.rest instanceof N.NoKeywordsParameterNode || (!node.rest && entries.length === 0);
  return (frame, value, failure) => {
    if (!ofClass(frame, value, failure)) return false;
    if (!rt.respondsTo(value, "deconstruct_keys")) {
      return fail(failure, () => `${rt.inspect(value)} does not respond to #deconstruct_keys`);
    }
    const keys = entries.map(({ key }) => key(frame));
    const hash = rt.send(value, "deconstruct_keys", [rest || keys.length === 0 ? null : keys]);
    if (!(hash instanceof RHash)) throw rt.error("TypeError", "deconstruct_keys must return Hash");
    for (const [at, { matches }] of entries.entries()) {
      const found = rt.send(hash, "key?", [keys[at] ?? null]);
      if (!truthy(found)) return fail(failure, () => `key not found: ${rt.inspect(keys[at] ?? null)}`, true);
      if (!matches(frame, rt.send(hash, "[]", [keys[at] ?? null]), failure)) return false;
    }
    if (!rest && !exact) return true;
    const others = rt.send(hash, "except", keys);
    if (rest) return rest(frame, others, failure);
    const label = () => `${keys.length > 0 ? "rest of " : ""}${rt.inspect(others)} is not empty`;
    return truthy(rt.send(others, "empty?")) || fail(failure, label);
  };
}

function compilePattern(c: Compiler, node: N.Node): Matcher {
  if (node instanceof N.ArrayPatternNode) return arrayPattern(c, node);
  if (node instanceof N.FindPatternNode) return findPattern(c, node);
  if (node instanceof N.HashPatternNode) return hashPattern(c, node);
  if (node instanceof N.ImplicitNode) return compilePattern(c, node.value);
  if (node instanceof N.ImplicitRestNode) return anything;
  if (node instanceof N.SplatNode) return optional(c, node.expression);
  if (node instanceof N.ParenthesesNode) return optional(c, node.body);
  if (node instanceof N.StatementsNode) return optional(c, node.body[0] ?? null);
  if (node instanceof N.LocalVariableTargetNode) {
    const assign = compileTarget(c, node);
    return (frame, value) => {
      assign(frame, value);
      return true;
    };
  }
  if (node instanceof N.AlternationPatternNode) {
    const [left, right] = [compilePattern(c, node.left), compilePattern(c, node.right)];
    return (...args) => left(...args) || right(...args);
  }
  if (node instanceof N.CapturePatternNode) {
    const [matches, capture] = [compilePattern(c, node.value), compilePattern(c, node.target)];
    return (...args) => matches(...args) && capture(...args);
  }
  if (node instanceof N.IfNode || node instanceof N.UnlessNode) {
    const [matches, guard] = [optional(c, node.statements), c.compile(node.predicate)];
    return (frame, value, failure) =>
      matches(frame, value, failure) &&
      (truthy(guard(frame)) === node instanceof N.IfNode || fail(failure, () => "guard clause does not return true"));
  }
  const pinned =
    node instanceof N.PinnedVariableNode ? node.variable : node instanceof N.PinnedExpressionNode && node.expression;
  const [patternCode, caseEqual] = [c.compile(pinned || node), callSite(c, node, "===", "self")];
  return (frame, value, failure) => {
    const pattern = patternCode(frame);
    const explain = () => `${c.rt.inspect(pattern)} === ${c.rt.inspect(value)} does not return true`;
    return truthy(caseEqual(frame, pattern, [value], null)) || fail(failure, explain);
  };
}

const noFailure = (): Failure => ({ explain: () => "", missingKey: false });

function noMatch(c: Compiler, node: Located, value: Value, failure: Failure | null) {
  c.rt.site = c.site(node);
  const message = c.rt.inspect(value) + (failure ? `: ${failure.explain()}` : "");
  return c.rt.error(failure?.missingKey ? "NoMatchingPatternKeyError" : "NoMatchingPatternError", message);
}

export const PATTERN_RULES = [
  rule(N.MatchPredicateNode, (c, node) => {
    const [subject, matches] = [c.compile(node.value), compilePattern(c, node.pattern)];
    return (frame) => matches(frame, subject(frame), noFailure());
  }),

  rule(N.MatchRequiredNode, (c, node) => {
    const [subject, matches] = [c.compile(node.value), compilePattern(c, node.pattern)];
    return (frame) => {
      const [value, failure] = [subject(frame), noFailure()];
      if (matches(frame, value, failure)) return null;
      throw noMatch(c, node, value, failure);
    };
  }),

  rule(N.CaseMatchNode, (c, node, tail) => {
    const [subject, otherwise] = [c.compile(node.predicate), node.elseClause && c.compile(node.elseClause, tail)];
    const clauses = node.conditions
      .filter((clause) => clause instanceof N.InNode)
      .map((clause) => ({ matches: compilePattern(c, clause.pattern), body: c.compile(clause.statements, tail) }));
    return (frame) => {
      const [value, failure] = [subject(frame), noFailure()];
      const body = clauses.find(({ matches }) => matches(frame, value, failure))?.body ?? otherwise;
      if (body) return body(frame);
      throw noMatch(c, node, value, clauses.length === 1 ? failure : null);
    };
  }),
];
