import { expect, test } from "vitest";
import { EMPTY_SCENARIO } from "../../playground/scenario/scenario.ts";
import { generateScenario } from "./generator/index.ts";
import { shrink } from "./shrink.ts";

test("a seed always gives the same scenario, and the next seed another", async () => {
  expect(await generateScenario(7)).toEqual(await generateScenario(7));
  expect(await generateScenario(7)).not.toEqual(await generateScenario(8));
});

test("shrinking keeps only the lines and options that the failure needs", async () => {
  const scenario = {
    ...EMPTY_SCENARIO,
    models: [
      "class Author < ApplicationRecord",
      "  has_one :deal",
      "  has_many :books, -> { order(:id) }, autosave: true, dependent: :destroy, inverse_of: false",
      "end",
      "class Deal < ApplicationRecord",
      "end",
    ].join("\n"),
    run: "attempt { author.save }\nattempt { ApplicationRecord.transaction { author.touch; author.destroy } }\n",
  };
  const fails = async ({ models, run }) => models.includes("dependent: :destroy") && run.includes("author.destroy");
  const { models, run } = await shrink(scenario, fails);
  expect(models).toBe("class Author < ApplicationRecord\n  has_many :books, dependent: :destroy\nend\n");
  expect(run).toBe("p(author.destroy)\n");
});
