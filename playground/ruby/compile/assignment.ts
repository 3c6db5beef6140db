import * as N from "@ruby/prism/src/nodes.js";
import { tryArray } from "../convert.ts";
import { RMatch } from "../core/regexp/values.ts";
import { truthy, type Value } from "../values.ts";
import { callSite } from "./calls.ts";
import { type Compiler, type Located, type Rule, rule } from "./compiler.ts";
import type { Code, Frame } from "./frame.ts";
import { compileList } from "./literals.ts";
import {
  bareConstant,
  classVariable,
  globalVariable,
  instanceVariable,
  localVariable,
  type Named,
  pathConstant,
  type Variable,
} from "./variables.ts";

export type Assign = (frame: Frame, value: Value) => void;

type Update = Located & { value: N.Node; binaryOperator?: string };
type Operation = "||" | "&&" | "operator";

/** The new value of `x op= value`, or undefined where `||=` or `&&=` leaves it alone. */
function compileUpdate(c: Compiler, node: Update, operation: Operation) {
  const value = c.compile(node.value);
  if (operation !== "operator") {
    const assignsWhen = operation === "&&";
    return (frame: Frame, old: Value) => (truthy(old) === assignsWhen ? value(frame) : undefined);
  }
  const operator = callSite(c, node, node.binaryOperator ?? "", "explicit");
  return (frame: Frame, old: Value): Value | undefined => operator(frame, old, [value(frame)], null);
}

function assignVariable(c: Compiler, variable: Variable, node: Update, operation?: Operation): Code {
  if (!operation) {
    const value = c.compile(node.value);
    return (frame) => {
      const result = value(frame);
      variable.set(frame, result);
      return result;
    };
  }
  const update = compileUpdate(c, node, operation);
  return (frame) => {
    const old = operation === "||" && !variable.isSet(frame) ? null : variable.get(frame);
    const result = update(frame, old);
    if (result === undefined) return old;
    variable.set(frame, result);
    return result;
  };
}

type Accessor = Update & { receiver: N.Node | null; isSafeNavigation(): boolean };

const callKind = (receiver: N.Node | null) => (receiver instanceof N.SelfNode ? "self" : "explicit");

function updateThroughCalls(c: Compiler, node: Accessor, operation: Operation, reader: string, index: N.Node[] = []) {
  const [receiverCode, argsCode] = [c.compile(node.receiver), compileList(c, index)];
  const read = callSite(c, node, reader, callKind(node.receiver));
  const write = callSite(c, node, `${reader}=`, callKind(node.receiver));
  const [update, safe] = [compileUpdate(c, node, operation), node.isSafeNavigation()];
  return (frame: Frame): Value => {
    const receiver = receiverCode(frame);
    if (safe && receiver === null) return null;
    const args = argsCode(frame);
    const old = read(frame, receiver, args, null);
    const result = update(frame, old);
    if (result === undefined) return old;
    write(frame, receiver, [...args, result], null);
    return result;
  };
}

/** `a, (b, *c), d = …`, as a statement or among parameters. */
function destructuring(c: Compiler, node: N.MultiTargetNode | N.MultiWriteNode): Assign {
  const targets = (nodes: N.Node[]) => nodes.map((target) => compileTarget(c, target));
  const [lefts, rights] = [targets(node.lefts), targets(node.rights)];
  const rest = node.rest instanceof N.SplatNode && node.rest.expression && compileTarget(c, node.rest.expression);
  return (frame, whole) => {
    const values = tryArray(c.rt, whole) ?? [whole];
    const restEnd = Math.max(lefts.length, values.length - rights.length);
    for (const [at, assign] of lefts.entries()) assign(frame, values[at] ?? null);
    if (rest) {
      c.rt.budget.chargeCollection(values.length);
      rest(frame, values.slice(lefts.length, restEnd));
    }
    for (const [at, assign] of rights.entries()) assign(frame, values[restEnd + at] ?? null);
  };
}

