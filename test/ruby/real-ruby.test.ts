import { readdirSync } from "node:fs";
import * as fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { parseParams } from "../../playground/bindings/action-controller/index.ts";
import { startRealRails } from "../../playground/real-rails/node.ts";
import { EMPTY_SCENARIO } from "../../playground/scenario/scenario.ts";
import { formBody } from "../bindings/action-controller/form-bodies.ts";
import { randomProgram } from "./random-programs.ts";
import { railsRuntime } from "./runtime.ts";
import { readSnippets, realAnswers, realScript, runInstantly } from "./snippets.ts";

const rails = await startRealRails({ silentSeconds: 120, totalSeconds: 150 });
afterAll(() => rails.close());

const askRealRuby = async (snippets) => realAnswers(await rails.run({ ...EMPTY_SCENARIO, run: realScript(snippets) }));

const fixtures = new URL("fixtures/", import.meta.url);

for (const file of readdirSync(fixtures)) {
  const snippets = readSnippets(new URL(file, fixtures));
  const answers = await askRealRuby(snippets);
  describe(file, () => {
    test.for(snippets.map((snippet, at) => [snippet, answers[at]]))("%s", ([snippet, answer]) => {
      expect(answer).not.toMatch(/^SyntaxError/);
      expect(runInstantly(snippet)).toBe(answer);
    });
  });
}

test("random control flow takes the same path as in real Ruby", async () => {
  const programs = await fc.sample(fc.noBias(randomProgram), { seed: 1, numRuns: 400 });
  const answers = await askRealRuby(programs);
  for (const [at, program] of programs.entries()) expect(runInstantly(program), program).toBe(answers[at]);
});

test("random form bodies nest as Rack nests them", async () => {
  const bodies = await fc.sample(fc.noBias(formBody), { seed: 1, numRuns: 1000 });
  const answers = await askRealRuby(bodies.map((body) => `Rack::Utils.parse_nested_query('${body}')`));
  for (const [at, body] of bodies.entries()) {
    const rt = railsRuntime();
    let answer = "";
    try {
      answer = `=> ${rt.inspect(parseParams(rt, `# ${body}`).hash)}`;
    } catch (error) {
      answer = `${error.rubyClass}: ${error.message}`;
    }
    expect(answer, body).toBe(answers[at]);
  }
});
