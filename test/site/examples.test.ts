import { describe, expect, test } from "vitest";
import { loadEngine } from "../../playground/scenario/load-engine.ts";
import { shownModels } from "../../site/examples/excerpt.ts";
import { scenarioNamed } from "../../site/examples/scenarios.ts";
import { costOf } from "../../site/examples/size.ts";
import { assertStated, untruths } from "../../site/examples/stated-outcome.ts";
import { versionDifferences } from "../../site/examples/versions.ts";
import { cellScenario, everyCell, summaryOf } from "../../site/matrix/cells.ts";
import { kindNamed } from "../../site/matrix/kinds.ts";

const engine = await loadEngine();
const run = (name) => engine.run(scenarioNamed(name));

describe("a stated outcome", () => {
  const assigned = run("ids-and-assignment/skips-callbacks");
  const truth = { gone: "taggings 1", added: "taggings 4", prints: ["tagged sql"] };

  test("passes when it is true", () => {
    expect(untruths(truth, assigned)).toEqual([]);
  });

  test.each([
    ["gone", { gone: "taggings 1, tags 1" }],
    ["gone", { gone: "nothing" }],
    ["added", { added: undefined }],
    ["prints", { prints: undefined }],
    ["raises", { raises: "ArgumentError" }],
    ["statements", { statements: 1 }],
  ])("is untrue in %s with %j", (part, change) => {
    expect(untruths({ ...truth, ...change }, assigned)).toEqual([expect.stringMatching(`^${part}: stated`)]);
  });

  test("has to name each changed row, with its right values", () => {
    const nullified = run("delete-and-destroy/collection-delete");
    const stating = (changed) => untruths({ gone: "nothing", changed }, nullified);
    expect(stating({ "comments 1": { post_id: null } })).toEqual([]);
    expect(stating({})).toEqual(['changed: stated [], but it is ["comments 1"]']);
    expect(stating({ "comments 1": { post_id: 2 } })).toEqual(["comments 1 post_id: stated 2, but it is null"]);
  });

  test("has to name the error, and may quote it", () => {
    const refused = run("foreign-keys-and-orphans/invalid-foreign-key");
    const stating = (raises) => untruths({ gone: "nothing", raises }, refused);
    expect(stating("ActiveRecord::InvalidForeignKey: constraint failed")).toEqual([]);
    expect(stating("ActiveRecord::InvalidForeignKey: other words")).toHaveLength(1);
    expect(stating(undefined)).toHaveLength(1);
  });

  test("stops the build with the file's name and the difference", () => {
    expect(() => assertStated("a/b", { ...truth, gone: "tags 1" }, assigned)).toThrow(
      /a\/b does not end as its page states.*\n {2}gone: stated \["tags 1"\], but it is \["taggings 1"\]/,
    );
  });
});

describe("the notice about versions", () => {
  const noticeFor = (name) => versionDifferences(engine, scenarioNamed(name), run(name));

  test("is silent where only the SQL's wording differs", () => {
    expect(noticeFor("counter-caches-and-touch/cascade")).toEqual([]);
  });

  test("would be silent on every cell of the matrix, as its page says", () => {
    const differing = everyCell().filter(
      ({ scenario }) => versionDifferences(engine, scenario, engine.run(scenario))[0],
    );
    expect(differing.map(({ name }) => name)).toEqual([]);
  });

  test("names the version that raises another error", () => {
    expect(noticeFor("counter-caches-and-touch/destroyed-parent")).toEqual([
      { rails: ["8.1"], text: "It raises `ActiveRecord::ActiveRecordError: cannot update a destroyed record`" },
    ]);
  });
});

test("an example shows the classes that have something to say, or those asked for", () => {
  const { models } = scenarioNamed("has-many-through/owner-no-dependent");
  expect(shownModels(models).match(/^class \w+/gm)).toEqual(["class Post", "class Tagging"]);
  expect(shownModels(models, "Tag")).toBe("class Tag < ApplicationRecord\nend");
  expect(shownModels(models, "")).toBe("");
  expect(() => shownModels(models, "Label")).toThrow("There is no class Label");
});

test("a job's statements are counted apart", () => {
  expect(costOf(run("large-cascades/async"))).toEqual({ statements: 21, inJobs: 16 });
});

test("a cell of the matrix tells of the owner, the join rows, the targets and the callbacks", () => {
  const kind = kindNamed("through");
  const scenario = cellScenario(kind, kind.operations[0], "destroy");
  expect(summaryOf(kind, engine.run(scenario))).toEqual({
    refusal: undefined,
    fates: [
      { rows: "post", fate: "destroyed" },
      { rows: "2 taggings", fate: "destroyed" },
    ],
    kept: ["tags"],
    callbacks: ["before_remove", "Tagging", "Post"],
    job: false,
  });
});
