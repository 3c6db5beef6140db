import { globSync, readFileSync } from "node:fs";
import { afterAll, describe, expect, test } from "vitest";
import { importText } from "../../../playground/import/paste/index.ts";
import { startRealRails } from "../../../playground/real-rails/node.ts";
import { toBugReport } from "../../../playground/scenario/export/bug-report.ts";
import { toMarkdown } from "../../../playground/scenario/export/markdown.ts";
import { parseScenario } from "../../../playground/scenario/file.ts";
import { loadEngine } from "../../../playground/scenario/load-engine.ts";
import { EMPTY_SCENARIO } from "../../../playground/scenario/scenario.ts";

const engine = await loadEngine();
const realRails = await startRealRails({ silentSeconds: 60 });
afterAll(() => realRails.close());

const reportOf = (scenario, rails = "8.0") => ({ scenario, rails, result: engine.run(scenario, { rails }) });
const scriptOf = (scenario) => toBugReport(reportOf(scenario), engine.parser);

const AWKWARD = parseScenario(`Not a comment \`\`\`
__END__
# --- schema
create_table(:notes) { |t| t.text :body; t.string "a|b" }
# --- models
class Note < ApplicationRecord; end
# --- data
Note.create!(body: '#{raise} "<img src=x> | \`x\` @me \\\\ 删除 🗑')
Note.create!(body: <<TEXT)
  two
\`\`\`\`
TEXT
Note.create!(body: "first
 second\\e")
# --- params
# body=#{raise} "it's"
# FORM
# --- run
Note.create!(body: params[:body])
puts "\\n\`\`\`\\n# heading"
`);

const TEXTS = globSync("test/conformance/cases/{questions,reports}/*.rb")
  .sort()
  .map((file) => readFileSync(file, "utf8"));
const FEATURES = [/--- params/, /perform_enqueued_jobs/, /belongs_to_many/, /restrict_with_exception/, /after_commit/];
const SAMPLE = [
  ...new Set([
    ...FEATURES.flatMap((sign) => TEXTS.find((text) => sign.test(text)) ?? []),
    ...TEXTS.filter((_, index) => index % 12 === 0),
  ]),
].map(parseScenario);
const INFERRED = {
  ...EMPTY_SCENARIO,
  models:
    "class Post < ApplicationRecord\n  has_many :tags, dependent: :destroy\nend\nclass Tag < ApplicationRecord; end",
  run: "Post.first.destroy",
};

/** Runs all of a script but Bundler, and gives the count of its assertions and then its failures. */
async function runOnRealRails(script) {
  const models = script.replace(/^require "bundler\/inline"\n.*?^end$/ms, "").replace("minitest/autorun", "minitest");
  const run = `Minitest::Runnable.runnables.clear
Minitest::Assertions.diff = nil
result = BugTest.new("test_what_gets_deleted").run
puts "\\nVERDICT", JSON.generate([result.assertions, *result.failures.map(&:message)])`;
  const { log, error } = await realRails.run({ ...EMPTY_SCENARIO, models: models.replace("STDOUT", "nil"), run });
  expect(error).toBeNull();
  return JSON.parse(log.at(-1).out.split("VERDICT\n").at(-1));
}

describe("a bug report", () => {
  test.each([...SAMPLE, AWKWARD, INFERRED])(
    "%# passes on real Rails, with an assertion for each table",
    async (scenario) => {
      const { tables, error } = reportOf(scenario).result;
      expect(await runOnRealRails(scriptOf(scenario))).toEqual([Object.keys(tables).length + (error ? 1 : 0)]);
    },
  );

  test("fails on real Rails once the deletion is another", async () => {
    const [, failure] = await runOnRealRails(scriptOf(INFERRED).replace("first.destroy", "first.delete"));
    expect(failure).toMatch(/expected/i);
  });

  test.each([...SAMPLE, AWKWARD, INFERRED])(
    "%# pastes back in, with the same rows and its assertions passed",
    (scenario) => {
      const imported = importText(scriptOf(scenario), engine.parser);
      expect(imported).toMatchObject({ ok: true, rails: "8.0" });
      const { error, tables, assertions } = engine.run(imported.scenario);
      expect(error).toBeNull();
      expect(tables).toEqual(reportOf(scenario).result.tables);
      expect(new Set(assertions.map(({ passed }) => passed))).toEqual(new Set([true]));
    },
  );

  test("asserts no rows where the engine had no answer", () => {
    const script = scriptOf({ ...INFERRED, run: "def again = again\nloop { [1].pack('C') }" });
    expect(script).toContain("flunk");
    expect(script).not.toContain("assert_equal");
  });
});

describe("Markdown", () => {
  const markdown = toMarkdown({
    ...reportOf(AWKWARD, "7.2"),
    summary: "1 `<b>` row of <i>*notes*</i> for @me",
    link: "https://example.test/a b/#v1",
  });

  test("pastes back in as the same scenario and version", () => {
    expect(importText(markdown, engine.parser)).toMatchObject({ scenario: AWKWARD, rails: "7.2" });
  });

  test("keeps the reader's text as text", () => {
    expect(markdown).toContain("**1 `<b>` row of \\<i\\>\\*notes\\*\\</i\\> for @&#8203;me**");
    expect(markdown).toContain("`````ruby\n");
    expect(markdown).toContain("-- ```\n-- # heading\n````\n");
    expect(markdown).toContain("| `id` | `body` | `a\\|b` |");
    expect(markdown).toContain('| 1 | ``#{raise} "<img src=x> \\| `x` @me \\ 删除 🗑`` | NULL |');
    expect(markdown).toContain("(<https://example.test/a%20b/#v1>)");
  });

  test("of a large cascade fits in an answer", () => {
    const large = toMarkdown(reportOf(parseScenario(readFileSync("test/bench/cascade.rb", "utf8"))));
    expect(large).toContain("-- and 10105 more lines");
    expect(large.length).toBeLessThan(30_000);
  });
});
