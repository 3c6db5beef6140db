import { type ParseArgsOptionsConfig, parseArgs } from "node:util";
import { messageOf } from "../error-message.ts";

export const EXIT = {
  success: 0,
  /** The command worked, and what it found is a failure. */
  failure: 1,
  /** The command line, or a file that it names, cannot be used. */
  usage: 2,
} as const;

/** A mistake in how the command was called. It is shown without a stack. */
export class UsageError extends Error {}

export function parseCommand<const Options extends ParseArgsOptionsConfig>(args: string[], options: Options) {
  try {
    return parseArgs({ args, options: { ...options, help: { type: "boolean", short: "h" } }, allowPositionals: true });
  } catch (error) {
    throw new UsageError(messageOf(error).replace(/\. To specify a positional.*/s, "."));
  }
}

/** Runs a command as the whole of a process. */
export async function runAsProcess(command: (args: string[]) => Promise<number>): Promise<void> {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // The reader of a pipe, such as `head`, has seen enough.
    if (error.code === "EPIPE") process.exit();
    throw error;
  });
  try {
    process.exitCode = await command(process.argv.slice(2));
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    console.error(`${error.message}\nFor usage, add --help.`);
    process.exitCode = EXIT.usage;
  }
}
