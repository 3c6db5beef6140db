import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll } from "vitest";

export const MAIN = resolve("playground/cli/main.ts");
export const ORCHARD = resolve("test/cli/fixtures/orchard.rb");

const folder = mkdtempSync(join(tmpdir(), "cli-test-"));
afterAll(() => rmSync(folder, { recursive: true }));
let filesWritten = 0;

export function fileWith(content) {
  const path = join(folder, `${++filesWritten}.rb`);
  writeFileSync(path, content);
  return path;
}

/** The orchard's models and rows, with other code to run. */
export const orchardRunning = (code) =>
  fileWith(readFileSync(ORCHARD, "utf8").replace("Tree.first.destroy", () => code));

export function execute(command, args, { input = "", ...options } = {}) {
  return new Promise((done) => {
    const child = execFile(command, args, { maxBuffer: 2 ** 28, ...options }, (_, stdout, stderr) =>
      done({ status: child.exitCode, stdout, stderr }),
    );
    child.stdin.end(input);
  });
}

export const cli = (args, options = {}) => execute(process.execPath, [MAIN, ...args], options);

export const resultsOf = (stdout) =>
  stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
