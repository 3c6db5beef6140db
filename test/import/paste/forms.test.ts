import { describe, expect, test } from "vitest";
import { needsSorting } from "../../../playground/import/paste/needs-sorting.ts";
import { encodeLink } from "../../../playground/scenario/link.ts";
import { EMPTY_SCENARIO } from "../../../playground/scenario/scenario.ts";
import { attempt, fixture, POST, sorted } from "./support.ts";

describe("a bug report script", () => {
  const script = fixture("old-bug-report.rb");

  test("loses its boilerplate, and keeps its tests and its version", () => {
    const { schema, models, data, run, rails, notes } = sorted(script);
    expect(schema).toMatch(/^ActiveRecord::Schema.define do\n.*\nend\n$/s);
    expect(models).toMatch(/^ActiveRecord::Base.belongs_to_required_by_default = false\n\nclass Tree .*class Apple /s);
    expect(data).toBe("# No starting rows: the code that is run makes its own.\n");
    expect(run).toBe(script.slice(script.indexOf("class OrchardTest")));
    expect(rails).toBe("7.2");
    expect(notes).toContain("Set aside the script's boilerplate (lines 3–8, 10–14, 16–17, 19, 21–25).");
    expect(notes).toContain("The script uses another database, and runs on SQLite here.");
  });

  test("that loads an app's defaults keeps `belongs_to` required", () => {
    const app = "class App < Rails::Application\n  config.load_defaults 8.0\nend\nRails.application.initialize!\n";
    expect(sorted(app + script).models).toMatch(/^class Tree /);
  });

  test("for a version that is not offered says so", () => {
    const { rails, notes } = sorted(script.replace("7.2.1", "~> 5.1.0"));
    expect(rails).toBeUndefined();
    expect(notes).toContain("The script is for Rails 5.1, which is not offered here, so the result may differ.");
  });

  test("has a `setup` that only makes rows moved to data", () => {
    const { data, run } = sorted(script.replaceAll("@tree.destroy", "Tree.first.destroy").replaceAll("@", ""));
    expect(data).toBe("tree = Tree.create!\ntree.apples << Apple.create!\n");
    expect(run).toMatch(/^class OrchardTest < Minitest::Test\n {2}def test_felling/);
  });

  test("in an issue wins over the blocks that quote it", () => {
    const issue = `\`\`\`ruby\n${script}\`\`\`\nThis fixes it:\n\`\`\`ruby\n${POST}\`\`\``;
    expect(sorted(issue).models).toBe(sorted(script).models);
  });
});

test("an issue in Markdown is sorted from all of its blocks", () => {
  const { schema, models, data, run, notes } = sorted(fixture("issue.md"));
  expect(schema).toMatch(/^class CreateCrates .*\nend\nCreateCrates.migrate\(:up\)\n$/s);
  expect(models).toBe(`# app/models/concerns/sealed.rb
module Sealed
  extend ActiveSupport::Concern
end

class Crate < ApplicationRecord
  include Sealed
  has_many :apples, dependent: :nullify
end

class Apple < ApplicationRecord
  belongs_to :crate, optional: true
end
`);
  expect(data).toBe('Crate.create!(apples: [Apple.new(kind: "Cox")])\n');
  expect(run).toBe("crate = Crate.first\nApple.all.each do |apple|\n  puts apple.kind\nend\ncrate.destroy\n");
  expect(notes).toContain("Added a missing `end` (line 6).");
  expect(notes).toContain("Set aside code in another language than Ruby (line 35).");
  expect(notes).toContain("Set aside console output (lines 42–46, 48, 52–53, 55).");
});

test("a question with prose, file names and indented code is sorted", () => {
  expect(sorted(fixture("question.txt"))).toMatchObject({
    models: `class Tree < ApplicationRecord
  has_many :apples, :dependent => :delete_all
  validates :name, presence: true, exclusion: ["Yew", 'Devil’s tree']
end

class Apple < ApplicationRecord
  belongs_to :tree
end
`,
    data: "",
    run: "@tree = Tree.first\n@tree.destroy\n",
  });
});

