import { LimitExceeded, Unsupported, unsupported } from "../errors.ts";
import type { RModule } from "../module.ts";
import type { ParseProblem } from "../parser.ts";
import type { Runtime } from "../runtime.ts";
import type { Site } from "../source.ts";
import type { Value } from "../values.ts";
import { Compiler } from "./compiler.ts";
import { type DefinitionScope, enter, Frame } from "./frame.ts";

/** For a missing `end`, Prism first says that the text ran out, and only then what was left open. */
export function chiefProblem(problems: ParseProblem[]): ParseProblem | undefined {
  const problem = problems.find(({ type }) => type !== "unexpected_token_close_context") ?? problems[0];
  if (problem?.kind !== "syntax") return problem;
  const words = problem.message
    .replace(/, (?:ignoring it|assuming it is .*)$/, "")
    .replaceAll("end-of-input", "end of code");
  const plain = words.replace("expecting end of code", "expecting the statement to end");
  return { ...problem, message: `${plain.charAt(0).toUpperCase()}${plain.slice(1)}.` };
}

/** What to throw for code that could not be read. */
export function refusal(rt: Runtime, { kind, message, at }: ParseProblem): Error {
  if (kind === "limit") return new LimitExceeded(message, at);
  if (kind === "unsupported") return new Unsupported(message, at);
  const error = rt.error("SyntaxError", message);
  error.exception.site = { range: at };
  return error;
}

/** Runs code from a string, which sees the locals of `frame`. Whatever happens in it is placed at `site`. */
export function evaluateInScope(
  scope: Compiler,
  frame: Frame,
  code: string,
  site: Site,
  rebinding?: { self: Value; definitions: DefinitionScope },
): Value {
  const { rt, rules } = scope;
  const locals: string[] = [];
  for (let visible: Compiler | null = scope; visible; visible = visible.outer) locals.push(...visible.slots.keys());
  rt.budget.charge(200 + code.length * 10);
  const { program, source, errors } = rt.options.parser.parse(code, site.range.section, [...new Set(locals)]);
  const problem = chiefProblem(errors);
  if (problem) throw refusal(rt, { ...problem, at: site.range });
  if (!program) return null;

  source.standIn = site.range;
  const inner = new Compiler(
    { rt, source, rules },
    "block",
    program.locals.filter((name) => !locals.includes(name)),
    scope,
  );
  const body = inner.compile(program.statements);
  const { self, definitions } = rebinding ?? frame;
  return enter(rt, new Frame(self, inner.slots.size, definitions, frame), () => {}, body, [], null);
}

/** `eval`, or with a `self`, `instance_eval` and `class_eval`. A null `definee` means the singleton class. */
export function evaluateString(rt: Runtime, code: string, target?: { self: Value; definee: RModule | null }): Value {
  const { callerFrame: frame, callerScope: scope, site } = rt;
  if (!frame || !scope || !site) throw unsupported("Evaluating a string from here");
  if (!target) return evaluateInScope(scope, frame, code, site);
  const [{ self, definee }, outer] = [target, frame.definitions.nesting];
  const nesting = definee ? { module: definee, outer } : outer;
  return evaluateInScope(scope, frame, code, site, { self, definitions: { nesting, definee, visibility: "public" } });
}
