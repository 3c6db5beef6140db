import type { Scenario } from "../scenario.ts";

const MIGRATION_CLASS = /^[ \t]*class\s+([\w:]+)\s*<\s*(?:::)?ActiveRecord::Migration\b/gm;

/**
 * The `schema` section, with a line added to run each migration class that nothing else mentions: whoever pastes a
 * migration means the tables that it makes.
 */
export function withMigrationsRun({ schema, models, data, run }: Omit<Scenario, "comment" | "params">): string {
  const names = Array.from(schema.matchAll(MIGRATION_CLASS), ([, name = ""]) => name);
  if (names.length === 0) return schema;
  const code = [schema, models, data, run].join("\n").replace(/^[ \t]*#.*$/gm, "");
  const idle = names.filter((name) => code.split(new RegExp(`\\b${name}\\b`)).length === 2);
  return idle.length === 0 ? schema : `${schema.trimEnd()}\n${idle.map((name) => `${name}.migrate(:up)\n`).join("")}`;
}
