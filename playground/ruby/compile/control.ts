import * as N from "@ruby/prism/src/nodes.js";
import { Jump } from "../errors.ts";
import { nativeProc } from "../proc.ts";
import { truthy, type Value } from "../values.ts";
import { compileTarget } from "./assignment.ts";
import { BlockProc } from "./blocks.ts";
import { callSite } from "./calls.ts";
import { type Compiler, type Label, NIL, rule } from "./compiler.ts";
import type { Code, Frame } from "./frame.ts";
import { compileList } from "./literals.ts";

/** Throwing costs about as much as this many calls. */
const JUMP_STEPS = 20;

const branch =
  (condition: Code, whenTrue: Code, whenFalse: Code): Code =>
  (frame) =>
    truthy(condition(frame)) ? whenTrue(frame) : whenFalse(frame);

/** In tail position, this statement merely gives the value of its method or block. */
const endsScope = (c: Compiler, node: N.Node | undefined) =>
  node instanceof N.NextNode || (node instanceof N.ReturnNode && (c.kind === "method" || c.kind === "lambda"));

function isGuard(c: Compiler, node: N.Node): node is N.IfNode | N.UnlessNode {
  const oneSided = (node instanceof N.IfNode && !node.subsequent) || (node instanceof N.UnlessNode && !node.elseClause);
  return oneSided && endsScope(c, node.statements?.body.at(-1));
}

export function sequence(codes: Code[]): Code {
  if (codes.length <= 1) return codes[0] ?? NIL;
  return (frame) => {
    let value: Value = null;
    for (const code of codes) value = code(frame);
    return value;
  };
}

/** `return if done; rest` becomes `if done … else rest`, as a jump is slow and callbacks are full of guards. */
function compileStatements(c: Compiler, nodes: N.Node[], tail: boolean): Code {
  const codes: Code[] = [];
  for (const [at, node] of nodes.entries()) {
    if (tail && isGuard(c, node)) {
      const [condition, exit] = [c.compile(node.predicate), c.compile(node.statements, true)];
      const rest = compileStatements(c, nodes.slice(at + 1), true);
      codes.push(node instanceof N.IfNode ? branch(condition, exit, rest) : branch(condition, rest, exit));
      break;
    }
    codes.push(c.compile(node, tail && at === nodes.length - 1));
  }
  return sequence(codes);
}

function jumpValue(c: Compiler, node: { arguments_: N.ArgumentsNode | null }): Code {
  const values = node.arguments_?.arguments_ ?? [];
  return values.length > 1 ? compileList(c, values) : c.compile(values[0] ?? null);
}

function jump(
  c: Compiler,
  node: N.ReturnNode | N.BreakNode | N.NextNode,
  kind: Jump["kind"],
  target: (frame: Frame) => unknown,
): Code {
  const [value, site] = [jumpValue(c, node), c.site(node)];
  return (frame) => {
    const result = value(frame);
    c.rt.site = site;
    c.rt.budget.charge(JUMP_STEPS);
    throw new Jump(kind, target(frame), result);
  };
}

function loopLabel({ loop }: Compiler): (() => Label) | null {
  if (!loop) return null;
  loop.used = true;
  return () => loop;
}

function catching(kind: Jump["kind"], label: Label, code: Code): Code {
  if (!label.used) return code;
  return (frame) => {
    try {
      return code(frame);
    } catch (thrown) {
      if (thrown instanceof Jump && thrown.kind === kind && thrown.target === label) return thrown.value;
      throw thrown;
    }
  };
}

/** `build` compiles the loop, and gets a function that compiles its body. */
function compileLoop(c: Compiler, body: N.Node | null, build: (turn: () => Code) => Code): Code {
  const [outer, label] = [c.loop, { used: false }];
  c.loop = label;
  const code = build(() => catching("next", label, c.compile(body)));
  c.loop = outer;
  return catching("break", label, code);
}

