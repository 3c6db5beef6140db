import { afterAll, expect, test } from "vitest";
import { startRealRails } from "../../playground/real-rails/node.ts";
import { loadEngine } from "../../playground/scenario/load-engine.ts";
import { generateScenario, LAST_COMMON_SEED } from "./generator/index.ts";
import { verdict } from "./judge.ts";

const engine = await loadEngine();
const rails = await startRealRails({ silentSeconds: 60 });
afterAll(() => rails.close());

const seedsAfter = (last, count) => Array.from({ length: count }, (_, index) => last + index + 1);

// To shrink a failure: npm run differential -- --from SEED --count 1
test.each([...seedsAfter(0, 40), ...seedsAfter(LAST_COMMON_SEED, 20)])(
  "both engines agree on seed %i",
  async (seed) => {
    const scenario = await generateScenario(seed);
    const real = await rails.run(scenario);
    expect(real.error?.phase ?? "run").toBe("run");
    expect(verdict(real, engine.run(scenario))).toBeNull();
  },
);
