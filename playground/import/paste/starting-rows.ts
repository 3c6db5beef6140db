/** Tells the code that makes the starting rows from the code to watch. */
import {
  BlockNode,
  CallNode,
  ClassNode,
  DefNode,
  InstanceVariableReadNode,
  InstanceVariableWriteNode,
  LambdaNode,
  LocalVariableReadNode,
  LocalVariableTargetNode,
  LocalVariableWriteNode,
  type Node,
} from "@ruby/prism/src/nodes.js";
import { camelize } from "../../active-record/inflector.ts";
import type { RubyParser } from "../../ruby/parser.ts";
import { descendants, reindent } from "../../scenario/ruby-text.ts";
import { kindOf } from "./kinds.ts";
import type { Notes } from "./lines.ts";
import { joinStatements, type Statement } from "./statements.ts";

const MAKES_ROWS = /\.(create!?|save!?|insert(_all)?!?|find_or_create_by!?|create_\w+!?)(?![\w?])|\s<<\s/;
const WORTH_WATCHING = /\b(destroy|delete|clear|replace|update|assert|refute|puts|pp?\b)|_ids *=/;
// A blank section would be filled with sample rows, which the code does not expect.
const NO_STARTING_ROWS = "# No starting rows: the code that is run makes its own.\n";

const WRITES = [LocalVariableWriteNode, LocalVariableTargetNode, InstanceVariableWriteNode];

const nameIf = (node: Node, kinds: (new (...args: never[]) => Node)[]) =>
  kinds.some((kind) => node instanceof kind) && "name" in node ? [String(node.name)] : [];

/** What a statement defines, and the names that it relies on. A variable of an earlier code block parses as a call. */
function namesIn(statement: Statement): { defines: string[]; uses: string[] } {
  const nodes = [...descendants(statement.node)];
  const blockLocals = new Set(
    nodes.flatMap((node) => (node instanceof BlockNode || node instanceof LambdaNode ? node.locals : [])),
  );
  const isBareCall = (node: Node) => node instanceof CallNode && !node.receiver;
  return {
    defines: nodes.flatMap((node) => nameIf(node, WRITES)),
    uses: nodes
      .flatMap((node) =>
        nameIf(node, isBareCall(node) ? [CallNode] : [LocalVariableReadNode, InstanceVariableReadNode]),
      )
      .filter((name) => !blockLocals.has(name)),
  };
}

/** How many leading statements only set up. `run` sees no variable of `data`, and a record found anew has nothing loaded. */
function countSetUp(statements: Statement[]): number {
  const names = statements.map(namesIn);
  const lastUse = new Map(names.flatMap(({ uses }, index) => uses.map((name) => [name, index] as const)));
  let [count, neededUntil] = [0, 0];
  for (const [index, statement] of statements.slice(0, -1).entries()) {
    if (WORTH_WATCHING.test(statement.code) || kindOf(statement) === "test") break;
    for (const name of names[index]?.defines ?? []) neededUntil = Math.max(neededUntil, lastUse.get(name) ?? 0);
    if (neededUntil <= index && MAKES_ROWS.test(statement.code)) count = index + 1;
  }
  return count;
}

/** With one test, a `setup` that leaves nothing but rows behind is the same as `data`. */
function liftSetup(test: Statement, parser: RubyParser): { data: string; test: Statement } | undefined {
  const { program, source } = parser.parse(test.text);
  const [node] = program?.statements.body ?? [];
  const members = node instanceof ClassNode ? (node.body?.compactChildNodes() ?? []) : [];
  const startsWith = (pattern: RegExp) => members.filter((member) => pattern.test(source.slice(member.location)));
  const [setup, ...others] = startsWith(/^(def setup|setup do)[ \t]*\n/);
  const tests = startsWith(/^(def test_|test[ (])/);
  const hasBody = setup instanceof DefNode || (setup instanceof CallNode && setup.block instanceof BlockNode);
  if (!setup || !hasBody || others.length > 0 || tests.length !== 1 || members.length !== 2) return undefined;
  const code = source.slice(setup.location);
  if (/@\w|\b(assert|refute|super|travel|freeze_time)/.test(code)) return undefined;
  const start = source.index(setup.location.startOffset);
  const text = test.text.slice(0, start) + test.text.slice(start + code.length).trimStart();
  return { data: `${reindent(code.slice(code.indexOf("\n"), -"end".length), 0, parser)}\n`, test: { ...test, text } };
}

/** `user.destroy`, with no word of where `user` came from, means any user. */
function missingVariables(statements: Statement[], models: Set<string>, notes: Notes): string {
  const names = statements.filter((statement) => kindOf(statement) !== "test").map(namesIn);
  const defined = new Set(names.flatMap(({ defines }) => defines));
  const missing = [...new Set(names.flatMap(({ uses }) => uses))].filter((name) => !defined.has(name));
  const assignments = missing.flatMap((name) => {
    const model = camelize(name.replace(/^@?(current_)?/, ""));
    return /^[@a-z]/.test(name) && models.has(model) ? [`${name} = ${model}.first`] : [];
  });
  for (const assignment of assignments) notes.add(`Added \`${assignment}\`, since nothing set that variable`);
  return assignments.map((assignment) => `${assignment}\n`).join("");
}

export function dataAndRun(statements: Statement[], models: Set<string>, parser: RubyParser, notes: Notes) {
  const count = countSetUp(statements);
  let data = joinStatements(statements.slice(0, count));
  let watched = statements.slice(count);
  const [only] = watched;
  const lifted = only && watched.length === 1 && kindOf(only) === "test" ? liftSetup(only, parser) : undefined;
  if (lifted) [data, watched] = [data + lifted.data, [lifted.test]];

  const found = missingVariables(watched, models, notes);
  const makesOwnRows =
    watched.some((statement) => kindOf(statement) === "test") || (!found && MAKES_ROWS.test(watched[0]?.code ?? ""));
  return {
    data: data.trim() === "" ? (makesOwnRows ? NO_STARTING_ROWS : "") : data,
    run: found + joinStatements(watched),
  };
}
