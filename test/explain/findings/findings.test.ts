import { afterAll, expect, test } from "vitest";
import { CHECKS, demonstrate, findFindings, inspect } from "../../../playground/explain/findings/index.ts";
import { startRealRails } from "../../../playground/real-rails/node.ts";
import { difference } from "../../../playground/scenario/agreement.ts";
import { loadEngine } from "../../../playground/scenario/load-engine.ts";
import { EMPTY_SCENARIO } from "../../../playground/scenario/scenario.ts";
import { FAULTY, SOUND } from "./cases.ts";

const engine = await loadEngine();
const whole = (sections) => ({ ...EMPTY_SCENARIO, ...sections });
const rails = await startRealRails({ silentSeconds: 60 });
afterAll(() => rails.close());

test("every check has a case", () => {
  expect(new Set(FAULTY.map(([check]) => check))).toEqual(new Set(CHECKS));
});

test.each(FAULTY)("%s, %s: %s", { timeout: 120_000 }, async (check, severity, _name, sections) => {
  const inspection = inspect(engine, whole(sections));
  const found = inspection.findings().filter((finding) => finding.check === check);
  expect(found).toMatchObject([{ severity, at: { section: "models" } }]);
  const [{ id, demonstrable }] = found;
  if (severity !== "hint") expect(demonstrable).toBe(true);
  if (!demonstrable) return;
  const { scenario, holds } = inspection.trial(id);
  const outcome = await rails.run(scenario);
  expect(holds(outcome)).toBe(true);
  expect(difference(outcome, engine.run(scenario))).toBeNull();
});

test.each(SOUND)("no %s: %s", (check, _name, sections) => {
  const findings = inspect(engine, whole(sections)).findings();
  expect(findings.filter((finding) => finding.check === check)).toEqual([]);
});

const PASTED = whole({
  models: `class Post < ApplicationRecord
  has_many :likes
  has_many :comments, dependent: :destroy
  before_destroy { throw :abort if comments.any? }
end`,
});

test("ranks data loss first, points at its line, and says nothing of a schema that it guessed", () => {
  expect(findFindings(engine, PASTED).map(({ id, at, guide }) => [id, at.line, guide])).toEqual([
    ["guard-after-dependent:Post.comments", 4, "/guides/callbacks/"],
    ["missing-dependent:Post.likes", 2, "/guides/foreign-keys-and-orphans/"],
    ["destroy-could-delete:Post.comments", 3, "/guides/large-cascades/"],
  ]);
});

test("makes a finding's scenario by its id", () => {
  const { scenario } = demonstrate(engine, PASTED, "missing-dependent:Post.likes");
  expect(engine.run(scenario).tables).toEqual({ likes: [{ id: 1, post_id: 1 }], posts: [] });
  expect(demonstrate(engine, PASTED, "missing-dependent:Post.absent")).toBeNull();
});

test("copes with a through that is its own source", () => {
  const models = "class Club < ApplicationRecord\n has_many :clubs\n has_many :authors, through: :clubs\nend";
  expect(findFindings(engine, whole({ models })).map(({ id }) => id)).toEqual([
    "broken-through:Club.authors",
    "missing-dependent:Club.clubs",
  ]);
});

test("finds nothing in code that does not load", () => {
  expect(findFindings(engine, whole({ models: "class Post < ApplicationRecord\n has_many :a," }))).toEqual([]);
});
