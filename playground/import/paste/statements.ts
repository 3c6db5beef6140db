import type { Node } from "@ruby/prism/src/nodes.js";
import type { RubyParser } from "../../ruby/parser.ts";
import { reindent, verbatimLines } from "../../scenario/ruby-text.ts";
import { joinLines, type Line } from "./lines.ts";

/** A top-level statement of the paste. */
export interface Statement {
  node: Node;
  /** Its own text, without the comments around it. */
  code: string;
  /** The comment lines above it. */
  comments: string[];
  /** Its text as it goes into a section: at the margin, with its heredocs and the comment that ends its line. */
  text: string;
  /** A blank line stood above it. */
  spaced: boolean;
  lines: Line[];
}

const MAGIC_COMMENT = /^#(!| *(-\*-|(frozen_string_literal|encoding|coding|typed):))/;

/** Cuts Ruby that parses into its statements. No character of code is lost. */
export function statementsOf(lines: Line[], parser: RubyParser): Statement[] {
  const parsed = parser.parse(joinLines(lines));
  const { source } = parsed;
  const verbatim = verbatimLines(parsed);
  const nodes = parsed.program?.statements.body ?? [];
  const lineStarts = [0];
  for (const line of lines) lineStarts.push((lineStarts.at(-1) ?? 0) + line.text.length + 1);

  let taken = 0;
  return nodes.map((node, index) => {
    const { line, endLine } = source.range(node.location);
    let lastLine = endLine;
    // A heredoc's body, and a comment that gives the result, follow the line that they belong to.
    while (verbatim.has(lastLine + 1) || /^\s*#\s*=>/.test(lines[lastLine]?.text ?? "")) lastLine++;
    const next = nodes[index + 1];
    const end = next ? Math.min(lineStarts[lastLine] ?? Infinity, source.index(next.location.startOffset)) : Infinity;
    const start = source.index(node.location.startOffset);
    const above = source.text.slice(taken, start).split("\n");
    const margin = above.pop()?.replace(/\S/g, " ") ?? "";
    const comments = above
      .map((comment) => comment.trim())
      .filter((comment) => comment && !MAGIC_COMMENT.test(comment));
    const own = source.text.slice(start, end);
    taken = end;
    return {
      node,
      code: source.slice(node.location),
      comments,
      text: (margin ? reindent(margin + own, 0, parser) : own.trimEnd()).replace(/;$/, ""),
      spaced: above[0]?.trim() === "",
      lines: lines.slice(line - 1, lastLine),
    };
  });
}

/** The text of a section. */
export const joinStatements = (statements: Statement[]): string =>
  statements
    .flatMap(({ comments, text, spaced }, index) => [...(spaced && index > 0 ? [""] : []), ...comments, text])
    .map((text) => `${text}\n`)
    .join("");
