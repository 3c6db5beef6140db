import type { RubyParser } from "../../ruby/parser.ts";
import { readPiece } from "../../scenario/infer/source/bodies.ts";
import { Outline } from "../../scenario/infer/source/outline.ts";
import type { SourceRange } from "../../scenario/result.ts";
import type { AppSource } from "./app.ts";

const OUTLINES = new WeakMap<AppSource[], Outline>();

export const rememberOutline = (sources: AppSource[], outline: Outline) => OUTLINES.set(sources, outline);

/** An app is plain data, so after a trip through `postMessage` its code is parsed again. */
export function outlineOf(sources: AppSource[], parser: RubyParser): Outline {
  const outline =
    OUTLINES.get(sources) ?? new Outline(sources.map(({ text, firstLine }) => readPiece(parser, text, firstLine)));
  rememberOutline(sources, outline);
  return outline;
}

/** A position counted through all the sources, as one within its own file. */
export function inFile(
  sources: AppSource[],
  at: SourceRange | undefined,
): { file: string; at: SourceRange } | undefined {
  let [low, high] = [0, sources.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((sources[middle]?.firstLine ?? 0) <= (at?.line ?? 0)) low = middle;
    else high = middle - 1;
  }
  const source = sources[low];
  if (!at || !source) return undefined;
  const before = source.firstLine - 1;
  return { file: source.path, at: { ...at, line: at.line - before, endLine: at.endLine - before } };
}
