import type { RubyParser } from "../../ruby/parser.ts";
import { verbatimLines } from "../../scenario/ruby-text.ts";
import { MODEL_MACRO } from "./kinds.ts";
import { isBlank, isCode, joinLines, type Line, type Notes } from "./lines.ts";
import { PROMPT, PROSE, RAISED, whatElse } from "./not-ruby.ts";

const CONSOLE_COMMAND = /^\s*(reload!|exit!?|quit|clear|continue)\s*$/;
const STARTS_FILE = /^(class|module) [A-Z]|^ActiveRecord::Schema|^create_table\b/;
const FILE_NAME = /^[\s*`]*([\w/.-]+\.rb)[\s*`:]*$/;
const RESULT_ON_THE_LINE =
  /^([^#]*?\S\s+)(=>\s*\[?#<.*)$|^([\w@]+\.[\w.!?()]+\s+)(=>\s*(?:true|false|nil|\d+|\[[\d, ]*\]))\s*$/;
const LONGEST_ENTRY = 60;

/** What was typed at one prompt, and what the console answered. */
interface Entry {
  input: Line[];
  output: Line[];
}

/** Lines inside literals. Where the text is not yet Ruby, the apostrophes of prose mislead Prism, so only heredocs count. */
function untouchable(lines: Line[], parser: RubyParser): Set<Line> {
  const parsed = parser.parse(joinLines(lines));
  if (parsed.errors.length === 0) {
    const verbatim = verbatimLines(parsed);
    return new Set(lines.filter((_, index) => verbatim.has(index + 1)));
  }
  const inside = new Set<Line>();
  let terminator: string | undefined;
  for (const line of lines) {
    if (terminator === undefined) {
      if (!PROMPT.test(line.text)) terminator = /<<[~-]["']?(\w+)/.exec(line.text)?.[1];
    } else {
      inside.add(line);
      if (line.text.trim() === terminator) terminator = undefined;
    }
  }
  return inside;
}

/** Takes prompts off, and sets aside output, logs and prose. */
export function rubyLines(lines: Line[], parser: RubyParser, notes: Notes): Line[] {
  const inLiteral = untouchable(lines, parser);
  const pieces: (Line | Entry)[] = [];
  let entry: Entry | undefined;
  const unfinished = ({ input, output }: Entry) =>
    output.length === 0 && input.length < LONGEST_ENTRY && parser.parse(joinLines(input)).errors.length > 0;

  for (const [index, line] of lines.entries()) {
    const typed = { ...line, text: line.text.replace(PROMPT, "") };
    const prompted = typed.text !== line.text;
    const kind = kindOfLine(typed, pieces.at(-1));
    if (inLiteral.has(line)) pieces.push(line);
    else if (entry && !kind && unfinished(entry)) entry.input.push(typed);
    else if (prompted && !kind) {
      notes.add("Took off the console's prompts");
      entry = { input: [typed], output: [] };
      pieces.push(entry);
    } else if (entry && !isBlank(line) && !STARTS_FILE.test(line.text)) entry.output.push(line);
    else {
      entry = undefined;
      if (FILE_NAME.test(line.text)) pieces.push({ ...line, text: line.text.replace(FILE_NAME, "# $1") });
      else if (labelsModel(lines, index)) pieces.push({ ...line, text: `# ${line.text}` });
      else if (kind) notes.setAside(kind, [line]);
      else pieces.push(withResultAsComment(line));
    }
  }
  const last = pieces.findLast((piece) => "input" in piece && !isIdle(piece));
  return pieces.flatMap((piece) => ("input" in piece ? readEntry(piece, piece === last, parser, notes) : [piece]));
}

/** A line that goes on with an open list is code, however much it reads like a sentence. */
function kindOfLine({ text }: Line, above: Line | Entry | undefined): string | undefined {
  const kind = whatElse(text);
  const continues = above && "text" in above && isCode(above) && /[,([{\\]$/.test(above.text.trimEnd());
  return kind === PROSE && continues ? undefined : kind;
}

/** `Post model:` above declarations that have no class around them. */
function labelsModel(lines: Line[], index: number): boolean {
  if (!/^[A-Z]\w*( model)?:?\s*$/.test(lines[index]?.text ?? "")) return false;
  return MODEL_MACRO.test(lines.slice(index + 1, index + 4).find(isCode)?.text ?? "");
}

const isIdle = ({ input }: Entry) => input.every((line) => isBlank(line) || CONSOLE_COMMAND.test(line.text));

function withResultAsComment(line: Line): Line {
  if (line.text.length > 2000 || !line.text.includes("=>")) return line;
  return { ...line, text: line.text.replace(RESULT_ON_THE_LINE, "$1$3# $2$4") };
}

function readEntry(entry: Entry, isLast: boolean, parser: RubyParser, notes: Notes): Line[] {
  if (entry.output.length > 0) notes.setAside("console output", entry.output);
  const input = entry.input.map(withResultAsComment);
  const [first] = input;
  if (!first || isIdle(entry)) return [];
  const raised = entry.output.find((line) => RAISED.test(line.text.slice(0, 2000)));
  if (!raised || isLast) return input;
  if (parser.parse(joinLines(input)).errors.length > 0 || /\b(NameError|NoMethodError)\b/.test(raised.text)) {
    notes.setAside("mistyped console lines", input);
    return [];
  }
  notes.add("Added a `rescue`, since the console carried on after this raised", input);
  const added = (text: string) => ({ ...first, text });
  return [
    added("begin"),
    ...input.map((line) => ({ ...line, text: `  ${line.text}` })),
    ...["rescue => error", "  puts error.class", "end"].map(added),
  ];
}
