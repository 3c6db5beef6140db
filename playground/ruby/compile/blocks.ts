import * as N from "@ruby/prism/src/nodes.js";
import { type Rebinding, RProc } from "../proc.ts";
import type { Site } from "../source.ts";
import type { Value } from "../values.ts";
import { type Compiler, rule } from "./compiler.ts";
import { evaluateInScope } from "./eval.ts";
import { type Code, type DefinitionScope, enter, Frame } from "./frame.ts";
import { arityOf, compileParameters, type Parameters, plainParameters } from "./parameters.ts";

/** What every proc made from one block in the source shares. */
interface Template {
  scope: Compiler;
  site: Site;
  parameters: Parameters;
  arity(strict: boolean): number;
  body: Code;
}

export class BlockProc extends RProc {
  readonly lambda: boolean;
  /** The call that it was written for has returned, so `break` has nowhere to go. */
  orphaned = false;
  readonly #template: Template;
  readonly #home: Frame;

  constructor(template: Template, home: Frame, lambda: boolean) {
    super();
    this.#template = template;
    this.#home = home;
    this.lambda = lambda;
  }

  get arity(): number {
    return this.#template.arity(this.lambda);
  }

  get site(): Site {
    return this.#template.site;
  }

  override evaluate(code: string): Value {
    const { outer } = this.#template.scope;
    return outer ? evaluateInScope(outer, this.#home, code, this.site) : null;
  }

  asLambda(): BlockProc {
    return new BlockProc(this.#template, this.#home, true);
  }

  apply(args: Value[], block: RProc | null = null, rebinding?: Rebinding): Value {
    const { scope, parameters, body } = this.#template;
    const home = this.#home;
    const definitions: DefinitionScope =
      rebinding?.definee === undefined
        ? home.definitions
        : { nesting: home.definitions.nesting, definee: rebinding.definee, visibility: "public" };
    const frame = new Frame(rebinding ? rebinding.self : home.self, scope.slots.size, definitions, home);
    if (rebinding?.method) frame.method = rebinding.method;
    if (!this.lambda) frame.proc = this;
    return enter(scope.rt, frame, this.lambda ? parameters.strict : parameters.lenient, body, args, block);
  }
}

export function compileBlock(c: Compiler, node: N.BlockNode | N.LambdaNode, lambda: boolean) {
  const numbered = node.parameters instanceof N.NumberedParametersNode ? node.parameters.maximum : null;
  const declared = node.parameters instanceof N.BlockParametersNode ? node.parameters.parameters : null;
  const scope = c.scope(lambda ? "lambda" : "block", node.locals);
  const template: Template = {
    scope,
    site: c.site(node),
    parameters: numbered === null ? compileParameters(scope, declared) : plainParameters(c.rt, numbered),
    arity: (strict) => numbered ?? arityOf(declared, strict),
    body: scope.compile(node.body, true),
  };
  const make = (frame: Frame) => {
    c.rt.budget.charge(12);
    return new BlockProc(template, frame, lambda);
  };
  return { make, breaks: scope.breaks };
}

export const BLOCK_RULES = [rule(N.LambdaNode, (c, node) => compileBlock(c, node, true).make)];
