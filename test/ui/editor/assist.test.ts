import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { loadEngine } from "../../../playground/scenario/load-engine.ts";
import { completionsAt } from "../../../playground/ui/editor/assist/completions.ts";
import { hoverAt } from "../../../playground/ui/editor/assist/hovers.ts";
import { RECORD_METHODS, SET_METHODS, valuesOf } from "../../../playground/ui/editor/assist/values.ts";
import { MACROS, OPTIONS } from "../../../playground/ui/editor/assist/vocabulary.ts";

const engine = await loadEngine();
const { models } = engine.describe({
  schema: "",
  models: `
    class Post < ApplicationRecord; has_many :taggings; has_many :tags, through: :taggings; end
    class Tagging < ApplicationRecord; belongs_to :post; belongs_to :tag; end
    class Tag < ApplicationRecord; end`,
});
const IN_POST = "class Post < ApplicationRecord\n  ";
const labels = (before, section = "models") => completionsAt(before, section, models).items.map(({ label }) => label);
const hover = (code) => hoverAt(code.replace("|", ""), code.indexOf("|"));

describe("completion", () => {
  test("offers macros, then the reader's models, then the options that are left", () => {
    expect(labels(`${IN_POST}has_`)).toContain("has_many");
    expect(labels(`${IN_POST}has_many :`)).toEqual([":posts", ":taggings", ":tags"]);
    expect(labels(`${IN_POST}belongs_to `)).toEqual([":post", ":tagging", ":tag"]);
    const options = labels(`${IN_POST}has_many :tags, through: :taggings,\n    dep`);
    expect([options.includes("dependent:"), options.includes("through:")]).toEqual([true, false]);
  });

  test.each(["has_many :taggings", "has_one :tagging", "belongs_to :tag"])(
    "offers for %s the `dependent:` values that Rails takes",
    (declaration) => {
      const every = [
        "destroy",
        "delete",
        "delete_all",
        "nullify",
        "restrict_with_error",
        "restrict_with_exception",
        "destroy_async",
      ];
      const isLegal = (value) =>
        !engine.describe({ schema: "", models: `${IN_POST}${declaration}, dependent: :${value}\nend` }).error;
      expect(labels(`${IN_POST}${declaration}, dependent: :`).sort()).toEqual(
        every
          .filter(isLegal)
          .map((value) => `:${value}`)
          .sort(),
      );
    },
  );

  test("replaces the colon of a symbol, but not that of a key", () => {
    expect(completionsAt("has_many :a, dependent: :des", "models", models).replaces).toBe(4);
    expect(labels("has_many :a, dependent:")).toEqual([]);
  });

  test("knows the reader's associations and classes in options", () => {
    expect(labels(`${IN_POST}has_many :labels, through: `)).toEqual([":taggings", ":tags"]);
    expect(labels(`${IN_POST}has_many :labels, through: :taggings, source: :`)).toEqual([":post", ":tag"]);
    expect(labels(`${IN_POST}has_many :labels, class_name: "T`)).toContain("Tag");
  });

  test("follows variables and calls in run", () => {
    expect(labels("it = Post.find(1)\nit.", "run").slice(0, 4)).toEqual(["taggings", "tagging_ids", "tags", "tag_ids"]);
    expect(labels("it = Post.find(1)\nit.tags.cl", "run")).toContain("clear");
    expect(labels("Post.first.taggings.where(id: (1)).last.", "run").slice(0, 2)).toEqual(["post", "tag"]);
    expect(labels("unknown.", "run")).toEqual([]);
  });

  test("keeps quiet in comments and strings", () => {
    expect([labels("# see Post."), labels('puts "Post.')]).toEqual([[], []]);
  });
});

describe("hovers", () => {
  test("explain a value by the kind of association that has it", () => {
    expect(hover("has_many :tags, dependent: :des|troy,\n through: :taggings").term.guide).toBe("has-many-through");
    expect(hover("belongs_to :tag, :dependent => :des|troy").term.summary).toContain("Destroys the parent");
    expect(hover("# 🙂\nhas_many :tags, depen|dent: :destroy")).toMatchObject({
      title: "dependent:",
      start: 21,
      end: 30,
    });
  });

  test("say nothing of the reader's own words", () => {
    expect(["has_many :tou|ch", "# has_|many", "x.constr|uctor", "__pro|to__: 1"].map(hover)).toEqual([
      null,
      null,
      null,
      null,
    ]);
  });

  test("link to guides that exist", () => {
    const values = ["has_many", "has_one", "belongs_to"].flatMap((macro) =>
      ["", "through"].map((text) => valuesOf("dependent", macro, text)),
    );
    const guides = [MACROS, OPTIONS, RECORD_METHODS, SET_METHODS, ...values].flatMap((terms) =>
      [...terms.values()].map(({ guide }) => guide),
    );
    expect(guides.filter((guide) => !existsSync(`content/docs/guides/${guide}.mdx`))).toEqual([]);
  });
});