describe("console lines", () => {
  test.each([
    "irb(main):001:0> ",
    "irb(main):012> ",
    "blog(dev)> ",
    "my-blog(prod):003> ",
    "[3] pry(main)> ",
    "[1] pry(#<PostsController>)> ",
    "2.7.0 :001 > ",
    "ruby-1.9.2-p180 :004 > ",
    "(byebug) ",
    ">> ",
    "> ",
  ])("lose the prompt %s and what follows it", (prompt) => {
    const output = "  \u001b[1m\u001b[36mPost Load (0.1ms)\u001b[0m  SELECT 1\n  ↳ (irb):1\nbye\n => nil";
    expect(sorted(`${POST}${prompt}Post.first.destroy\n${output}\n`).run).toBe("Post.first.destroy\n");
  });

  test("keep results as comments", () => {
    const { run } = sorted(`${POST}Post.first.destroy => #<Post id: 1>\nPost.count => 0\nPost.any?\n# => false\n`);
    expect(run).toBe("Post.first.destroy # => #<Post id: 1>\nPost.count # => 0\nPost.any?\n# => false\n");
  });

  test("carry on after an error, as the console did", () => {
    const raised = "ActiveRecord::InvalidForeignKey (SQLite3::ConstraintException)\n\tfrom (irb):1";
    const { run } = sorted(`>> Post.frist\nNoMethodError: undefined\n>> Post.first.destroy\n${raised}\n>> Post.count`);
    expect(run).toBe("begin\n  Post.first.destroy\nrescue => error\n  puts error.class\nend\nPost.count\n");
  });

  test("stay together where a variable links them", () => {
    const code = "post = Post.create!\npost.tags.create!\npost.destroy\n";
    expect(sorted(POST + code)).toMatchObject({ data: expect.stringMatching(/^# No starting rows/), run: code });
  });
});

describe("models", () => {
  test.each([
    [
      "class Post\nhas_many :tags\nclass Tag\n",
      "class Post < ApplicationRecord\nhas_many :tags\nend\nclass Tag < ApplicationRecord\nend\n",
    ],
    ["Class Post < ActiveRecord:Base\n  [...]\n  has_many :tags\n  …\nend", POST],
    ["class Post < ApplicationRecord\n  .\n  .\n  has_many :tags\n  // more here\nend", POST],
    [" 9 class Post < ApplicationRecord\n10   has_many :tags\n11 end", POST],
    [`and the model\n${POST}when i run it nothing goes\nany ideas?`, POST],
    ["Post model:\n\nhas_many :tags", POST],
    ["```diff\n class Post < ApplicationRecord\n-  has_one :tag\n+  has_many :tags\n end\n```", POST],
    ["class Post &lt; ApplicationRecord\n  has_many :tags\nend", POST],
    ["> class Post < ApplicationRecord\n>   has_many :tags\n> end", POST],
    ["class Post < ApplicationRecord\n  def a ... end\nend", "class Post < ApplicationRecord\n  def a; end\nend\n"],
    [
      "class Note < Post; end\nclass Post < ApplicationRecord; end",
      "class Post < ApplicationRecord; end\n\nclass Note < Post; end\n",
    ],
  ])("%j are mended", (paste, models) => {
    expect(sorted(paste).models).toBe(models);
  });

  test.each([
    "class Post < ApplicationRecord\n  def log(...)\n    puts(...)\n  end\nend\n",
    'class Post < ApplicationRecord\n  scope :late, -> { where(id: (1...)) } # and so on ...\n  WAIT = "wait ..."\nend\n',
    "class Post < ApplicationRecord\n  SQL = <<~SQL\n    SELECT 1\n    ...\n    => “a”\n  SQL\nend\n",
    'class Post < ApplicationRecord\n  TEXT = "a\nWe keep this line\n> and this"\nend\n',
    "class Post < ApplicationRecord\n  RANKS = {\nDraft: 1,\nLive: 2 }\nend\n",
    "class Cleaner\n  def call = nil\nend\n",
  ])("%j are Ruby already, and stay as they are", (models) => {
    expect(sorted(models)).toMatchObject({ models, notes: [] });
  });

  test("that are defined twice get a note", () => {
    expect(sorted(POST + POST).notes).toEqual([expect.stringMatching(/`Post` is defined more than once.*line 4/)]);
  });
});

test("a migration's bare `change` becomes the schema", () => {
  expect(sorted("def change\n  create_table :posts\nend").schema).toBe("create_table :posts\n");
});

test("a share link is opened", () => {
  const link = `https://example.test/playground/#${encodeLink({ scenario: { ...EMPTY_SCENARIO, run: "1" }, rails: "8.1" })}`;
  expect(sorted(`${link}\n`)).toMatchObject({ run: "1", rails: "8.1" });
  expect(attempt(link.slice(0, -5)).message).toMatch(/cut short/);
});

test("a scenario file's misspelled marker is read as meant, with a note", () => {
  expect(sorted(`# --- Model\n${POST}# --- run\n1\n`)).toMatchObject({
    models: POST,
    notes: [expect.stringContaining("line 1")],
  });
});

test.each([
  ["Why is this?\n\nhas_many :tags", /^Line 3: `has_many` stands outside any class/],
  ["Look at this:\n```\nclass Post\n  has_many :tags,, a\nend\n```", /^Line 4: this cannot be read as Ruby/],
  ["Nothing works today.", /no Ruby in this/],
  ["", /no Ruby in this/],
])("%j is refused with its cause", (paste, message) => {
  expect(attempt(paste)).toMatchObject({ ok: false, message: expect.stringMatching(message) });
});

test.each([
  [POST, "models", false],
  ["  has_many :tags\n", "models", false],
  ["post.destroy\n", "data", false],
  ["create_table :posts\n", "schema", false],
  [POST, "run", true],
  [`${POST}Post.first.destroy\n`, "models", true],
  [">> post.destroy\n", "run", true],
  [fixture("old-bug-report.rb"), "models", true],
])("whether paste %# needs sorting in its editor", (text, section, expected) => {
  expect(needsSorting(text, section)).toBe(expected);
});
