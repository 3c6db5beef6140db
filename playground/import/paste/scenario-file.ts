import type { RubyParser } from "../../ruby/parser.ts";
import { markedSection, parseScenario } from "../../scenario/file.ts";
import { type Scenario, SECTIONS, type Section } from "../../scenario/scenario.ts";
import { isCode, joinLines, type Line, type Notes } from "./lines.ts";
import { plainTypography } from "./typography.ts";

/** Takes a marker as a word processor or a hasty hand leaves it: `# — Model`. */
function meantSection({ text }: Line): Section | undefined {
  const name = /^\s*#\s*[-–—]{1,5}\s*([a-z]+)[\s:-]*$/i.exec(text)?.[1]?.toLowerCase();
  return SECTIONS.find((section) => [section, `${section}s`].includes(`${name}`) || section === `${name}s`);
}

export const hasMarker = (line: Line): boolean =>
  markedSection(
    line.text
      .replace(/\s/g, " ")
      .replace(/^ *# [–—]-? /, "# --- ")
      .trim(),
  ) !== undefined;

/** A scenario file is taken as it stands, but for its typography. Its mistakes are the engine's to report. */
export function readScenarioFile(lines: Line[], parser: RubyParser, notes: Notes): Scenario {
  const marked = new Set(lines.map((line) => markedSection(line.text)));
  const parts: { section?: Section; lines: Line[] }[] = [{ lines: [] }];
  for (const line of lines) {
    const exact = markedSection(line.text);
    const meant = meantSection(line);
    const section = exact ?? (marked.has(meant) && meant ? undefined : meant);
    if (section && !exact) notes.add("Read a misspelled marker as the one that it is nearest to", [line]);
    if (section) parts.push({ section, lines: [{ ...line, text: `# --- ${section}` }] });
    else parts.at(-1)?.lines.push(line);
    if (!section && /^# --- \w+\s*$/.test(line.text))
      notes.add("This names no section, and is read as a comment", [line]);
  }
  const stray =
    parts[0]?.lines.filter((line) => isCode(line) && /^\s*(class|module|def|create_table)\b/.test(line.text)) ?? [];
  if (stray.length > 0) notes.add("Code above the first marker is a comment, and does not run", stray);

  const holdsRuby = (section?: Section) => section !== undefined && section !== "params";
  const mended = parts.flatMap((part) =>
    holdsRuby(part.section) ? plainTypography(part.lines, parser, notes) : part.lines,
  );
  return parseScenario(joinLines(mended));
}
