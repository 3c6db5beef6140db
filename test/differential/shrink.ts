import type { Scenario } from "../../playground/scenario/scenario.ts";

type Edit = (lines: string[], index: number) => string[][];

const replaceLine = (lines: string[], index: number, ...replacement: string[]) =>
  lines.toSpliced(index, 1, ...replacement);
const OPENS_BLOCK = /^(class|def) |do \|t\|$/;

const dropLineOrBlock: Edit = (lines, index) => {
  if (OPENS_BLOCK.test(lines[index])) return [lines.toSpliced(index, lines.indexOf("end", index) - index + 1)];
  const isInsideHelper = lines[0] === "def attempt" && index < lines.indexOf("end");
  return lines[index] === "end" || isInsideHelper ? [] : [replaceLine(lines, index)];
};

/** Each of these matches a part of a line, and says what may stand in its place. */
const SIMPLIFICATIONS: [RegExp, string][] = [
  [/ApplicationRecord\.transaction(?:\(.*?\))? \{ (.*) \}(?= \}|\)+$)/g, "$1"],
  [/(?<=[{;] )[^;{}]+; |; [^;{}]+(?= \})/g, ""],
  [/, \w+: ->\(.*?\) \{ puts ".*?"[^{}]*\}/g, ""],
  [/, ->(?:\(owner\))? \{ .*? \}/g, ""],
  // A row without its timestamps would get them from SQLite's running clock.
  [/, (?!\w+ated_at)\w+: (?:"[\w-]*"|:?\w+|\{[^{}]*\})/g, ""],
  [/\.unscoped|\.includes\(:\w+\)/g, ""],
  [/^attempt \{ ([^;]*) \}$/g, "p($1)"],
];

const simplifyLine: Edit = (lines, index) =>
  SIMPLIFICATIONS.flatMap(([pattern, replacement]) =>
    [...lines[index].matchAll(pattern)].map((match) => {
      const simpler = replacement.replace("$1", () => match[1]);
      const line = lines[index].slice(0, match.index) + simpler + lines[index].slice(match.index + match[0].length);
      return replaceLine(lines, index, line);
    }),
  );

/**
 * Cuts a generated scenario down for as long as it still fails. It works on the text, where the generator puts one
 * thing on each line: shrinking the random choices instead would reshuffle every later one.
 */
export async function shrink(
  scenario: Scenario,
  stillFails: (candidate: Scenario) => Promise<boolean>,
): Promise<Scenario> {
  let smallest = scenario;

  async function improve(section: "run" | "models" | "data" | "schema", edit: Edit, index: number): Promise<boolean> {
    const lines = smallest[section].split("\n").filter(Boolean);
    for (const edited of index < lines.length ? edit(lines, index) : []) {
      const candidate = { ...smallest, [section]: edited.map((line) => `${line}\n`).join("") };
      if (!(await stillFails(candidate))) continue;
      smallest = candidate;
      return true;
    }
    return false;
  }

  for (let before: Scenario | undefined; before !== smallest; ) {
    before = smallest;
    for (const edit of [dropLineOrBlock, simplifyLine]) {
      for (const section of ["run", "models", "data", "schema"] as const) {
        for (let index = smallest[section].split("\n").length - 1; index >= 0; index--) {
          while ((await improve(section, edit, index)) && edit === simplifyLine);
        }
      }
    }
  }
  return smallest;
}
