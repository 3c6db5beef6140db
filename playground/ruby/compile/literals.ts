import * as N from "@ruby/prism/src/nodes.js";
import { splat, toHash } from "../convert.ts";
import { makeRange } from "../core/range.ts";
import { RRegexp } from "../core/regexp/values.ts";
import { RHash } from "../hash.ts";
import { float, frozen, integer, str, sym, type Value } from "../values.ts";
import { type Compiler, NIL, rule } from "./compiler.ts";
import type { Code, Frame } from "./frame.ts";

const constant =
  (value: Value): Code =>
  () =>
    value;

/** Prism's own `value` overflows from 2**31. */
function integerValue(text: string): Value {
  const digits = text.replace(/^[-+]|_/g, "").replace(/^0d/i, "");
  const magnitude = BigInt(/^0\d/.test(digits) && !/^[-+]?0d/i.test(text) ? `0o${digits}` : digits);
  return integer(text.startsWith("-") ? -magnitude : magnitude);
}

/** Elements, with any splats spread, as a fresh array. */
export function compileList(c: Compiler, nodes: readonly N.Node[]): (frame: Frame) => Value[] {
  const { rt } = c;
  const parts = nodes.map((node) =>
    node instanceof N.SplatNode
      ? { spread: true, code: node.expression ? c.compile(node.expression) : c.readLocal("*") }
      : { spread: false, code: c.compile(node) },
  );
  return (frame) => {
    const values: Value[] = [];
    for (const { spread, code } of parts) {
      if (spread) {
        const elements = splat(rt, code(frame));
        rt.budget.chargeCollection(values.length + elements.length);
        for (const element of elements) values.push(element);
      } else values.push(code(frame));
    }
    return values;
  };
}

export function compileHash(c: Compiler, elements: readonly N.Node[]): (frame: Frame) => RHash {
  const { rt } = c;
  const entries = elements.map((element) => {
    if (element instanceof N.AssocNode) return { key: c.compile(element.key), value: c.compile(element.value) };
    const spread = element instanceof N.AssocSplatNode ? element.value : element;
    return { key: null, value: spread ? c.compile(spread) : c.readLocal("**") };
  });
  return (frame) => {
    const hash = new RHash();
    for (const { key, value } of entries) {
      if (key) hash.set(key(frame), value(frame));
      else for (const pair of toHash(rt, value(frame))) hash.set(pair[0], pair[1]);
    }
    rt.budget.charge(8);
    for (const [key] of hash) rt.budget.chargeKey(key);
    return hash;
  };
}

function interpolation(c: Compiler, parts: readonly N.Node[], show = (value: Value) => c.rt.toS(value)) {
  const pieces = parts.map((part) =>
    part instanceof N.StringNode && part.unescaped.validEncoding ? part.unescaped.value : c.compile(part),
  );
  return (frame: Frame): string => {
    let text = "";
    for (const piece of pieces) {
      text += typeof piece === "string" ? piece : show(piece(frame));
      c.rt.budget.checkString(text.length);
    }
    c.rt.budget.charge(2 + pieces.length + (text.length >> 4));
    return text;
  };
}

type RegexpNode = N.RegularExpressionNode | N.InterpolatedRegularExpressionNode;

const regexpOptions = (node: RegexpNode) =>
  (node.isMultiLine() ? "m" : "") + (node.isIgnoreCase() ? "i" : "") + (node.isExtended() ? "x" : "");

export const LITERAL_RULES = [
  rule(N.NilNode, () => NIL),
  rule(N.TrueNode, () => constant(true)),
  rule(N.FalseNode, () => constant(false)),
  rule(N.SelfNode, () => (frame) => frame.self),
  rule(N.IntegerNode, (c, node) => constant(integerValue(c.source.slice(node.location)))),
  rule(N.FloatNode, (_c, node) => constant(float(node.value))),
  rule(N.SymbolNode, (_c, node) => constant(sym(node.unescaped.value))),
  rule(N.SourceFileNode, (c) => () => str(c.source.section)),
  rule(N.SourceLineNode, (c, node) => constant(c.site(node).range.line)),
  rule(N.ImplicitNode, (c, node) => c.compile(node.value)),
  rule(N.EmbeddedStatementsNode, (c, node) => c.compile(node.statements)),
  rule(N.EmbeddedVariableNode, (c, node) => c.compile(node.variable)),

  rule(N.StringNode, (c, node) => {
    const { value, validEncoding } = node.unescaped;
    if (!validEncoding) return c.unsupported(node, "A string that is not valid UTF-8");
    if (node.isFrozen()) return constant(frozen(str(value)));
    return () => {
      c.rt.budget.charge(2);
      return str(value);
    };
  }),

  rule(N.InterpolatedStringNode, (c, node) => {
    const text = interpolation(c, node.parts);
    return node.isFrozen() ? (frame) => frozen(str(text(frame))) : (frame) => str(text(frame));
  }),

  rule(N.InterpolatedSymbolNode, (c, node) => {
    const text = interpolation(c, node.parts);
    return (frame) => {
      c.rt.budget.charge(20);
      return sym(text(frame));
    };
  }),

  rule(N.RegularExpressionNode, (_c, node) => constant(frozen(new RRegexp(node.unescaped.value, regexpOptions(node))))),

  rule(N.InterpolatedRegularExpressionNode, (c, node) => {
    const text = interpolation(c, node.parts);
    return (frame) => frozen(new RRegexp(text(frame), regexpOptions(node)));
  }),

  rule(N.ArrayNode, (c, node) => {
    const list = compileList(c, node.elements);
    const cost = 6 + (node.elements.length >> 1);
    return (frame) => {
      c.rt.budget.charge(cost);
      return list(frame);
    };
  }),

  rule(N.SplatNode, (c, node) => compileList(c, [node])),
  rule(N.HashNode, (c, node) => compileHash(c, node.elements)),
  rule(N.KeywordHashNode, (c, node) => compileHash(c, node.elements)),

  rule(N.RangeNode, (c, node) => {
    const [begin, end, site] = [c.compile(node.left), c.compile(node.right), c.site(node)];
    return (frame) => {
      const [first, last] = [begin(frame), end(frame)];
      c.rt.site = site;
      return makeRange(c.rt, first, last, node.isExcludeEnd());
    };
  }),
];
