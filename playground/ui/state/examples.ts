import { parseScenario } from "../../scenario/file.ts";
import { DEFAULT_VERSION, EMPTY_SCENARIO } from "../../scenario/scenario.ts";
import type { Work } from "./draft-format.ts";

export interface Example {
  /** The file's name, which is also its address: `/playground/#example=NAME`. */
  name: string;
  /** The first line of its comment. */
  title: string;
  group: string;
  work: Work;
}

const FILES = import.meta.glob<string>("../../../content/scenarios/examples/*.rb", {
  query: "?raw",
  import: "default",
  eager: true,
});

/** The menu's order. The first example is the one that the page opens on. */
const GROUPS = {
  "Links and join rows": ["ids-skip-callbacks", "delete-or-destroy", "last-checkbox", "shared-far-records"],
  "Destroying an owner": ["cascade", "orphans", "belongs-to-dependent", "guard-too-late", "restrict"],
  "Around the edges": ["stale-counter", "database-cascade", "destroy-async", "nested-attributes", "large-cascade"],
};

export const BLANK_WORK: Work = { scenario: EMPTY_SCENARIO, rails: DEFAULT_VERSION };

const ORDER = Object.values(GROUPS).flat();
const placeOf = ({ name }: Example) => (ORDER.includes(name) ? ORDER.indexOf(name) : ORDER.length);

export const EXAMPLES: Example[] = Object.entries(FILES)
  .map(([path, text]) => {
    const name = path.replace(/^.*\/|\.rb$/g, "");
    const scenario = parseScenario(text);
    const group = Object.entries(GROUPS).find(([, names]) => names.includes(name))?.[0] ?? "More";
    return {
      name,
      group,
      title: commentLines(scenario.comment)[0] ?? name,
      work: { scenario, rails: DEFAULT_VERSION },
    };
  })
  .sort((left, right) => placeOf(left) - placeOf(right));

export function commentLines(comment: string): string[] {
  return comment.split("\n").flatMap((line) => line.replace(/^\s*#+/, "").trim() || []);
}
