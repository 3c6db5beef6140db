import { afterAll, describe, expect, test } from "vitest";
import { startRealRails } from "../../playground/real-rails/node.ts";
import { difference } from "../../playground/scenario/agreement.ts";
import { caseNames, casePath, readRecording, readScenario } from "./cases.ts";

const rails = await startRealRails({ silentSeconds: 60 });
afterAll(() => rails.close());

describe("real Rails still does what was recorded", () => {
  test.each(caseNames())("%s", async (name) => {
    const file = casePath(name);
    expect(difference(readRecording(file), await rails.run(readScenario(file)))).toBeNull();
  });
});
