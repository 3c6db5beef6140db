import { afterAll, expect, test } from "vitest";
import { startRealRails } from "../../playground/real-rails/node.ts";
import { loadEngine } from "../../playground/scenario/load-engine.ts";
import { generateScenario } from "./generator/index.ts";
import { verdict } from "./judge.ts";

const engine = await loadEngine();
const rails = await startRealRails({ silentSeconds: 60 });
afterAll(() => rails.close());

// To shrink a failure: npm run differential -- --from SEED --count 1
test.each(Array.from({ length: 60 }, (_, index) => index + 1))("both engines agree on seed %i", async (seed) => {
  const scenario = await generateScenario(seed);
  const real = await rails.run(scenario);
  expect(real.error?.phase ?? "run").toBe("run");
  expect(verdict(real, engine.run(scenario))).toBeNull();
});
