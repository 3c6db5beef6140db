import { readdirSync } from "node:fs";
import { join, relative, sep } from "node:path";

/** Every file of a built site, as a sorted path with forward slashes. */
export function builtFiles(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, "/"))
    .sort();
}
