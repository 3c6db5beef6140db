import { afterAll, describe, expect, test } from "vitest";
import { startRealRails } from "../../playground/real-rails/node.ts";
import { difference } from "../../playground/scenario/agreement.ts";
import { loadEngine } from "../../playground/scenario/load-engine.ts";
import { SCENARIO_NAMES, scenarioNamed } from "../../site/examples/scenarios.ts";
import { resized } from "../../site/examples/size.ts";
import { everyCell } from "../../site/matrix/cells.ts";

const engine = await loadEngine();
const rails = await startRealRails({ silentSeconds: 60 });
afterAll(() => rails.close());

async function differenceOf(scenario) {
  return difference(await rails.run(engine.complete(scenario)), engine.run(scenario));
}

describe("real Rails agrees with", () => {
  test.each(SCENARIO_NAMES)("the example %s", async (name) => {
    expect(await differenceOf(scenarioNamed(name))).toBeNull();
  });

  const sizeable = SCENARIO_NAMES.filter((name) => /^POSTS = /m.test(scenarioNamed(name).data));
  test.each(sizeable)("the example %s at another size", async (name) => {
    expect(await differenceOf(resized(scenarioNamed(name), { POSTS: 7, COMMENTS: 5 }))).toBeNull();
  });

  test.each(everyCell())("the matrix at $name", async ({ scenario }) => {
    expect(await differenceOf(scenario)).toBeNull();
  });
});
