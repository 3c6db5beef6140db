#!/usr/bin/env node
import manifest from "../../package.json" with { type: "json" };
import { EXIT, runAsProcess, UsageError } from "./usage.ts";

const HELP = `${manifest.description}

Usage:
  what-gets-deleted [serve] [--port PORT]   serve the guides and the playground on this machine
  what-gets-deleted run [options] FILE...   run scenarios, bug reports or pasted models
  what-gets-deleted check APP_DIR           list what could go wrong when a Rails app deletes

Options:
  -h, --help      show this, or after a command that command's options
  -v, --version   show the version`;

// Each is loaded only when it is called, since the engine takes time to load.
const COMMANDS = new Map([
  ["serve", async () => (await import("./serve-command.ts")).serveCommand],
  ["run", async () => (await import("./run-command.ts")).runCommand],
  ["check", async () => (await import("./check.ts")).check],
]);

async function main(args: string[]): Promise<number> {
  const [first = "serve", ...rest] = args;
  if (["--help", "-h", "help"].includes(first)) console.log(HELP);
  else if (["--version", "-v"].includes(first)) console.log(manifest.version);
  else if (first.startsWith("-")) return main(["serve", ...args]);
  else {
    const load = COMMANDS.get(first);
    if (!load) throw new UsageError(`Unknown command '${first}'. The commands are ${[...COMMANDS.keys()].join(", ")}.`);
    return (await load())(rest);
  }
  return EXIT.success;
}

await runAsProcess(main);
