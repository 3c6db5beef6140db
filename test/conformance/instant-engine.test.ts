import { describe, expect, test } from "vitest";
import { difference } from "../../playground/scenario/agreement.ts";
import { loadEngine } from "../../playground/scenario/load-engine.ts";
import { caseNames, casePath, OTHER_VERSIONS, otherVersionRecordings, readRecording, readScenario } from "./cases.ts";

const engine = await loadEngine();

describe("the instant engine agrees with Rails 8.0", () => {
  test.each(caseNames())("%s", (name) => {
    const file = casePath(name);
    expect(difference(readRecording(file), engine.run(readScenario(file)))).toBeNull();
  });
});

describe.each(OTHER_VERSIONS)("the instant engine agrees with Rails %s", (rails) => {
  test.each([...otherVersionRecordings(rails)])("%s", (name, recording) => {
    expect(difference(recording, engine.run(readScenario(casePath(name)), { rails }))).toBeNull();
  });
});
