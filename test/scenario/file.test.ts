import * as fc from "fast-check";
import { expect, test } from "vitest";
import { formatScenario, parseScenario } from "../../playground/scenario/file.ts";
import { EMPTY_SCENARIO, SECTIONS } from "../../playground/scenario/scenario.ts";

test("cuts a file at its markers", () => {
  expect(parseScenario("# Why\n# --- models\nclass A; end\n# --- params\n# a=1\n# --- run\nA.first")).toEqual({
    ...EMPTY_SCENARIO,
    comment: "# Why\n",
    models: "class A; end\n",
    params: "# a=1\n",
    run: "A.first\n",
  });
});

test("reads a byte-order mark, CRLF and spaces after a marker", () => {
  expect(parseScenario("\uFEFF# --- run \r\n1\r\n2\r\n")).toEqual({ ...EMPTY_SCENARIO, run: "1\n2\n" });
});

test("loses no code under a repeated or an unknown marker", () => {
  const { run, data } = parseScenario("# --- run\n1\n# --- data\n2\n# --- run\n3\n# --- constructor\n4\n");
  expect({ run, data }).toEqual({ run: "1\n3\n# --- constructor\n4\n", data: "2\n" });
});

test("writes the sections in order and leaves out blank ones", () => {
  expect(formatScenario({ ...EMPTY_SCENARIO, run: "1", data: " \n", models: "2\n" })).toBe(
    "# --- models\n2\n# --- run\n1\n",
  );
});

test("any scenario comes back from its file, even one whose code reads like a marker", () => {
  const line = fc.oneof(
    fc.constantFrom("# --- run", "# \\--- run", "# \\\\--- data ", "# --- other", "", "$1"),
    fc.string({ unit: "grapheme" }),
  );
  const text = fc.array(line).map((lines) => `${[...lines, "end"].join("\n")}\n`);
  const scenarios = fc.record(Object.fromEntries(["comment", ...SECTIONS].map((part) => [part, text])));
  fc.assert(
    fc.property(scenarios, (scenario) => {
      expect(parseScenario(formatScenario(scenario))).toEqual(scenario);
    }),
    { seed: 1 },
  );
});
