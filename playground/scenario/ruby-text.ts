/** Moves the reader's Ruby about as text without changing what it means. */
import {
  InterpolatedRegularExpressionNode,
  InterpolatedStringNode,
  InterpolatedSymbolNode,
  InterpolatedXStringNode,
  type Location,
  type Node,
  RegularExpressionNode,
  StringNode,
  SymbolNode,
  XStringNode,
} from "@ruby/prism/src/nodes.js";
import type { ParsedRuby, RubyParser } from "../ruby/parser.ts";

const LITERALS = [
  StringNode,
  SymbolNode,
  XStringNode,
  RegularExpressionNode,
  InterpolatedStringNode,
  InterpolatedSymbolNode,
  InterpolatedXStringNode,
  InterpolatedRegularExpressionNode,
];

/** The node and all under it, parents first. Uses no recursion, since a tree can be very deep. */
export function* descendants(root: Node | null): Generator<Node> {
  const pending = root ? [root] : [];
  for (let node = pending.pop(); node; node = pending.pop()) {
    yield node;
    for (const child of node.compactChildNodes().reverse()) pending.push(child);
  }
}

/** What stands between the quotes of each string, symbol and pattern, with the closing quote or heredoc terminator. */
function quotedText({ program, source }: ParsedRuby): Location[] {
  return [...descendants(program)].flatMap((node) => {
    if (!LITERALS.some((kind) => node instanceof kind)) return [];
    const { openingLoc, closingLoc } = node as StringNode;
    if (!openingLoc || !closingLoc) return [];
    const heredocBody = "parts" in node ? node.parts[0]?.location : (node as StringNode).contentLoc;
    const startOffset = source.slice(openingLoc).startsWith("<<")
      ? (heredocBody ?? closingLoc).startOffset
      : openingLoc.startOffset + openingLoc.length;
    return [{ startOffset, length: closingLoc.startOffset + closingLoc.length - startOffset }];
  });
}

/** A 1 for each character of the text that is in a literal or a comment. */
export function literalFlags(text: string, parser: RubyParser): Uint8Array {
  const parsed = parser.parse(text);
  const flags = new Uint8Array(text.length);
  for (const { startOffset, length } of [...quotedText(parsed), ...parsed.comments]) {
    flags.fill(1, parsed.source.index(startOffset), parsed.source.index(startOffset + length));
  }
  return flags;
}

/** The lines, from 1, whose start lies inside a literal or an `=begin` comment, and so must stay as it is. */
export function verbatimLines(parsed: ParsedRuby): Set<number> {
  const blockComments = parsed.comments.filter((comment) => parsed.source.slice(comment).startsWith("=begin"));
  const lines = new Set<number>();
  for (const location of [...quotedText(parsed), ...blockComments]) {
    const { line, column, endLine, endColumn } = parsed.source.range(location);
    const last = endColumn === 1 ? endLine - 1 : endLine;
    for (let number = column === 1 ? line : line + 1; number <= last; number++) lines.add(number);
  }
  return lines;
}

/** The code with its least indented line at this depth, and no blank lines around it. */
export function reindent(code: string, spaces: number, parser: RubyParser): string {
  const verbatim = verbatimLines(parser.parse(code));
  const lines = code.split("\n");
  const movable = (line: string, index: number) => !verbatim.has(index + 1) && line.trim() !== "";
  const margin = lines.filter(movable).reduce((least, line) => Math.min(least, line.search(/\S/)), Infinity);
  return lines
    .map((line, index) => (movable(line, index) ? " ".repeat(spaces) + line.slice(margin) : line))
    .join("\n")
    .replace(/^\s*\n/, "")
    .trimEnd();
}

/** A double-quoted Ruby literal for any text. */
export function rubyString(text: string): string {
  const escaped = text
    .replace(/["\\]|#(?=[{$@])/g, "\\$&")
    .replaceAll("\n", "\\n")
    .replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
  return `"${escaped}"`;
}
