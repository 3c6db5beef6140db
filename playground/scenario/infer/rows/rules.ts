/** What a model's validations ask of an attribute, read from their text. */
import * as prism from "@ruby/prism/src/nodes.js";
import type { ModelInfo } from "../../result.ts";
import type { Outline } from "../source/outline.ts";
import {
  constantOf,
  elementsOf,
  isCall,
  type LiteralValue,
  literalOf,
  type Node,
  optionsOf,
  pairsOf,
} from "../source/syntax.ts";

export interface Rule {
  /** Nil would be invalid. */
  needed: boolean;
  choices?: LiteralValue[];
  pattern?: RegExp;
  /** Of a number, or of a text's length. */
  least?: number;
  most?: number;
  numeric?: boolean;
}

export interface Rules {
  byAttribute: Map<string, Rule>;
  /** There is no validation but presence and uniqueness, so a planned row is sure to pass. */
  simple: boolean;
}

const SIMPLE_OPTIONS = /^(?:presence|uniqueness|allow_nil|allow_blank|message|on)$/;

export function rulesOf(outline: Outline, model: ModelInfo): Rules {
  const rules: Rules = { byAttribute: new Map(), simple: true };
  const resolved = (node: Node | undefined) => {
    const constant = outline
      .membersOf(model.name)
      .find(({ kind, name }) => kind === "constant" && name === constantOf(node));
    return constant?.node instanceof prism.ConstantWriteNode ? constant.node.value : node;
  };
  for (const { name, node, subjects } of outline.macros(model.name, /^validate|^has_secure_password$/)) {
    if (!isCall(node)) continue;
    const options = optionsOf(node);
    const kind = /^validates_(\w+)_of$/.exec(name)?.[1];
    const validators = kind ? new Map([[kind, node.arguments_?.arguments_.at(-1) ?? node]]) : options;
    if ((!kind && name !== "validates") || [...validators.keys()].some((key) => !SIMPLE_OPTIONS.test(key)))
      rules.simple = false;
    if (!kind && name !== "validates") continue;
    for (const subject of subjects) {
      const rule = rules.byAttribute.get(subject) ?? { needed: false };
      rules.byAttribute.set(subject, rule);
      for (const [validator, given] of validators) {
        const settings = new Map(Array.from(pairsOf(given), ([key, value]) => [key, resolved(value) ?? value]));
        const excused = ["allow_nil", "allow_blank"].some((key) => options.has(key) || settings.has(key));
        if (apply(rule, validator, settings, resolved(given)) && !excused) rule.needed = true;
      }
    }
  }
  return rules;
}

/** Says whether the validator refuses nil. */
function apply(rule: Rule, validator: string, settings: Map<string, Node>, given: Node | undefined): boolean {
  const number = (key: string, offset = 0) => {
    const value = literalOf(settings.get(key));
    return typeof value === "number" ? value + offset : undefined;
  };
  const among = settings.get("in") ?? settings.get("within") ?? given;
  const [low, high] =
    among instanceof prism.RangeNode ? [among.left, among.right].map((end) => literalOf(end ?? undefined)) : [];
  if (typeof low === "number") rule.least = low;
  if (typeof high === "number") rule.most = high;
  switch (validator) {
    case "inclusion": {
      const choices = elementsOf(among)
        .map(literalOf)
        .filter((choice) => choice !== undefined);
      if (choices.length > 0) rule.choices = choices;
      return true;
    }
    case "format":
      rule.pattern = patternOf(settings.get("with") ?? given);
      return !settings.has("without");
    case "length":
      rule.least = number("is") ?? number("minimum") ?? rule.least;
      rule.most = number("is") ?? number("maximum") ?? rule.most;
      return rule.least !== undefined;
    case "numericality":
      rule.numeric = true;
      rule.least = number("equal_to") ?? number("greater_than", 1) ?? number("greater_than_or_equal_to") ?? rule.least;
      rule.most = number("equal_to") ?? number("less_than", -1) ?? number("less_than_or_equal_to") ?? rule.most;
      return true;
    default:
      return validator === "presence";
  }
}

function patternOf(node: Node | undefined): RegExp | undefined {
  if (!(node instanceof prism.RegularExpressionNode)) return undefined;
  try {
    return new RegExp(
      node.unescaped.value.replaceAll("\\A", "^").replace(/\\z/gi, "$"),
      node.isIgnoreCase() ? "i" : "",
    );
  } catch {
    // Ruby's syntax is wider than JavaScript's. The attribute then gets its usual sample.
    return undefined;
  }
}