const conditionalLoop = (c: Compiler, node: N.WhileNode | N.UntilNode, goesOn: boolean) =>
  compileLoop(c, node.statements, (turn) => {
    const [condition, body, site] = [c.compile(node.predicate), turn(), c.site(node)];
    return (frame) => {
      if (node.isBeginModifier()) body(frame);
      while (truthy(condition(frame)) === goesOn) {
        c.rt.site = site;
        c.rt.budget.charge();
        body(frame);
      }
      return null;
    };
  });

function compileCase(c: Compiler, node: N.CaseNode, tail: boolean): Code {
  const subject = node.predicate && c.compile(node.predicate);
  const clauses = node.conditions
    .filter((clause) => clause instanceof N.WhenNode)
    .map((clause) => ({
      tests: clause.conditions.map((test) => ({
        list: compileList(c, [test]),
        matches: callSite(c, test, "===", "self"),
      })),
      body: c.compile(clause.statements, tail),
    }));
  const otherwise = c.compile(node.elseClause, tail);
  return (frame) => {
    const value = subject ? subject(frame) : null;
    const clause = clauses.find(({ tests }) =>
      tests.some(({ list, matches }) =>
        list(frame).some((pattern) => truthy(subject ? matches(frame, pattern, [value], null) : pattern)),
      ),
    );
    return (clause?.body ?? otherwise)(frame);
  };
}

export const CONTROL_RULES = [
  rule(N.StatementsNode, (c, node, tail) => compileStatements(c, node.body, tail)),
  rule(N.ParenthesesNode, (c, node, tail) => c.compile(node.body, tail)),
  rule(N.ElseNode, (c, node, tail) => c.compile(node.statements, tail)),
  rule(N.CaseNode, compileCase),
  rule(N.WhileNode, (c, node) => conditionalLoop(c, node, true)),
  rule(N.UntilNode, (c, node) => conditionalLoop(c, node, false)),

  rule(N.IfNode, (c, node, tail) =>
    branch(c.compile(node.predicate), c.compile(node.statements, tail), c.compile(node.subsequent, tail)),
  ),
  rule(N.UnlessNode, (c, node, tail) =>
    branch(c.compile(node.predicate), c.compile(node.elseClause, tail), c.compile(node.statements, tail)),
  ),

  rule(N.AndNode, (c, node, tail) => {
    const [left, right] = [c.compile(node.left), c.compile(node.right, tail)];
    return (frame) => {
      const value = left(frame);
      return truthy(value) ? right(frame) : value;
    };
  }),
  rule(N.OrNode, (c, node, tail) => {
    const [left, right] = [c.compile(node.left), c.compile(node.right, tail)];
    return (frame) => {
      const value = left(frame);
      return truthy(value) ? value : right(frame);
    };
  }),

  rule(N.ForNode, (c, node) => {
    const [collection, each] = [c.compile(node.collection), callSite(c, node, "each", "explicit")];
    return compileLoop(c, node.statements, (turn) => {
      const [assign, body] = [compileTarget(c, node.index), turn()];
      const spreads = node.index instanceof N.MultiTargetNode;
      return (frame) => {
        const block = nativeProc((args) => {
          c.rt.budget.charge();
          assign(frame, spreads && args.length > 1 ? args : (args[0] ?? null));
          return body(frame);
        });
        return each(frame, collection(frame), [], block);
      };
    });
  }),

  rule(N.ReturnNode, (c, node, tail) => {
    if (tail && endsScope(c, node)) return jumpValue(c, node);
    return jump(c, node, "return", (frame) => {
      let target = frame;
      while (target.proc && target.outer) target = target.outer;
      if (target.finished) throw c.rt.error("LocalJumpError", "unexpected return");
      return target;
    });
  }),

  rule(N.NextNode, (c, node, tail) =>
    tail ? jumpValue(c, node) : jump(c, node, "next", loopLabel(c) ?? ((frame) => frame)),
  ),

  rule(N.BreakNode, (c, node) => {
    c.breaks ||= !c.loop;
    const leaveBlock = (frame: Frame) => {
      const { proc } = frame;
      if (proc instanceof BlockProc && proc.orphaned) throw c.rt.error("LocalJumpError", "break from proc-closure");
      return proc ?? frame;
    };
    return jump(c, node, "break", loopLabel(c) ?? leaveBlock);
  }),
];
