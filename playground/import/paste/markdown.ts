import type { RubyParser } from "../../ruby/parser.ts";
import { verbatimLines } from "../../scenario/ruby-text.ts";
import { isBlank, joinLines, type Line, type Notes } from "./lines.ts";
import { PROSE } from "./not-ruby.ts";

const OPENING_FENCE = /^([\s>]*)(`{3,}|~{3,})\s*([^`]*)$/;
const RUBY_LANGUAGES = /^\.?(|ruby\w*|rb|rails|irb\w*|pry|console|shell|sh|bash|text|txt|plaintext|lang-(rb|ruby))$/i;
// An issue may put its models in an indented block, or in none, beside its fenced ones.
const STARTS_CODE = /^\s*(class [A-Z][\w:]*(\s*<|\s*$)|ActiveRecord::Schema|create_table\b)/;

export const isFence = (line: Line): boolean => OPENING_FENCE.test(line.text);

function isMarkdown(lines: Line[], parser: RubyParser): boolean {
  const firstFence = lines.findIndex(isFence);
  if (firstFence < 0) return false;
  const asRuby = parser.parse(joinLines(lines));
  return asRuby.errors.length > 0 || !verbatimLines(asRuby).has(firstFence + 1);
}

/** The stretches that may hold Ruby: the whole paste, if it has no code fence. */
export function codeBlocks(lines: Line[], parser: RubyParser, notes: Notes): Line[][] {
  if (!isMarkdown(lines, parser)) return [lines];
  const blocks: Line[][] = [];
  let outside: Line[] = [];
  const endProse = () => {
    if (outside.some((line) => STARTS_CODE.test(line.text))) blocks.push(outside);
    else if (!outside.every(isBlank)) notes.setAside(PROSE, withoutBlankEnds(outside));
    outside = [];
  };

  const rest = lines.values();
  for (const line of rest) {
    const [, margin = "", fence, info = ""] = OPENING_FENCE.exec(line.text) ?? [];
    if (!fence) {
      outside.push(line);
      continue;
    }
    const label = fileLabel(outside.findLast((above) => !isBlank(above)));
    endProse();
    const block = readFenced(rest, fence, margin);
    const [language = ""] = info.split(/[\s:{]/);
    if (RUBY_LANGUAGES.test(language)) blocks.push([...label, ...block]);
    else if (language === "diff") blocks.push([...label, ...afterChange(block, notes)]);
    else notes.setAside("code in another language than Ruby", block);
  }
  endProse();
  return blocks;
}

function readFenced(rest: Iterator<Line>, fence: string, margin: string): Line[] {
  const block: Line[] = [];
  for (let next = rest.next(); !next.done; next = rest.next()) {
    const { number, text: raw } = next.value;
    const text = raw.startsWith(margin) ? raw.slice(margin.length) : raw.trim() === margin.trim() ? "" : raw;
    if (text.trim().startsWith(fence) && /^[`~]+$/.test(text.trim())) break;
    block.push({ number, text });
  }
  return block;
}

function afterChange(diff: Line[], notes: Notes): Line[] {
  const isGone = (line: Line) => /^(-|\+{3} |@@ |diff |index )/.test(line.text);
  notes.add("Read a diff as the code after the change", diff);
  return diff.filter((line) => !isGone(line)).map((line) => ({ ...line, text: line.text.replace(/^[+ ]/, "") }));
}

/** A file's name above a block tells which model its bare declarations belong to. */
function fileLabel(above: Line | undefined): Line[] {
  const name = above && /^[\s#*`]*([\w/]+\.rb)[\s*`:]*$/.exec(above.text)?.[1];
  return above && name ? [{ ...above, text: `# ${name}` }] : [];
}

function withoutBlankEnds(lines: Line[]): Line[] {
  const filled = (line: Line) => !isBlank(line);
  return lines.slice(lines.findIndex(filled), lines.findLastIndex(filled) + 1);
}
