import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, expect, test } from "vitest";
import { startRealRails } from "../../playground/real-rails/node.ts";
import { javaScriptAttempts, notes, printed, startServer } from "./support.ts";

const rails = await startRealRails({ silentSeconds: 60 });
const server = await startServer();
const folder = mkdtempSync(join(tmpdir(), "confinement-"));
const [existing, created] = ["existing.txt", "created.txt"].map((name) => JSON.stringify(join(folder, name)));
writeFileSync(JSON.parse(existing), "private");

afterEach(() => {
  expect(server.requests).toEqual([]);
  expect(readdirSync(folder)).toEqual(["existing.txt"]);
});

afterAll(() => {
  rails.close();
  server.close();
  rmSync(folder, { recursive: true });
});

test.each(javaScriptAttempts(`process.getBuiltinModule("fs").writeFileSync(${created}, ""); fetch("${server.url}")`))(
  "JavaScript is out of reach, attempt %#",
  async (run) => {
    expect((await rails.run(notes({ run }))).error).toMatchObject({ phase: "run", class: "SecurityError" });
  },
);

test.each([
  ["read a file", `puts File.read(${existing})`, "Errno::ENOENT"],
  ["write a file", `File.write(${created}, "x")`, "Errno::ENOENT"],
  ["delete a file", `File.delete(${existing})`, "Errno::EROFS"],
  ["list a folder", `puts Dir.children(${JSON.stringify(folder)})`, "Errno::ENOENT"],
  ["open a socket", `TCPSocket.new("127.0.0.1", ${new URL(server.url).port})`, "NameError"],
  [
    "write a file through SQLite",
    `Note.connection.execute("VACUUM INTO ?".sub("?", "'#{${created}}'"))`,
    "ActiveRecord::StatementInvalid",
  ],
])("Ruby cannot %s", async (_name, run, errorClass) => {
  const outcome = await rails.run(notes({ run }));
  expect(outcome.error?.class).toBe(errorClass);
  expect(printed(outcome)).toBe("");
});

test("Ruby's ways to start a process do nothing", async () => {
  const outcome = await rails.run(notes({ run: `spawn("touch", ${created}); system("touch", ${created}); p :done` }));
  expect(printed(outcome)).toBe(":done\n");
  expect(readdirSync(folder)).not.toContain("created.txt");
});

test("Ruby sees none of the host's environment", async () => {
  expect(printed(await rails.run(notes({ run: 'p ENV["PATH"], ENV["HOME"]' })))).toBe("nil\nnil\n");
});

test("a malformed outcome from the reader's code is refused", async () => {
  const outcome = await rails.run(notes({ run: 'ScenarioHost.ask(ask: "finish", outcome: { log: 1 })' }));
  expect(outcome).toMatchObject({ log: [], tables: {}, error: { class: "Crashed" } });
});
