import { ClassNode, DefNode } from "@ruby/prism/src/nodes.js";
import { camelize, classify } from "../../active-record/inflector.ts";
import type { RubyParser } from "../../ruby/parser.ts";
import { reindent } from "../../scenario/ruby-text.ts";
import { ImportError } from "../../scenario/text.ts";
import { definedName, kindOf, MODEL_MACRO, superclassOf } from "./kinds.ts";
import { type Notes, numberLines } from "./lines.ts";
import { joinStatements, type Statement, statementsOf } from "./statements.ts";

const MODEL_LABEL = /^#\s*(?:(?:in )?(?:[\w/]*\/)?(\w+)\.rb|(?:in )?([A-Z]\w*)(?: model)?):?$/;

/** Puts declarations that were pasted bare into the class that the comment above them names, such as `# post.rb`. */
export function withBareDeclarationsInClasses(statements: Statement[], parser: RubyParser, notes: Notes): Statement[] {
  const groups: { name?: string; members: Statement[] }[] = [];
  for (const statement of statements) {
    const isDeclaration = kindOf(statement) === "declaration";
    const [, file, model] = MODEL_LABEL.exec(statement.comments.at(-1) ?? "") ?? [];
    const label = file ?? model;
    const group = groups.at(-1);
    const isMember =
      isDeclaration || statement.node instanceof DefNode || /^(private|scope|enum)\b/.test(statement.code);
    if (isDeclaration && label) groups.push({ name: camelize(label), members: [{ ...statement, comments: [] }] });
    else if (isMember && group?.name) group.members.push(statement);
    else groups.push({ members: [statement] });
  }
  return groups.flatMap(({ name, members }) => {
    if (!name) return members;
    const lines = members.flatMap((member) => member.lines);
    notes.add(`Put these declarations into \`class ${name}\``, lines);
    const text = `class ${name} < ApplicationRecord\n${reindent(joinStatements(members), 2, parser)}\nend`;
    return statementsOf(numberLines(text), parser).map((statement) => ({ ...statement, lines, spaced: true }));
  });
}

export function refuseBareDeclaration({ code, lines }: Statement): never {
  const macro = /^\w+/.exec(code)?.[0];
  const problem = `\`${macro}\` stands outside any class. Put \`class Name < ApplicationRecord\` and \`end\` around it.`;
  throw new ImportError(problem, lines[0]?.number);
}

/** A class with no superclass is a model if it declares what a model does, or if an association names it. */
function withSuperclasses(statements: Statement[], notes: Notes): Statement[] {
  const settled = new Set(statements.filter(superclassOf).map(definedName));
  const associations = statements.flatMap(({ code }) => [...code.matchAll(/\b(?:has_\w+|belongs_to)[ (]+:(\w+)/g)]);
  const named = new Set(associations.map(([, association = ""]) => classify(association)));
  return statements.map((statement) => {
    const name = definedName(statement);
    if (!(statement.node instanceof ClassNode) || !name || settled.has(name)) return statement;
    if (name.startsWith("Active") || !(MODEL_MACRO.test(statement.code.replaceAll(";", "\n")) || named.has(name)))
      return statement;
    settled.add(name);
    notes.add("Added `< ApplicationRecord`", statement.lines.slice(0, 1));
    return { ...statement, text: statement.text.replace(/^class\s+[\w:]+/m, "$& < ApplicationRecord") };
  });
}

/** In an app, Rails loads a superclass or a concern when it is first named. Here it has to stand first. */
function inLoadOrder(statements: Statement[]): Statement[] {
  const definitions = new Map(statements.toReversed().map((statement) => [definedName(statement), statement]));
  const ordered = new Set<Statement>();
  const visited = new Set<Statement>();
  const visit = (statement: Statement | undefined) => {
    if (!statement || visited.has(statement)) return;
    visited.add(statement);
    const mixins = [...statement.code.matchAll(/^[ \t]*(?:include|extend|prepend)[ (]+([\w:]+)/gm)].map(
      ([, name]) => name,
    );
    const namespace = /^(.+)::/.exec(definedName(statement) ?? "")?.[1];
    for (const name of [namespace, superclassOf(statement), ...mixins]) if (name) visit(definitions.get(name));
    ordered.add(statement);
  };
  statements.forEach(visit);
  return [...ordered];
}

function noteRedefinitions(statements: Statement[], notes: Notes): void {
  const seen = new Set<string | undefined>();
  for (const statement of statements.filter(superclassOf)) {
    const name = definedName(statement);
    const remark = `\`${name}\` is defined more than once, and Ruby applies every version. Remove any that is not meant`;
    if (seen.has(name)) notes.add(remark, statement.lines.slice(0, 1));
    seen.add(name);
  }
}

export function modelsSection(statements: Statement[], notes: Notes): string {
  noteRedefinitions(statements, notes);
  return joinStatements(inLoadOrder(withSuperclasses(statements, notes)));
}