export function compileTarget(c: Compiler, node: N.Node): Assign {
  if (node instanceof N.LocalVariableTargetNode || node instanceof N.RequiredParameterNode) {
    return localVariable(c, node).set;
  }
  if (node instanceof N.InstanceVariableTargetNode) return instanceVariable(c, node).set;
  if (node instanceof N.ClassVariableTargetNode) return classVariable(c, node).set;
  if (node instanceof N.GlobalVariableTargetNode) return globalVariable(c, node).set;
  if (node instanceof N.ConstantTargetNode) return bareConstant(c, node).set;
  if (node instanceof N.ConstantPathTargetNode) return pathConstant(c, node).set;
  if (node instanceof N.MultiTargetNode) return destructuring(c, node);
  if (node instanceof N.CallTargetNode || node instanceof N.IndexTargetNode) {
    const indexed = node instanceof N.IndexTargetNode;
    const [receiver, args] = [c.compile(node.receiver), compileList(c, (indexed && node.arguments_?.arguments_) || [])];
    const write = callSite(c, node, indexed ? "[]=" : node.name, callKind(node.receiver));
    return (frame, value) => void write(frame, receiver(frame), [...args(frame), value], null);
  }
  return c.unsupported(node);
}

type WriteClass = new (...args: never[]) => N.Node & Named & Update;

const OPERATIONS = [undefined, "||", "&&", "operator"] as const;

/** The node classes come in the order of `OPERATIONS`. */
const variableRules = (variable: (c: Compiler, node: Named) => Variable, ...classes: WriteClass[]): Rule[] =>
  classes.map((nodeClass, at) =>
    rule(nodeClass, (c, node) => assignVariable(c, variable(c, node), node, OPERATIONS[at])),
  );

const indexOf = (node: { arguments_: N.ArgumentsNode | null }) => node.arguments_?.arguments_;

export const ASSIGNMENT_RULES = [
  ...variableRules(
    localVariable,
    N.LocalVariableWriteNode,
    N.LocalVariableOrWriteNode,
    N.LocalVariableAndWriteNode,
    N.LocalVariableOperatorWriteNode,
  ),
  ...variableRules(
    instanceVariable,
    N.InstanceVariableWriteNode,
    N.InstanceVariableOrWriteNode,
    N.InstanceVariableAndWriteNode,
    N.InstanceVariableOperatorWriteNode,
  ),
  ...variableRules(
    classVariable,
    N.ClassVariableWriteNode,
    N.ClassVariableOrWriteNode,
    N.ClassVariableAndWriteNode,
    N.ClassVariableOperatorWriteNode,
  ),
  ...variableRules(
    globalVariable,
    N.GlobalVariableWriteNode,
    N.GlobalVariableOrWriteNode,
    N.GlobalVariableAndWriteNode,
    N.GlobalVariableOperatorWriteNode,
  ),
  ...variableRules(
    bareConstant,
    N.ConstantWriteNode,
    N.ConstantOrWriteNode,
    N.ConstantAndWriteNode,
    N.ConstantOperatorWriteNode,
  ),
  rule(N.ConstantPathWriteNode, (c, node) => assignVariable(c, pathConstant(c, node.target), node)),
  rule(N.ConstantPathOrWriteNode, (c, node) => assignVariable(c, pathConstant(c, node.target), node, "||")),
  rule(N.ShareableConstantNode, (c, node) => c.compile(node.write)),

  rule(N.CallOrWriteNode, (c, node) => updateThroughCalls(c, node, "||", node.readName)),
  rule(N.CallAndWriteNode, (c, node) => updateThroughCalls(c, node, "&&", node.readName)),
  rule(N.CallOperatorWriteNode, (c, node) => updateThroughCalls(c, node, "operator", node.readName)),
  rule(N.IndexOrWriteNode, (c, node) => updateThroughCalls(c, node, "||", "[]", indexOf(node))),
  rule(N.IndexAndWriteNode, (c, node) => updateThroughCalls(c, node, "&&", "[]", indexOf(node))),
  rule(N.IndexOperatorWriteNode, (c, node) => updateThroughCalls(c, node, "operator", "[]", indexOf(node))),

  rule(N.MultiWriteNode, (c, node) => {
    const [value, assign] = [c.compile(node.value), destructuring(c, node)];
    return (frame) => {
      const whole = value(frame);
      assign(frame, whole);
      return whole;
    };
  }),

  rule(N.MatchWriteNode, (c, node) => {
    const call = c.compile(node.call);
    const targets = node.targets.filter((target) => target instanceof N.LocalVariableTargetNode);
    const groups = targets.map((target) => ({ name: target.name, assign: compileTarget(c, target) }));
    return (frame) => {
      const [result, match] = [call(frame), c.rt.lastMatch];
      for (const { name, assign } of groups)
        assign(frame, match instanceof RMatch ? (match.named(name) ?? null) : null);
      return result;
    };
  }),
];
