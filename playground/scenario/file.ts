import { EMPTY_SCENARIO, type Scenario, SECTIONS, type Section } from "./scenario.ts";

const NAMES = SECTIONS.join("|");
const MARKER = new RegExp(`^# --- (${NAMES})[ \\t]*$`);
// A line of the reader's own that reads like a marker is saved with a backslash before its dashes.
const LOOKALIKE = new RegExp(`^# (\\\\*--- (?:${NAMES})[ \\t]*)$`);
const ESCAPED = new RegExp(`^# \\\\(\\\\*--- (?:${NAMES})[ \\t]*)$`);

function linesOf(text: string): string[] {
  const lines = text.split(/\r\n|\r|\n/);
  return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}

/** The section that this line opens, if it is a marker. */
export function markedSection(line: string): Section | undefined {
  const name = MARKER.exec(line)?.[1];
  return SECTIONS.find((section) => section === name);
}

/**
 * Cuts a scenario file at its marker lines. Every line of a section ends in "\n". Any text is a scenario:
 * a marker that comes twice continues its section, and `# --- other` is an ordinary comment.
 */
export function parseScenario(text: string): Scenario {
  const scenario = { ...EMPTY_SCENARIO };
  let current: keyof Scenario = "comment";
  for (const line of linesOf(text.replace(/^\uFEFF/, ""))) {
    const section = markedSection(line);
    if (section) current = section;
    else scenario[current] += `${line.replace(ESCAPED, "# $1")}\n`;
  }
  return scenario;
}

const escapeMarkers = (text: string): string =>
  linesOf(text)
    .map((line) => `${line.replace(LOOKALIKE, "# \\$1")}\n`)
    .join("");

/** The text of a scenario file. Blank sections are left out. */
export function formatScenario(scenario: Scenario): string {
  const sections = SECTIONS.filter((section) => scenario[section].trim() !== "").map(
    (section) => `# --- ${section}\n${escapeMarkers(scenario[section])}`,
  );
  return escapeMarkers(scenario.comment) + sections.join("");
}
