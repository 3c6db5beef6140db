import type { Section } from "../../scenario/scenario.ts";
import { PROMPT } from "./not-ruby.ts";

const WHOLE_DOCUMENT =
  /^(# --- (schema|models|data|params|run)[ \t]*$|[ \t]*(```|~~~)|require ["']|gemfile\b|https?:\/\/\S*#v\d)/m;
const LEFT_OUT = /^[ \t]*(\.{3}|…)[ \t]*$/m;

const SIGNS: [Section, RegExp][] = [
  ["schema", /^[ \t]*(ActiveRecord::Schema|create_table\b|class \w+ < ActiveRecord::Migration)/m],
  ["models", /^[ \t]*class [\w:]+ *< *(ApplicationRecord|ActiveRecord::Base)/m],
  ["run", /^(class \w+ < \S*(Test|TestCase)[ \t]*$|[\w@]+\.\S*(destroy|delete|clear|_ids =))/m],
];

/**
 * Whether text pasted into one section's editor is more than that section's code, so that `importText` should sort it.
 * It needs no parser, and is quick enough for a paste event.
 */
export function needsSorting(text: string, section: Section): boolean {
  if (section === "params") return false;
  if (WHOLE_DOCUMENT.test(text) || LEFT_OUT.test(text) || text.split("\n").some((line) => PROMPT.test(line)))
    return true;
  // A line or two of code goes where the reader put it.
  const elsewhere = SIGNS.filter(([home, sign]) => home !== section && sign.test(text)).map(([home]) => home);
  return elsewhere.some((home) => home !== "run" || SIGNS.some(([other, sign]) => other !== "run" && sign.test(text)));
}
