import { expect, test } from "vitest";
import { loadEngine } from "../../../playground/scenario/load-engine.ts";
import { EMPTY_SCENARIO } from "../../../playground/scenario/scenario.ts";
import { fromRuby, takesRecords, toRuby, verbsFor } from "../../../playground/ui/operations/operation.ts";
import { labelOf, recordsOf } from "../../../playground/ui/operations/records.ts";
import { suggestedRun } from "../../../playground/ui/operations/suggestion.ts";

const ODD_ID = String.raw`it's #{x} \ (1)`;
const scenario = {
  ...EMPTY_SCENARIO,
  schema: `
    create_table(:categories, id: :string) { |t| t.string :name; t.references :case }
    create_table(:cases) { |t| t.string :type; t.string :title }
    create_table(:verdicts) { |t| t.references :case }`,
  models: `
    class Category < ApplicationRecord; end
    class Case < ApplicationRecord; has_many :categories; has_one :verdict; end
    class Appeal < Case; end
    class Verdict < ApplicationRecord; default_scope { where.not(id: 2) }; end`,
  data: String.raw`
    first = Case.create!(title: "First")
    Appeal.create!(title: "Second")
    first.categories.create!(id: 'it\'s #{x} \\ (1)', name: "Odd")
    first.create_verdict!
    Verdict.create!`,
};
const engine = await loadEngine();
const result = engine.run(scenario);
const model = (name) => result.models.find((each) => each.name === name);

test("every operation is Ruby that runs, and is read back as itself", () => {
  const operations = [null, ...model("Case").associations].flatMap((association) =>
    verbsFor(association).map((verb) => ({
      model: model("Case"),
      id: 1,
      association,
      verb,
      ids: takesRecords({ association, verb }) ? [ODD_ID] : [],
    })),
  );
  expect(operations).toHaveLength(11);
  for (const operation of operations) {
    const run = toRuby(operation, result.models);
    expect(engine.run({ ...scenario, run }).error, run).toBeNull();
    expect(fromRuby(run, result.models)).toEqual(operation);
  }
});

test("setIds is written with Rails' name for it, and a keyword is not used as a variable", () => {
  const operation = {
    model: model("Case"),
    id: 1,
    association: model("Case").associations[0],
    verb: "setIds",
    ids: [2, 3],
  };
  expect(toRuby(operation, result.models)).toBe("record = Case.find(1)\nrecord.category_ids = [2, 3]\n");
});

test("a row that a default scope hides can be picked", () => {
  const run = toRuby({ model: model("Verdict"), id: 2, association: null, verb: "delete", ids: [] }, result.models);
  expect(engine.run({ ...scenario, run }).tables.verdicts.map(({ id }) => id)).toEqual([1]);
});

test("the reader's own code is no operation", () => {
  expect(fromRuby("record = Case.find(1)\nrecord.destroy\nputs 1\n", result.models)).toBeNull();
});

test("a subclass offers only its own rows", () => {
  expect(recordsOf(model("Appeal"), result).map(labelOf)).toEqual(["#2 Second"]);
  expect(recordsOf(model("Case"), result)).toHaveLength(2);
});

test("the suggestion destroys an owner", () => {
  expect(suggestedRun(result)).toBe("record = Case.find(1)\nrecord.destroy\n");
});
