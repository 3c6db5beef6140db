import { existsSync, readdirSync, statSync } from "node:fs";
import { join, resolve } from "node:path";

/** A script's arguments as scenario files, with folders opened. Ends the process on a bad argument. */
export function scenarioFiles(args: string[], usage: string): string[] {
  const paths = args.map((path) => resolve(process.env.INIT_CWD ?? ".", path));
  const missing = paths.find((path) => !existsSync(path));
  if (missing || paths.length === 0) {
    console.error(missing ? `No such file: ${missing}` : `Usage: ${usage}`);
    process.exit(2);
  }
  return paths.flatMap((path) => {
    if (!statSync(path).isDirectory()) return path;
    const names = readdirSync(path, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".rb"));
    return names.sort().map((name) => join(path, name));
  });
}
