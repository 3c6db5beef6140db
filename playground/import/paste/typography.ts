/** Undoes what word processors, blogs and chat do to code. Strings and comments keep every character. */
import type { RubyParser } from "../../ruby/parser.ts";
import { literalFlags } from "../../scenario/ruby-text.ts";
import { ImportError } from "../../scenario/text.ts";
import { joinLines, type Line, type Notes } from "./lines.ts";

const ODD_CHARACTER = /[^\P{Zs} ]|[\u200B-\u200F\u2060\uFEFF\u00AD“”„‘’‚]/gu;
const INVISIBLE = /\p{Cf}/u;
const QUOTED = [
  { opens: /[“”„]/, straight: '"', literal: /^.([^“”„]*)”|^„([^“”„]*)“|^.([^“”„"]*)"/u },
  // An apostrophe is followed by a letter, and a closing quote is not.
  { opens: /[‘’‚]/, straight: "'", literal: /^.((?:[^‘’']|['’](?=\p{L}))*)[’'](?!\p{L})/u },
];
// Until its quotes are straight, these inside a literal make Prism misread the rest.
const MISLEADS_PARSER = /["'`#/%?<]/;
const MOST_PARSES = 100;

/** The straight literal for the curly one that starts this text, and how many characters it replaces. */
function straighten(rest: string, line: Line): { replacement: string; length: number } {
  const quotes = QUOTED.find(({ opens }) => opens.test(rest.charAt(0)));
  const match = quotes?.literal.exec(rest);
  if (!quotes || !match) {
    const problem = `the curly quote ${rest.charAt(0)} has no clear partner. Ruby needs straight quotes, " or ', around a string.`;
    throw new ImportError(problem, line.number);
  }
  const { straight } = quotes;
  const content = match[1] ?? match[2] ?? match[3] ?? "";
  const escaped = content.includes("#{")
    ? content
    : content.replace(new RegExp(`\\\\?${straight}`, "g"), `\\${straight}`);
  return { replacement: straight + escaped + straight, length: match[0].length };
}

/** Mends one line, from a column on. Gives the column to go on from, if the text must be parsed again first. */
function mendLine(line: Line, from: number, isLiteral: (column: number) => boolean, notes: Notes): number | undefined {
  const original = line.text;
  let [mended, copied] = ["", 0];
  let resumeAt: number | undefined;
  for (const { 0: character, index } of original.matchAll(ODD_CHARACTER)) {
    if (index < Math.max(from, copied) || isLiteral(index)) continue;
    const isQuote = QUOTED.some(({ opens }) => opens.test(character));
    const { replacement, length } = isQuote
      ? straighten(original.slice(index), line)
      : { replacement: INVISIBLE.test(character) ? "" : " ", length: 1 };
    notes.add(isQuote ? "Straightened curly quotes" : "Replaced non-breaking or invisible spaces", [line]);
    mended += original.slice(copied, index) + replacement;
    copied = index + length;
    const misled = isQuote ? original.slice(index + 1, copied) : original.charAt(copied).replace(/["'#]/, "");
    if (MISLEADS_PARSER.test(misled)) {
      resumeAt = mended.length;
      break;
    }
  }
  line.text = mended + original.slice(copied);
  return resumeAt;
}

export function plainTypography(pasted: Line[], parser: RubyParser, notes: Notes): Line[] {
  if (joinLines(pasted).search(ODD_CHARACTER) < 0) return pasted;
  const lines = pasted.map((line) => ({ ...line }));
  let flags = literalFlags(joinLines(lines), parser);
  let [lineStart, parses] = [0, 1];
  for (const [index, line] of lines.entries()) {
    let length = line.text.length;
    const mendFrom = (column: number) => mendLine(line, column, (at) => flags[lineStart + at] === 1, notes);
    for (let column = mendFrom(0); column !== undefined; column = mendFrom(column)) {
      if (++parses > MOST_PARSES) throw new ImportError("there are too many curly quotes to mend.", line.number);
      flags = literalFlags(joinLines(lines), parser);
      lineStart = lines.slice(0, index).reduce((sum, above) => sum + above.text.length + 1, 0);
      length = line.text.length;
    }
    lineStart += length + 1;
  }
  refuseHalfCurlyString(lines, parser);
  return lines;
}

/** `"Soup”` opens a string that runs on to the next straight quote, so the syntax error is far from its cause. */
function refuseHalfCurlyString(lines: Line[], parser: RubyParser): void {
  const isHalfCurly = ({ text }: Line) => /^[^"'#]*(?:"[^"]*"[^"'#]*)*(?:"[^"]*[“”][^"]*|'[^']*[‘’][^']*)$/.test(text);
  const suspect = lines.find((line) => line.text.length < 500 && isHalfCurly(line));
  if (!suspect || parser.parse(joinLines(lines)).errors.length === 0) return;
  throw new ImportError(
    "a string opens with a straight quote and closes with a curly one. Make both straight.",
    suspect.number,
  );
}
