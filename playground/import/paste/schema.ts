import { DefNode } from "@ruby/prism/src/nodes.js";
import type { RubyParser } from "../../ruby/parser.ts";
import { reindent } from "../../scenario/ruby-text.ts";
import { definedName, kindOf } from "./kinds.ts";
import type { Notes } from "./lines.ts";
import { joinStatements, type Statement } from "./statements.ts";

/** `CreatePosts.migrate(:up)` or `CreatePosts.new.change`, for a migration of this paste. */
export const runsMigration = ({ code }: Statement, all: Statement[]): boolean => {
  const name = /^([\w:]+)\.(new\b|migrate\b|up\b)/.exec(code)?.[1];
  return name !== undefined && all.some((other) => definedName(other) === name && kindOf(other) === "migration");
};

/** Defining a migration runs nothing, so one that the paste never calls is called here, as `db:migrate` would. */
export function schemaSection(statements: Statement[], all: Statement[], parser: RubyParser, notes: Notes): string {
  const mended = statements.map((statement) => {
    if (kindOf(statement) !== "migration") return statement;
    if (statement.node instanceof DefNode) {
      const body = statement.code.replace(/^def [\w.]+(\(\))?;?/, "").replace(/end$/, "");
      return { ...statement, text: reindent(body, 0, parser) };
    }
    const name = definedName(statement);
    const text = statement.text.replace(/< *ActiveRecord::Migration(?![[:\w])/, "$&[4.2]");
    if (text !== statement.text)
      notes.add("Read a migration with no version as one of Rails 4.2", statement.lines.slice(0, 1));
    const isCalled = all.some((other) => other !== statement && other.code.includes(`${name}.`));
    return { ...statement, text: isCalled ? text : `${text}\n${name}.migrate(:up)` };
  });
  return joinStatements(mended);
}
