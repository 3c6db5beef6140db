import { LimitExceeded } from "../errors.ts";
import type { Runtime } from "../runtime.ts";
import type { Site } from "../source.ts";
import type { Value } from "../values.ts";
import { ASSIGNMENT_RULES } from "./assignment.ts";
import { BLOCK_RULES } from "./blocks.ts";
import { CALL_RULES } from "./calls.ts";
import { Compiler } from "./compiler.ts";
import { CONTROL_RULES } from "./control.ts";
import { DEFINED_RULES } from "./defined.ts";
import { DEFINITION_RULES } from "./definitions.ts";
import { chiefProblem, refusal } from "./eval.ts";
import { EXCEPTION_RULES } from "./exceptions.ts";
import { type Code, type DefinitionScope, enter, Frame } from "./frame.ts";
import { LITERAL_RULES } from "./literals.ts";
import { PATTERN_RULES } from "./patterns.ts";
import { VARIABLE_RULES } from "./variables.ts";

/** Wraps each top-level statement. `statement` has its `range` and its `text`. */
export type StatementHook = (statement: Site, run: () => Value) => Value;

const RULES = new Map([
  ...ASSIGNMENT_RULES,
  ...BLOCK_RULES,
  ...CALL_RULES,
  ...CONTROL_RULES,
  ...DEFINED_RULES,
  ...DEFINITION_RULES,
  ...EXCEPTION_RULES,
  ...LITERAL_RULES,
  ...PATTERN_RULES,
  ...VARIABLE_RULES,
]);

export function evaluateSection(rt: Runtime, section: string, text: string, self: Value, hook?: StatementHook): Value {
  const { program, source, errors } = rt.options.parser.parse(text, section);
  const problem = chiefProblem(errors);
  if (problem) throw refusal(rt, problem);
  if (!program) return null;

  const c = new Compiler({ rt, source, rules: RULES }, "section", program.locals);
  const statements = program.statements.body.map((node) => {
    const site = c.site(node);
    try {
      return { site, code: c.compile(node) };
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw new LimitExceeded("The code is nested too deeply to read.", site.range);
    }
  });
  const body: Code = (frame) => {
    let value: Value = null;
    for (const { site, code } of statements) {
      rt.site = site;
      value = hook ? hook(site, () => code(frame)) : code(frame);
    }
    return value;
  };
  const definitions: DefinitionScope =
    self === rt.main
      ? { nesting: null, definee: rt.object, visibility: "private" }
      : { nesting: null, definee: null, visibility: "public" };
  return enter(rt, new Frame(self, c.slots.size, definitions), () => {}, body, [], null);
}
