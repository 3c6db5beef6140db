import { expect, test } from "vitest";
import { SCENARIO_BYTES } from "../../playground/scenario/limits.ts";
import { encodeLink } from "../../playground/scenario/link.ts";
import { EMPTY_SCENARIO } from "../../playground/scenario/scenario.ts";
import { cli, execute, fileWith, MAIN, ORCHARD, orchardRunning, resultsOf } from "./support.ts";

const ENDLESS = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)";
const REPORT_PEAK_MEMORY = `data:text/javascript,import { isMainThread } from "node:worker_threads";
  if (isMainThread) process.on("exit", () => console.error(process.resourceUsage().maxRSS));`;

/** Runs the file and then an ordinary one, in one process. */
async function runThenCarryOn(file) {
  const args = ["--import", REPORT_PEAK_MEMORY, MAIN, "run", "--json", file, ORCHARD];
  const { status, stdout, stderr } = await execute(process.execPath, args);
  const [result, next] = resultsOf(stdout);
  expect(next.tables.apples).toEqual([{ id: 3, tree_id: 2 }]);
  expect(Number(stderr.trim().split("\n").at(-1)) * 1024).toBeLessThan(1e9);
  return { status, ...result };
}

test.each([
  ["an endless loop that rescues everything", "loop { begin; loop { }; rescue Exception; end }"],
  ["endless recursion", "def again = again\nagain"],
  ["callbacks that destroy each other", "Tree.before_destroy { Tree.find(id).destroy }\nTree.first.destroy"],
  ["endless SQL", `Tree.where("id IN (${ENDLESS} SELECT MAX(i) FROM n)").to_a`],
  ["a query with endless rows", `Tree.connection.select_rows("${ENDLESS} SELECT i FROM n")`],
  ["a growing string", "text = 'x'\nloop { text += text }"],
  ["a growing array", "list = [1]\nloop { list += list }"],
  ["a growing hash", "hash = {}\nloop { hash[hash.size] = [1] }"],
  ["growing output", "loop { puts 'x' * 1000 }"],
  ["a growing log", "loop { Tree.count }"],
  ["a growing table", "loop { Tree.create!(name: 'x' * 1_000_000) }"],
  ["a pattern that backtracks for ever", "('a' * 50 + '!') =~ /^(a+)+$/"],
  ["a very deep value", "list = []\n1_000_000.times { list = [list] }\np list"],
])("%s is stopped under 1 GB, and the next file runs", async (_, code) => {
  const { status, error } = await runThenCarryOn(orchardRunning(code));
  expect(error.class).toMatch(/^(LimitExceeded|SystemStackError)$/);
  expect(status).toBe(0);
});

test("very deep code is refused by the parser, and the next file runs", async () => {
  const { error } = await runThenCarryOn(orchardRunning("[".repeat(50_000) + "]".repeat(50_000)));
  expect(error.message).toMatch(/too deep/);
});

test("the watchdog names the phase that it stopped", async () => {
  const data = `# --- data\nActiveRecord::Base.connection.select_value("${ENDLESS} SELECT MAX(i) FROM n")`;
  const { error } = await runThenCarryOn(fileWith(`# --- schema\ncreate_table :trees\n${data}`));
  expect(error).toEqual({ phase: "data", class: "LimitExceeded", message: expect.stringContaining("9 seconds") });
});

const linkTo = (run) => `/playground/#${encodeLink({ scenario: { ...EMPTY_SCENARIO, run }, rails: "8.0" })}`;

test.each([
  ["a huge file", "#".repeat(SCENARIO_BYTES * 2), /more than 2 MiB/],
  ["a cut link", linkTo("1").slice(0, -9), /cut short/],
  ["a mangled link", linkTo("1").toLowerCase(), /changed on its way/],
  ["a link of a later format", linkTo("1").replace("#v1", "#v7"), /newer version/],
  ["a link that inflates", linkTo("#".repeat(SCENARIO_BYTES * 2)), /more than 2 MiB/],
])("%s is refused with its cause", async (_, text, message) => {
  expect(await runThenCarryOn(fileWith(text))).toMatchObject({ status: 2, error: { class: "InputError", message } });
});

test("JavaScript's own names are ordinary as columns, keys, params and methods", async () => {
  const file = fileWith(`# --- schema
create_table(:things) { |t| t.string :constructor; t.string :__proto__ }
# --- models
class Thing < ApplicationRecord; end
# --- params
# thing[__proto__]=a
# thing[constructor]=b
# --- run
thing = Thing.create!(params.require(:thing).permit(:__proto__, :constructor))
puts thing.__proto__, thing.constructor, {}["constructor"].inspect
"".constructor`);
  const [{ log, tables, error }] = resultsOf((await cli(["run", "--json", file])).stdout);
  expect(JSON.stringify(tables.things)).toBe('[{"id":1,"constructor":"b","__proto__":"a"}]');
  expect(log.flatMap((entry) => entry.out ?? []).join("")).toBe("a\nb\nnil\n");
  expect(error.class).toBe("NoMethodError");
});
