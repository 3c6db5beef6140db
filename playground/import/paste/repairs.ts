/** Mends the liberties that people take when they quote code. */
import type { RubyParser } from "../../ruby/parser.ts";
import { isBlank, isCode, joinLines, type Line, type Notes } from "./lines.ts";

const OPENER = /^\s*(class|module|def|if|unless|case|begin|while)\b|\bdo(\s*\|[^|]*\|)?\s*(#.*)?$/;
const ONE_LINER = /\bend\s*(#.*)?$|^\s*def [\w.?!]+(\(.*\))? = /;
const CONTINUES_BODY = /^\s*(else|elsif|when|in|rescue|ensure|private|protected)\b/;
const LINE_NUMBER = /^\s*(\d+)(?:[:|]?(?:\s|$))/;
const CLASS = /^\s*class [A-Z]/;

const indentOf = (line: Line) => line.text.search(/\S/);

export const parses = (lines: Line[], parser: RubyParser): boolean =>
  parser.parse(joinLines(lines)).errors.length === 0;

/** Takes off the numbers that come along when code is copied from a listing. */
export function withoutLineNumbers(lines: Line[], notes: Notes): Line[] {
  const filled = lines.filter((line) => !isBlank(line));
  const numbers = filled.map((line) => Number(LINE_NUMBER.exec(line.text)?.[1]));
  const [first = Number.NaN] = numbers;
  if (filled.length < 3 || !numbers.every((number, index) => number === first + index)) return lines;
  notes.add("Took off the line numbers");
  return lines.map((line) => ({ ...line, text: line.text.replace(LINE_NUMBER, "") }));
}

/** `Class Post < AR::Base`, and the like. */
export function withClassLinesMended(lines: Line[], notes: Notes): Line[] {
  return lines.map((line) => {
    const text = line.text
      .replace(/^(\s*)Class(?= [A-Z][\w:]*\s*(<|$))/, "$1class")
      .replace(
        /^(\s*class [\w:]+\s*<\s*)(AR(::?Base)?|ActiveRecord(:Base)?|\.{3}|…)(?=\s*(;|#|$))/,
        "$1ApplicationRecord",
      );
    if (text !== line.text) notes.add("Spelled out a `class` line", [line]);
    return { ...line, text };
  });
}

interface OpenBody {
  opener: Line;
  /** Its first line is indented no further than its opener, so indentation does not tell where it ends. */
  flat: boolean;
}

function endsBefore({ opener, flat }: OpenBody, line: Line): boolean {
  if (indentOf(line) !== indentOf(opener)) return indentOf(line) < indentOf(opener) && !CONTINUES_BODY.test(line.text);
  if (/^\s*end\b/.test(line.text) || CONTINUES_BODY.test(line.text)) return false;
  return !flat || (CLASS.test(opener.text) && CLASS.test(line.text));
}

/** Closes bodies where their indentation ends. Changes nothing unless that makes the whole parse. */
export function withMissingEnds(lines: Line[], parser: RubyParser, notes: Notes): Line[] {
  if (parses(lines, parser)) return lines;
  const mended: Line[] = [];
  const open: OpenBody[] = [];
  const unclosed: Line[] = [];
  const closeWhile = (hasEnded: (body: OpenBody) => boolean) => {
    for (let body = open.at(-1); body && hasEnded(body); body = open.at(-1)) {
      const end = { ...body.opener, text: `${body.opener.text.slice(0, indentOf(body.opener))}end` };
      mended.splice(mended.findLastIndex(isCode) + 1, 0, end);
      unclosed.push(body.opener);
      open.pop();
    }
  };

  let previous: Line | undefined;
  for (const line of lines) {
    if (isCode(line)) {
      const body = open.at(-1);
      if (body && body.opener === previous) body.flat = indentOf(line) <= indentOf(body.opener);
      closeWhile((candidate) => endsBefore(candidate, line));
      if (/^\s*end\b/.test(line.text)) open.pop();
      else if (OPENER.test(line.text) && !ONE_LINER.test(line.text)) open.push({ opener: line, flat: false });
      previous = line;
    }
    mended.push(line);
  }
  closeWhile(() => true);

  if (!parses(mended, parser)) return lines;
  notes.add("Added a missing `end`", unclosed);
  return mended;
}
