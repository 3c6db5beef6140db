/** Loading and checking an app should take time in proportion to its size. */
import { type AppFile, appFindings, loadApp } from "../../playground/import/app/index.ts";
import type { Engine } from "../../playground/scenario/engine-api.ts";

const MODELS_PER_AREA = 5;

/** Five linked models, with a concern, a namespace, and one each of the commonest mistakes. */
function area(number: number): { files: AppFile[]; tables: string; keys: string } {
  const n = `area${number}`;
  const N = `Area${number}`;
  const model = (name: string, body: string): AppFile => ({
    path: `app/models/${n}/${name.toLowerCase()}.rb`,
    text: `module ${N}\n  class ${name} < ApplicationRecord\n${body.replace(/^/gm, "    ")}\n  end\nend\n`,
  });
  const table = (name: string, keys: string[]) =>
    `  create_table "${n}_${name}", force: :cascade do |t|
    t.string "name", null: false
    t.datetime "archived_at"
${keys.map((key) => `    t.bigint "${key}_id", null: false\n    t.index ["${key}_id"], name: "index_${n}_${name}_on_${key}_id"\n`).join("")}    t.timestamps
  end\n`;
  return {
    files: [
      { path: `app/models/${n}.rb`, text: `module ${N}\n  def self.table_name_prefix = "${n}_"\nend\n` },
      model(
        "Author",
        `belongs_to :account, class_name: "::Area0::Author", optional: true
has_many :posts, dependent: :destroy
has_many :comments
before_destroy :ensure_no_posts

def ensure_no_posts
  throw :abort if posts.any?
end`,
      ),
      model(
        "Post",
        `include Archivable
belongs_to :author
has_many :comments, -> { live }, dependent: :destroy
has_many :taggings, dependent: :delete_all
has_many :tags, through: :taggings
validates :name, presence: true`,
      ),
      model("Comment", "include Archivable\nbelongs_to :post, touch: true\nbelongs_to :author"),
      model("Tag", "has_many :taggings, dependent: :nullify"),
      model("Tagging", "belongs_to :post\nbelongs_to :tag\nafter_destroy { SearchIndex.refresh(post) }"),
    ],
    tables: [
      table("authors", ["account"]),
      table("posts", ["author"]),
      table("comments", ["post", "author"]),
      table("tags", []),
      table("taggings", ["post", "tag"]),
    ].join(""),
    keys: [
      ["posts", "author"],
      ["comments", "post"],
      ["comments", "author"],
      ["taggings", "post"],
    ]
      .map(([from, to]) => `  add_foreign_key "${n}_${from}", "${n}_${to}s", column: "${to}_id"\n`)
      .join(""),
  };
}

/** An app of this many models, rounded up to a multiple of five. */
export function generateApp(models: number): AppFile[] {
  const areas = Array.from({ length: Math.ceil(models / MODELS_PER_AREA) }, (_, number) => area(number));
  const statements = [...areas.map((each) => each.tables), ...areas.map((each) => each.keys)].join("");
  return [
    { path: "db/schema.rb", text: `ActiveRecord::Schema[8.0].define(version: 1) do\n${statements}end\n` },
    {
      path: "app/models/concerns/archivable.rb",
      text: "module Archivable\n  extend ActiveSupport::Concern\n  included do\n    scope :live, -> { where(archived_at: nil) }\n  end\nend\n",
    },
    ...areas.flatMap((each) => each.files),
  ];
}

/** What `what-gets-deleted check` does once the files are read. */
export function loadAndCheck(files: AppFile[], engine: Engine): { models: number; findings: number } {
  const app = loadApp(files, engine);
  return { models: app.models.length, findings: appFindings(app, engine).length };
}
