import * as N from "@ruby/prism/src/nodes.js";
import { tryArray } from "../convert.ts";
import { RHash } from "../hash.ts";
import { arityMessage, keywordMessage } from "../native.ts";
import type { Runtime } from "../runtime.ts";
import { type RSymbol, sym, type Value } from "../values.ts";
import { type Assign, compileTarget } from "./assignment.ts";
import type { Compiler } from "./compiler.ts";
import type { Binder, Code, Frame } from "./frame.ts";

export interface Parameters {
  /** For a method or a lambda. */
  strict: Binder;
  /** For a block, which spreads a lone array and minds no count. */
  lenient: Binder;
}

const nameOf = (node: N.Node, anonymous = "") => ("name" in node && node.name) || anonymous;

/** In the order in which a bare `super` passes them. */
export function namedParameters(node: N.ParametersNode | null) {
  if (!node) return [];
  const { requireds, optionals, rest, posts, keywords, keywordRest } = node;
  const named = <Kind extends string>(kind: Kind, nodes: (N.Node | null)[], anonymous?: string) =>
    nodes.flatMap((parameter) => (parameter ? [{ kind, name: nameOf(parameter, anonymous) }] : []));
  return [
    ...named("positional", [...requireds, ...optionals]),
    ...named("rest", [rest], "*"),
    ...named("positional", posts),
    ...named("keywordRest", keywordRest instanceof N.KeywordRestParameterNode ? [keywordRest] : [], "**"),
    ...named("keyword", keywords),
    ...named("forward", keywordRest instanceof N.ForwardingParameterNode ? [keywordRest] : [], "..."),
  ];
}

export function arityOf(node: N.ParametersNode | null, strict: boolean): number {
  if (!node) return 0;
  const needsKeyword = node.keywords.some((keyword) => keyword instanceof N.RequiredKeywordParameterNode);
  const required = node.requireds.length + node.posts.length;
  const open = node.rest instanceof N.RestParameterNode || node.keywordRest instanceof N.ForwardingParameterNode;
  const optionalKeywords = !needsKeyword && (node.keywords.length > 0 || node.keywordRest !== null);
  const varies = open || (strict && (node.optionals.length > 0 || optionalKeywords));
  const least = required + (needsKeyword ? 1 : 0);
  return varies ? -least - 1 : least;
}

/** Only required names, which Prism lists first among the locals: by far the commonest case. */
export function plainParameters(rt: Runtime, count: number): Parameters {
  const fill = (frame: Frame, args: Value[]) => {
    for (let slot = 0; slot < count; slot++) frame.locals[slot] = args[slot] ?? null;
  };
  return {
    strict(frame, args) {
      if (args.length !== count) throw rt.error("ArgumentError", arityMessage(args.length, count, count));
      fill(frame, args);
    },
    lenient: (frame, args) => fill(frame, (count > 1 && args.length === 1 && tryArray(rt, args[0] ?? null)) || args),
  };
}

interface Keyword {
  key: RSymbol;
  slot: number;
  fallback: Code | null;
}

function bindKeywords(rt: Runtime, frame: Frame, keywords: Keyword[], restSlot: number | null, given: RHash | null) {
  const missing = keywords.filter(({ key, fallback }) => !fallback && !given?.has(key)).map(({ key }) => key);
  const others = given?.pairs().filter(([key]) => !keywords.some((keyword) => keyword.key === key)) ?? [];
  const refuse = (problem: "missing" | "unknown", keys: Value[]) =>
    rt.error(
      "ArgumentError",
      keywordMessage(
        problem,
        keys.map((key) => rt.inspect(key)),
      ),
    );
  if (missing.length > 0) throw refuse("missing", missing);
  if (restSlot !== null) {
    rt.budget.charge(8 + others.length * 2);
    frame.locals[restSlot] = new RHash(others);
  } else if (others.length > 0)
    throw refuse(
      "unknown",
      others.map(([key]) => key),
    );
  for (const { key, slot } of keywords) frame.locals[slot] = given?.get(key) ?? null;
  for (const { key, slot, fallback } of keywords)
    if (fallback && !given?.has(key)) frame.locals[slot] = fallback(frame);
}

