import * as N from "@ruby/prism/src/nodes.js";
import { Jump, type RException, RubyError } from "../errors.ts";
import { RModule } from "../module.ts";
import type { Runtime } from "../runtime.ts";
import { truthy, type Value } from "../values.ts";
import { type Assign, compileTarget } from "./assignment.ts";
import { type Compiler, type Label, rule } from "./compiler.ts";
import type { Code, Frame } from "./frame.ts";
import { compileList } from "./literals.ts";

interface Clause {
  classes: ((frame: Frame) => Value[])[];
  assign: Assign | null;
  body: Code;
}

function catches(rt: Runtime, { classes }: Clause, frame: Frame, exception: RException): boolean {
  if (classes.length === 0) return rt.isA(exception, "StandardError");
  return classes.some((list) =>
    list(frame).some((klass) => {
      if (!(klass instanceof RModule)) throw rt.error("TypeError", "class or module required for rescue clause");
      return truthy(rt.send(klass, "===", [exception]));
    }),
  );
}

/** Runs `body` with `$!` set. */
function handling<T>(rt: Runtime, exception: RException, body: () => T): T {
  const outer = rt.currentException;
  rt.currentException = exception;
  try {
    return body();
  } finally {
    rt.currentException = outer;
  }
}

function withRescue(rt: Runtime, body: Code, clauses: Clause[], otherwise: Code | null, retry: Label): Code {
  const recover = (frame: Frame, error: RubyError) =>
    handling(rt, error.exception, () => {
      const clause = clauses.find((candidate) => catches(rt, candidate, frame, error.exception));
      if (!clause) throw error;
      clause.assign?.(frame, error.exception);
      return clause.body(frame);
    });
  return (frame) => {
    for (;;) {
      let value: Value;
      try {
        value = body(frame);
      } catch (thrown) {
        const error = rt.translate(thrown);
        if (!(error instanceof RubyError)) throw error;
        try {
          return recover(frame, error);
        } catch (jump) {
          if (jump instanceof Jump && jump.target === retry) continue;
          throw jump;
        }
      }
      return otherwise ? otherwise(frame) : value;
    }
  };
}

const withEnsure =
  (rt: Runtime, body: Code, cleanUp: Code): Code =>
  (frame) => {
    let value: Value;
    try {
      value = body(frame);
    } catch (thrown) {
      const error = rt.translate(thrown);
      if (error instanceof RubyError) handling(rt, error.exception, () => cleanUp(frame));
      else if (error instanceof Jump) cleanUp(frame);
      throw error;
    }
    cleanUp(frame);
    return value;
  };

function compileRescue(c: Compiler, body: Code, otherwise: Code | null, compileClauses: () => Clause[]): Code {
  const [outer, retry] = [c.retry, { used: false }];
  c.retry = retry;
  const clauses = compileClauses();
  c.retry = outer;
  return withRescue(c.rt, body, clauses, otherwise, retry);
}

function clausesFrom(c: Compiler, node: N.RescueNode | null): Clause[] {
  if (!node) return [];
  const clause = {
    classes: node.exceptions.map((klass) => compileList(c, [klass])),
    assign: node.reference && compileTarget(c, node.reference),
    body: c.compile(node.statements),
  };
  return [clause, ...clausesFrom(c, node.subsequent)];
}

export const EXCEPTION_RULES = [
  rule(N.BeginNode, (c, { statements, rescueClause, elseClause, ensureClause }, tail) => {
    let code = c.compile(statements, tail && !elseClause);
    if (rescueClause) {
      code = compileRescue(c, code, elseClause && c.compile(elseClause), () => clausesFrom(c, rescueClause));
    }
    return ensureClause ? withEnsure(c.rt, code, c.compile(ensureClause.statements)) : code;
  }),

  rule(N.RescueModifierNode, (c, node) =>
    compileRescue(c, c.compile(node.expression), null, () => [
      { classes: [], assign: null, body: c.compile(node.rescueExpression) },
    ]),
  ),

  rule(N.RetryNode, (c, node) => {
    const { retry } = c;
    if (!retry) return c.unsupported(node);
    return () => {
      throw new Jump("retry", retry, null);
    };
  }),
];
