import * as N from "@ruby/prism/src/nodes.js";
import { hasMethod } from "../dispatch.ts";
import { RubyError } from "../errors.ts";
import { frozen, str } from "../values.ts";
import { type Compiler, rule } from "./compiler.ts";
import type { Frame } from "./frame.ts";
import { bareConstant, classVariable, globalVariable, instanceVariable, pathConstant } from "./variables.ts";

type Description = [answer: string, holds: (frame: Frame) => boolean];

const always = () => true;

/** A receiver is evaluated, and one that raises counts as undefined. */
const unlessRaising = (test: (frame: Frame) => boolean) => (frame: Frame) => {
  try {
    return test(frame);
  } catch (error) {
    if (error instanceof RubyError) return false;
    throw error;
  }
};

function describeCall(c: Compiler, node: N.CallNode): Description {
  if (node.block instanceof N.BlockNode) return ["expression", always];
  const operands = [...(node.receiver ? [node.receiver] : []), ...(node.arguments_?.arguments_ ?? [])];
  const checks = operands.map((operand) => describe(c, operand)[1]);
  const receiver = node.receiver && c.compile(node.receiver);
  const holds = (frame: Frame) =>
    checks.every((check) => check(frame)) &&
    hasMethod(c.rt, receiver ? receiver(frame) : frame.self, node.name, !receiver);
  return ["method", unlessRaising(holds)];
}

function describe(c: Compiler, node: N.Node): Description {
  if (node instanceof N.ParenthesesNode && node.body instanceof N.StatementsNode) {
    const [only, second] = node.body.body;
    if (only && !second) return describe(c, only);
  }
  if (node instanceof N.LocalVariableReadNode) return ["local-variable", always];
  if (node instanceof N.InstanceVariableReadNode) return ["instance-variable", instanceVariable(c, node).isSet];
  if (node instanceof N.ClassVariableReadNode) return ["class variable", classVariable(c, node).isSet];
  if (node instanceof N.GlobalVariableReadNode) return ["global-variable", globalVariable(c, node).isSet];
  if (node instanceof N.ConstantReadNode) return ["constant", bareConstant(c, node).isSet];
  if (node instanceof N.ConstantPathNode) return ["constant", unlessRaising(pathConstant(c, node).isSet)];
  if (node instanceof N.CallNode) return describeCall(c, node);
  if (node instanceof N.YieldNode) return ["yield", (frame) => frame.block !== null];
  if (node instanceof N.SuperNode || node instanceof N.ForwardingSuperNode) {
    return [
      "super",
      ({ self, method }) => !!method && !!c.rt.dispatchClass(self).findSuperMethod(method.owner, method.name),
    ];
  }
  if ([N.SelfNode, N.NilNode, N.TrueNode, N.FalseNode].some((keyword) => node instanceof keyword)) {
    return [c.source.slice(node.location), always];
  }
  const assigns = "value" in node && "operatorLoc" in node;
  return [assigns || "binaryOperator" in node ? "assignment" : "expression", always];
}

export const DEFINED_RULES = [
  rule(N.DefinedNode, (c, node) => {
    const [answer, holds] = describe(c, node.value);
    return (frame) => (holds(frame) ? frozen(str(answer)) : null);
  }),
];