function isPlain(c: Compiler, node: N.ParametersNode): boolean {
  const { requireds, optionals, rest, posts, keywords, keywordRest, block } = node;
  if (rest || keywordRest || block || optionals.length + posts.length + keywords.length > 0) return false;
  return requireds.every((parameter, at) => c.slots.get(nameOf(parameter)) === at);
}

export function compileParameters(c: Compiler, node: N.ParametersNode | null): Parameters {
  const { rt } = c;
  if (!node || isPlain(c, node)) return plainParameters(rt, node?.requireds.length ?? 0);

  const forwards = node.keywordRest instanceof N.ForwardingParameterNode;
  const restName = forwards ? "..." : node.rest instanceof N.RestParameterNode ? nameOf(node.rest, "*") : null;
  const restSlot = restName === null ? null : c.declare(restName);
  const keywordRestSlot =
    node.keywordRest instanceof N.KeywordRestParameterNode ? c.declare(nameOf(node.keywordRest, "**")) : null;
  const blockSlot = forwards ? c.declare("&") : node.block ? c.declare(nameOf(node.block, "&")) : null;
  const fallbackOf = (parameter: N.Node) =>
    parameter instanceof N.OptionalParameterNode || parameter instanceof N.OptionalKeywordParameterNode
      ? c.compile(parameter.value)
      : null;
  const optional = (parameter: N.Node) => ({ slot: c.declare(nameOf(parameter)), fallback: fallbackOf(parameter) });
  const targets = (nodes: N.Node[]): Assign[] => nodes.map((parameter) => compileTarget(c, parameter));
  const [leading, trailing, optionals] = [targets(node.requireds), targets(node.posts), node.optionals.map(optional)];
  const keywords = node.keywords.map((parameter) => ({ key: sym(nameOf(parameter)), ...optional(parameter) }));

  const min = leading.length + trailing.length;
  const max = restSlot === null ? min + optionals.length : Number.POSITIVE_INFINITY;
  const takesKeywords = keywords.length > 0 || keywordRestSlot !== null;
  const spreads = min + optionals.length > (node.rest ? 0 : 1);

  function wrongCount(count: number) {
    const needed = keywords.filter(({ fallback }) => !fallback).map(({ key }) => key.name);
    const suffix = needed.length > 0 ? `; required keyword${needed.length > 1 ? "s" : ""}: ${needed.join(", ")}` : "";
    return rt.error("ArgumentError", arityMessage(count, min, max, suffix));
  }

  const binder =
    (strict: boolean): Binder =>
    (frame, all, block) => {
      const last = all.at(-1);
      const given = takesKeywords && last instanceof RHash && last.keywords ? last : null;
      let args = given ? all.slice(0, -1) : all;
      if (strict && (args.length < min || args.length > max)) throw wrongCount(args.length);
      if (!strict && spreads && all.length === 1) args = tryArray(rt, args[0] ?? null) ?? args;
      if (blockSlot !== null) frame.locals[blockSlot] = block;

      let next = 0;
      const restEnd = args.length - trailing.length;
      for (const assign of leading) assign(frame, args[next++] ?? null);
      for (const { slot, fallback } of optionals) {
        frame.locals[slot] = (next < restEnd ? args[next++] : fallback?.(frame)) ?? null;
      }
      if (restSlot !== null) {
        rt.budget.charge(2 + (args.length >> 1));
        frame.locals[restSlot] = args.slice(next, Math.max(next, restEnd));
        next = Math.max(next, restEnd);
      }
      for (const assign of trailing) assign(frame, args[next++] ?? null);
      if (takesKeywords) bindKeywords(rt, frame, keywords, keywordRestSlot, given);
    };
  return { strict: binder(true), lenient: binder(false) };
}
