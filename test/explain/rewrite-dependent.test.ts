import { expect, test } from "vitest";
import { dependentRewrites } from "../../playground/explain/rewrite-dependent.ts";
import { engine } from "./support.ts";

const BEFORE = "# żółć 🗑\nclass A\n  ";

function rewrite(code, value) {
  const lines = code.split("\n");
  const endColumn = lines.at(-1).length + (lines.length === 1 ? 3 : 1);
  const at = { section: "models", line: 3, column: 3, endLine: 2 + lines.length, endColumn };
  const [best] = dependentRewrites(engine.parser, `${BEFORE}${code}\nend`, at, value);
  expect(engine.parser.parse(best).errors).toEqual([]);
  return best.slice(BEFORE.length, -"\nend".length);
}

test.each([
  ["has_many :bs", "has_many :bs, dependent: :nullify"],
  ["has_many(:bs) # é", "has_many(:bs, dependent: :nullify) # é"],
  ["has_many :bs, dependent: :destroy, as: :x", "has_many :bs, dependent: :nullify, as: :x"],
  ["has_many :bs, :as => :x", "has_many :bs, :as => :x, :dependent => :nullify"],
  ["has_many :bs, :dependent=>:destroy", "has_many :bs, :dependent=>:nullify"],
  ['has_many :bs, "dependent": FATE', 'has_many :bs, "dependent": :nullify'],
  ["has_many(:bs, dependent:)", "has_many(:bs, dependent: :nullify)"],
  ["has_many :bs, { as: :x }", "has_many :bs, { as: :x, dependent: :nullify }"],
  ["has_many :bs, {}", "has_many :bs, dependent: :nullify"],
  ["has_many :bs, **OPTIONS", "has_many :bs, **OPTIONS, dependent: :nullify"],
  ["has_many :bs, -> { where(dependent: 'é') }", "has_many :bs, -> { where(dependent: 'é') }, dependent: :nullify"],
  ["has_many(\n:bs,\nas: :x,\n)", "has_many(\n:bs,\nas: :x, dependent: :nullify,\n)"],
  ["has_many :bs do\ndef x; end\nend", "has_many :bs, dependent: :nullify do\ndef x; end\nend"],
])("sets the option in %j", (code, expected) => {
  expect(rewrite(code, "nullify")).toBe(expected);
});

test.each([
  ["has_many :bs, dependent: :destroy", "has_many :bs"],
  ["has_many :bs, dependent: :destroy, as: :x", "has_many :bs, as: :x"],
  ["has_many :bs, as: :x,\ndependent: :destroy", "has_many :bs, as: :x"],
  ["has_many(:bs, -> { all }, { dependent: :destroy })", "has_many(:bs, -> { all })"],
  ["has_many :bs, # keep this\ndependent: :destroy", "has_many :bs, # keep this\ndependent: nil"],
])("removes the option from %j", (code, expected) => {
  expect(rewrite(code, null)).toBe(expected);
});
