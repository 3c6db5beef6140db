import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { expect, test } from "vitest";
import manifest from "../../package.json" with { type: "json" };
import { parseScenario } from "../../playground/scenario/file.ts";
import { decodeLink } from "../../playground/scenario/link.ts";
import { cli, execute, fileWith, ORCHARD, orchardRunning, resultsOf } from "./support.ts";

const DELETE_APPLES = 'DELETE FROM "apples" WHERE "apples"."tree_id" = 1';
const BUG_REPORT = resolve("test/import/paste/fixtures/old-bug-report.rb");

test("shows the sentence, the SQL and each row's fate", async () => {
  const { status, stdout, stderr } = await cli(["run", ORCHARD]);
  expect(stdout.split("\n")[0]).toMatch(/2 apples deleted/);
  expect(stdout).toContain(DELETE_APPLES);
  expect(stdout).toContain("-- skipped Apple after_destroy (models:6)");
  expect(stdout).toMatch(/1 +Cox +destroyed, with callbacks\n +2 +Gala +kept/);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});

test("`npm run scenario` finds a file from the folder in which it was typed", async () => {
  const { stdout } = await execute("npm", ["run", "-s", "scenario", "--", "--json", "orchard.rb"], {
    cwd: dirname(ORCHARD),
    shell: process.platform === "win32",
  });
  expect(JSON.parse(stdout).tables.apples).toEqual([{ id: 3, tree_id: 2 }]);
});

test("--json prints a line for each file in order, and succeeds where one raised", async () => {
  const { status, stdout } = await cli(["run", "--json", "--rails", "7.2", orchardRunning("Tree.find(9)"), ORCHARD]);
  expect(resultsOf(stdout)).toMatchObject([
    { rails: expect.stringMatching(/^7\.2/), error: { phase: "run", class: "ActiveRecord::RecordNotFound" } },
    { error: null },
  ]);
  expect(status).toBe(0);
});

test("without --json, an error shows its line and fails the command", async () => {
  const { status, stdout } = await cli(["run", orchardRunning("1\nTree.find(9)")]);
  expect(stdout).toContain("ActiveRecord::RecordNotFound (run:2)\n  Couldn't find Tree with 'id'=9\n  > Tree.find(9)");
  expect(status).toBe(1);
});

test("a file that cannot be read keeps its line, and the next still runs", async () => {
  const { status, stdout, stderr } = await cli(["run", "--json", "nowhere.rb", ".", fileWith(""), ORCHARD]);
  expect(resultsOf(stdout).map(({ error }) => error?.class)).toEqual([...Array(3).fill("InputError"), undefined]);
  expect(stderr).toMatch(/^nowhere.rb: There is no such file.\n\.: This is a folder/);
  expect(status).toBe(2);
});

test("--link prints a path that holds the scenario and the version, and runs again from standard input", async () => {
  const { stdout: link } = await cli(["run", "--link", "--rails", "8.1", ORCHARD]);
  expect(link).toMatch(/^\/playground\/#v1\.\S+\n$/);
  expect(decodeLink(link)).toEqual({ ok: true, rails: "8.1", scenario: parseScenario(readFileSync(ORCHARD, "utf8")) });
  expect((await cli(["run", "-"], { input: link })).stdout).toContain("Rails 8.1");
});

test("a bug report runs, with its assertions and a note of what was set aside", async () => {
  const { status, stdout, stderr } = await cli(["run", BUG_REPORT]);
  expect(stdout).toMatch(/passed +\S*test_felling_takes_the_apples \(run:9\).*\n +FAILED +\S*test_felling/);
  expect(stderr).toContain("Set aside the script's boilerplate");
  expect(status).toBe(1);
});

test.each([
  ["scenario", "# --- models\n"],
  ["markdown", "```sql\n"],
  ["bug-report", "class BugTest"],
])("--export %s writes what `run` reads", async (format, sign) => {
  const { stdout: input } = await cli(["run", "--export", format, ORCHARD]);
  expect(input).toContain(sign);
  expect(await cli(["run", "-"], { input })).toMatchObject({
    status: 0,
    stdout: expect.stringContaining(DELETE_APPLES),
  });
});

test("--real runs real Rails, on an inferred schema where there is none", async () => {
  const paste = fileWith("class Tree < ApplicationRecord\n  has_many :apples\nend\n>> puts [65].pack('C'), Tree.any?");
  const { status, stdout } = await cli(["run", "--real", "--json", ORCHARD, paste]);
  const [orchard, inferred] = resultsOf(stdout);
  expect(orchard.log).toContainEqual({ sql: DELETE_APPLES });
  expect(inferred.log.at(-1)).toEqual({ out: "A\ntrue\n" });
  expect(status).toBe(0);
});

test("a scenario's control characters do not reach the terminal", async () => {
  const { stdout } = await cli(["run", orchardRunning('puts "\\e[2J\\a 删除"')]);
  expect(stdout).toContain("-- printed: \\x1b[2J\\x07 删除");
});

test.each([
  [["--version"], `${manifest.version}\n`],
  [["--help"], "what-gets-deleted check APP_DIR"],
  [["run", "--help"], "--rails VERSION"],
  [["serve", "-h"], "--port PORT"],
  [["check", "--help"], "--json"],
])("%j informs", async (args, text) => {
  expect(await cli(args)).toEqual({ status: 0, stdout: expect.stringContaining(text), stderr: "" });
});

test.each([
  [["constructor"], "Unknown command 'constructor'"],
  [["run"], "Name a file"],
  [["run", "--jsno", "a.rb"], "Unknown option '--jsno'"],
  [["run", "--rails", "6.1", "a.rb"], "--rails takes 8.1, 8.0, 7.2"],
  [["run", "--real", "--rails", "7.2", "a.rb"], "--real runs only Rails 8.0"],
  [["run", "--json", "--link", "a.rb"], "Choose one"],
  [["--port", "http"], "--port takes a number"],
])("%j is a mistake in usage", async (args, message) => {
  expect(await cli(args)).toEqual({ status: 2, stdout: "", stderr: expect.stringContaining(message) });
});
