import {
  AssocNode,
  CallNode,
  HashNode,
  KeywordHashNode,
  type Location,
  type Node,
  StringNode,
  SymbolNode,
} from "@ruby/prism/src/nodes.js";
import type { RubyParser } from "../ruby/parser.ts";
import type { Source } from "../ruby/source.ts";
import type { SourceRange } from "../scenario/result.ts";

/** The innermost call that is exactly the range, or else the outermost that starts where it does. */
function callAt(root: Node, source: Source, at: SourceRange): CallNode | undefined {
  const starting: CallNode[] = [];
  const nodes = [root];
  for (const node of nodes) {
    const { line, column, endLine } = source.range(node.location);
    if (line > at.line || endLine < at.line) continue;
    if (node instanceof CallNode && line === at.line && column === at.column) starting.push(node);
    nodes.push(...node.compactChildNodes());
  }
  const isExact = ({ location }: CallNode) => {
    const { endLine, endColumn } = source.range(location);
    return endLine === at.endLine && endColumn === at.endColumn;
  };
  return starting.findLast(isExact) ?? starting[0];
}

/**
 * Ways to write the declaration at `at` with another `dependent:` value, or with none, best first. There is more than
 * one where the text cannot tell which works: the option may come from `with_options`, and a constant may hold options.
 */
export function dependentRewrites(parser: RubyParser, text: string, at: SourceRange, value: string | null): string[] {
  const { program, source } = parser.parse(text, at.section);
  const list = program && callAt(program, source, at)?.arguments_?.arguments_;
  const last = list?.at(-1);
  if (!list || !last) return [];

  const start = ({ location }: { location: Location }) => source.index(location.startOffset);
  const end = ({ location }: { location: Location }) => source.index(location.startOffset + location.length);
  const splice = (from: number, to: number, insert = "") => text.slice(0, from) + insert + text.slice(to);
  const literal = value === null ? "nil" : `:${value}`;
  const isHash = last instanceof KeywordHashNode || last instanceof HashNode;
  const options = isHash ? last.elements : [];
  const usesRockets = options.some((option) => option instanceof AssocNode && option.operatorLoc);
  const option = usesRockets ? `:dependent => ${literal}` : `dependent: ${literal}`;

  const position = options.findLastIndex(
    (node) =>
      node instanceof AssocNode &&
      (node.key instanceof SymbolNode || node.key instanceof StringNode) &&
      node.key.unescaped.value === "dependent",
  );
  const existing = options[position];
  if (existing instanceof AssocNode) {
    // `dependent:` alone takes its value from a local of that name.
    const replaced =
      start(existing.value) > start(existing)
        ? splice(start(existing.value), end(existing.value), literal)
        : splice(start(existing), end(existing), option);
    if (value !== null) return [replaced];
    const next = options[position + 1];
    const previous = options[position - 1];
    const [from, to] = next
      ? [start(existing), start(next)]
      : previous
        ? [end(previous), end(existing)]
        : [end(list.at(-2) ?? last), end(last)];
    const losesComment = text.slice(from, to).includes("#");
    return losesComment ? [replaced] : [splice(from, to), replaced];
  }

  const after = options.at(-1) ?? last;
  if (isHash && options.length === 0) return [splice(start(last), end(last), option)];
  const appended = splice(end(after), end(after), `, ${option}`);
  if (isHash || list.length === 1) return [appended];
  return [appended, splice(start(last), end(last), `**${source.slice(last.location)}, ${option}`)];
}
