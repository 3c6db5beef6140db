import type { RubyParser } from "../../ruby/parser.ts";
import { literalFlags } from "../../scenario/ruby-text.ts";
import { joinLines, type Line, type Notes } from "./lines.ts";

const DOTS = /\.{3}|…/;
// Dots that end a list or a line, or fill a pair of brackets or a body. In `(1...)` and `1...n` they make a range.
const ELISION = /(?:, *|(?<=[([{|;] *)|(?<=\S) +)(?:\.{3}|…)(?= *(?:[)\]}#;]|end\b|$))/g;
const FORWARDS_ARGUMENTS = /[(,] *\.{3}\)/;

/** Takes `...` out of lines such as `has_many :tags, ...` and `create!(...)`. */
export function withoutElisions(lines: Line[], parser: RubyParser, notes: Notes): Line[] {
  const text = joinLines(lines);
  if (!DOTS.test(text)) return lines;
  const isLiteral = literalFlags(text, parser);
  let [lineStart, forwarding] = [0, false];
  return lines.map((line) => {
    const start = lineStart;
    lineStart += line.text.length + 1;
    if (/^\s*def\b/.test(line.text)) forwarding = FORWARDS_ARGUMENTS.test(line.text);
    if (forwarding || !DOTS.test(line.text)) return line;
    const mended = line.text.replace(ELISION, (dots, column: number) => {
      if (isLiteral[start + column]) return dots;
      notes.setAside("marks for left-out code", [line]);
      return /^ *end\b/.test(line.text.slice(column + dots.length)) ? ";" : "";
    });
    return { ...line, text: mended };
  });
}
