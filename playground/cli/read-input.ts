import { createReadStream } from "node:fs";
import { messageOf } from "../error-message.ts";
import { SCENARIO_BYTES } from "../scenario/limits.ts";
import { fromCaller } from "./paths.ts";

const REASONS = new Map([
  ["ENOENT", "There is no such file."],
  ["EISDIR", "This is a folder. Name a file, or use `what-gets-deleted check` for a Rails app."],
  ["EACCES", "You have no permission to read this file."],
]);

/** A file, or standard input for `-`. Reading stops once past the limit, which the importer then reports. */
export async function readInput(file: string): Promise<Uint8Array | { problem: string }> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of file === "-" ? process.stdin : createReadStream(fromCaller(file))) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > SCENARIO_BYTES) break;
    }
  } catch (error) {
    return { problem: REASONS.get((error as NodeJS.ErrnoException).code ?? "") ?? messageOf(error) };
  }
  return Buffer.concat(chunks);
}
