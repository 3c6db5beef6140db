import { readFileSync } from "node:fs";
import { importText } from "../../../playground/import/paste/index.ts";
import { parser } from "../../support/parser.ts";

export const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");

export const attempt = (input) => importText(input, parser);

/** The sections of a paste that can be read, beside its version and the text of its notes. */
export function sorted(input) {
  const imported = attempt(input);
  if (!imported.ok) throw new Error(imported.message);
  return { ...imported.scenario, rails: imported.rails, notes: imported.notes.map((note) => note.message) };
}

export const POST = "class Post < ApplicationRecord\n  has_many :tags\nend\n";
