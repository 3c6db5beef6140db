import type { SourceRange } from "../../scenario/result.ts";
import { tokensOf } from "./tokens.ts";

export interface Span {
  text: string;
  classes: string[];
}

export interface Decoration {
  at: SourceRange;
  className: string;
}

/** One line cut at every edge of a token or decoration. The spans' texts, joined, are the line. */
export function spansOf(line: string, lineNumber: number, decorations: readonly Decoration[]): Span[] {
  const stretches = [
    ...tokensOf(line).map(({ kind, start, end }) => ({ className: `wgd-token-${kind}`, start, end })),
    ...decorations
      .filter(({ at }) => covers(at, lineNumber))
      .map(({ at, className }) => ({ className, ...columnsOn(line, lineNumber, at) })),
  ];
  const edges = [...new Set([0, line.length, ...stretches.flatMap(({ start, end }) => [start, end])])];
  edges.sort((left, right) => left - right);
  return edges.slice(1).map((end, index) => {
    const start = edges[index] ?? 0;
    const classes = stretches.filter((each) => each.start <= start && each.end >= end).map((each) => each.className);
    return { text: line.slice(start, end), classes };
  });
}

export function covers(at: SourceRange, lineNumber: number): boolean {
  return at.line <= lineNumber && lineNumber <= at.endLine;
}

function columnsOn(line: string, lineNumber: number, at: SourceRange): { start: number; end: number } {
  const start = Math.min(line.length, at.line === lineNumber ? at.column - 1 : line.length - line.trimStart().length);
  const end = Math.min(line.length, at.endLine === lineNumber ? at.endColumn - 1 : line.length);
  if (end > start) return { start, end };
  // A range of no width, such as the place of a missing `end`, takes the character before it.
  return { start: start - ([...line.slice(0, start)].at(-1)?.length ?? 0), end: start };
}

/** Where a range starts in its section's text. */
export function offsetOf(text: string, at: SourceRange): number {
  const before = text.split("\n", at.line - 1).reduce((length, line) => length + line.length + 1, 0);
  return Math.min(text.length, before + at.column - 1);
}
