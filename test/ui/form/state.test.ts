import { describe, expect, test } from "vitest";
import { adviceFor } from "../../../playground/ui/form/advice.ts";
import { collectionsOf } from "../../../playground/ui/form/collections.ts";
import { inspectParams } from "../../../playground/ui/form/inspect-params.ts";
import { readState, writeState } from "../../../playground/ui/form/state.ts";
import { blog, caseScenario, library, run } from "../../explain/support.ts";

function stateOf(scenario) {
  const result = run(scenario);
  return readState(scenario, result, collectionsOf(result));
}

function submit(scenario, changes) {
  const state = stateOf(scenario);
  return writeState(scenario, state, { ...state, ...changes });
}

describe.each([
  ["a through", blog()],
  ["HABTM", blog({ habtm: true })],
  ["a has_many", library()],
])("the form for %s", (_, scenario) => {
  test("starts with the linked records ticked", () => {
    expect(stateOf(scenario)).toMatchObject({ ticked: ["1", "2"], submitted: false });
  });

  test.each([
    [{ ticked: ["3", "2"] }, "[2, 3]", undefined],
    [{ ticked: ["2"], permit: "expect" }, "[2]", undefined],
    [{ ticked: [] }, "[1, 2]", "warning"],
    [{ ticked: [], permit: "expect" }, "[1, 2]", "warning"],
    [{ ticked: [], hiddenField: true }, "[]", "success"],
    [{ ticked: [], permit: "default" }, "[]", "warning"],
    [{ ticked: ["2"], permit: "scalar" }, "[1, 2]", "warning"],
    [{ permit: "none" }, "ActiveModel::ForbiddenAttributesError", "warning"],
    [{ ticked: [], otherFields: [] }, "ActionController::ParameterMissing", "warning"],
  ])("with %j gives %s", (changes, outcome, level) => {
    const submitted = submit(scenario, changes);
    const { value, error } = run(submitted);
    expect(value ?? error.class).toBe(outcome);
    const state = stateOf(submitted);
    expect(state).toMatchObject({
      ...changes,
      ...(changes.ticked && { ticked: changes.ticked.toSorted() }),
      submitted: true,
    });
    const advice = adviceFor(state);
    expect(advice?.level).toBe(level);
    if (advice?.fix) expect(run(submit(submitted, advice.fix.change)).value).toBe(`[${state.ticked.join(", ")}]`);
  });
});

test("ticking a box leaves a controller of the reader's own alone", () => {
  const scenario = caseScenario("unticking-a-box-skips-the-join-models-after-destroy");
  expect(stateOf(scenario)).toMatchObject({ ticked: ["2", "3"], hiddenField: true, permit: "array" });
  expect(submit(scenario, { ticked: ["1"] })).toEqual({
    ...scenario,
    params: "# id=1\n# dish[name]=Pesto\n# dish[allergen_ids][]=\n# dish[allergen_ids][]=1\n",
  });
});

test("any text survives the trip through the body", () => {
  const scenario = blog();
  scenario.data += `\nPost.first.update!(title: "a&b=c +%\\n#żółć")`;
  const result = run(submit(scenario, {}));
  expect(result.tables.posts[0].title).toBe("a&b=c +%\n#żółć");
});

test("params are shown as Rails nests them", () => {
  expect(inspectParams("# id=1\n# post[__proto__]=a+b\n# post[tag_ids][]=\n# post[tag_ids][]=2")).toBe(
    '{"id" => "1", "post" => {"__proto__" => "a b", "tag_ids" => ["", "2"]}}',
  );
});
