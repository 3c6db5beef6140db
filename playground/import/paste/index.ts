import type { RubyParser } from "../../ruby/parser.ts";
import { decodeLink } from "../../scenario/link.ts";
import { isRailsVersion, type RailsVersion, type Scenario, SECTIONS } from "../../scenario/scenario.ts";
import { decodeText, ImportError } from "../../scenario/text.ts";
import { withoutScaffolding } from "./exported-script.ts";
import { type ImportNote, type Line, Notes, numberLines } from "./lines.ts";
import { codeBlocks, isFence } from "./markdown.ts";
import { hasMarker, readScenarioFile } from "./scenario-file.ts";
import { readSnippets } from "./snippets.ts";
import { sortIntoSections } from "./sort.ts";

export type { ImportNote } from "./lines.ts";

interface Sorted {
  scenario: Scenario;
  /** The version that the text names, if it is one on offer. */
  rails?: RailsVersion;
}

export type Imported = ({ ok: true; notes: ImportNote[] } & Sorted) | { ok: false; message: string; line?: number };

const SHARE_LINK = /^\s*<?(https?:\/\/[^\s#]*|\/[^\s#]*)#v\d/;
const EXPORTED_VERSION = /^<!-- what-gets-deleted rails: (\S+) -->$/m;
// biome-ignore lint/suspicious/noControlCharactersInRegex: a terminal's colour codes start with one
const COLOUR_CODE = /\u001b\[[\d;]*m/g;
const ENTITIES = new Map(Object.entries({ lt: "<", gt: ">", amp: "&", quot: '"', "#39": "'", nbsp: " " }));

/**
 * Sorts whatever Rails people pass around into a scenario: a scenario file, a share link, a bug report script, Markdown,
 * models, migrations, console lines. The notes tell what was set aside or mended. Where the text is ambiguous, the
 * message names the cause and the line.
 *
 * @example
 * const imported = importText(await readFile("issue.md"), engine.parser);
 * if (imported.ok) engine.run(imported.scenario, { rails: imported.rails });
 */
export function importText(input: string | Uint8Array, parser: RubyParser): Imported {
  try {
    const notes = new Notes();
    const sorted = sortText(decodeText(input), parser, notes);
    return { ok: true, ...sorted, notes: notes.list() };
  } catch (error) {
    if (error instanceof RangeError) return { ok: false, message: "This is nested too deeply to read." };
    if (!(error instanceof ImportError)) throw error;
    return { ok: false, message: error.message, line: error.line };
  }
}

function sortText(text: string, parser: RubyParser, notes: Notes): Sorted {
  if (SHARE_LINK.test(text)) {
    const link = decodeLink(text);
    if (!link.ok) throw new ImportError(link.message);
    return { scenario: link.scenario, rails: link.rails };
  }
  const lines = numberLines(text);
  if (isScenarioFile(lines)) return { scenario: readScenarioFile(lines, parser, notes) };

  const script = withoutScaffolding(numberLines(withoutMarkup(text)));
  const blocks = codeBlocks(script.lines, parser, notes);
  const fencedFile = blocks.find((block) => block.some(hasMarker));
  if (fencedFile) {
    const rails = EXPORTED_VERSION.exec(text)?.[1];
    return { scenario: readScenarioFile(fencedFile, parser, notes), rails: isRailsVersion(rails) ? rails : undefined };
  }

  const { scenario, rails } = sortIntoSections(readSnippets(blocks, parser, notes), parser, notes);
  if (SECTIONS.every((section) => scenario[section] === "")) {
    throw new ImportError("There is no Ruby in this to run: no models, schema or console lines.");
  }
  return { scenario: script.finish(scenario), rails };
}

/** A fence that comes after the first marker is part of a string. */
function isScenarioFile(lines: Line[]): boolean {
  const firstMarker = lines.findIndex(hasMarker);
  return firstMarker >= 0 && !lines.slice(0, firstMarker).some(isFence);
}

/** Takes out a terminal's colours, and the escapes of text that was copied from a page's source. */
function withoutMarkup(text: string): string {
  const plain = text.replace(COLOUR_CODE, "");
  if (!/^[ \t]*class [\w:]+ &lt; /m.test(plain)) return plain;
  return plain.replace(/&(#?\w+);/g, (entity, name: string) => ENTITIES.get(name) ?? entity);
}
