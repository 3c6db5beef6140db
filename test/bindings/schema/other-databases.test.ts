import { expect, test } from "vitest";
import { loadEngine } from "../../../playground/scenario/load-engine.ts";
import { EMPTY_SCENARIO } from "../../../playground/scenario/scenario.ts";

const engine = await loadEngine();
const messages = ({ notes }) => notes.map(({ message }) => message).join("\n");

test("a PostgreSQL schema loads, and says what SQLite cannot mirror", () => {
  const result = engine.run({
    ...EMPTY_SCENARIO,
    schema: `ActiveRecord::Schema[8.2].define(version: 1) do
      enable_extension "plpgsql"
      create_enum "mood", ["calm", "cross"]
      create_table "posts", id: :uuid, default: -> { "gen_random_uuid()" }, force: :cascade do |t|
        t.string "title"
        t.string "labels", default: [], array: true
        t.jsonb "settings", default: {}, null: false
        t.enum "mood", enum_type: "mood", default: "calm"
        t.integer "number", default: -> { "nextval('numbers'::regclass)" }, null: false
        t.virtual "search", type: :tsvector, as: "to_tsvector('english'::regconfig, title)", stored: true
        t.index "lower((title)::text)", name: "by_title", unique: true
        t.index "to_tsvector('english'::regconfig, title)", name: "by_words", using: :gin
        t.check_constraint "title::text ~ '^[A-Z]'::text", name: "capital"
      end
    end`,
    models: "class Post < ApplicationRecord; end",
    data: 'Post.create!(title: "soup")',
    run: 'Post.create!(title: "SOUP")',
  });
  expect(result.error).toMatchObject({ phase: "run", class: "ActiveRecord::RecordNotUnique" });
  expect(result.tables.posts).toMatchObject([
    { id: expect.stringMatching(/^[\da-f-]{36}$/), labels: "[]", mood: "calm" },
  ]);
  for (const said of [
    "PostgreSQL",
    "Rails 8.2",
    "no jsonb type",
    "no array type",
    "nextval",
    "constraint capital",
    "Generated",
  ]) {
    expect(messages(result)).toContain(said);
  }
});

test("a MySQL schema loads, though two tables share an index name", () => {
  const table = (
    name,
  ) => `create_table "${name}", id: { type: :bigint, unsigned: true }, charset: "utf8mb4", force: :cascade do |t|
    t.text "body", size: :medium, collation: "utf8mb4_bin"
    t.bigint "user_id", unsigned: true
    t.timestamp "seen_at", default: -> { "current_timestamp() ON UPDATE current_timestamp()" }
    t.index ["user_id"], name: "user_id"
    t.index ["body"], name: "body", type: :fulltext, length: 100
  end\n`;
  const description = engine.describe({ schema: table("posts") + table("notes"), models: "" });
  expect(description.error).toBeNull();
  expect(description.schema.map(({ indexes }) => indexes.length)).toEqual([2, 2]);
  expect(messages(description)).toContain("MySQL");
});

test("a migration class that nothing runs is run", () => {
  const schema =
    "class CreatePosts < ActiveRecord::Migration[7.1]\n  def change\n    create_table :posts\n  end\nend\n";
  expect(engine.describe({ schema, models: "" }).schema.map(({ name }) => name)).toEqual(["posts"]);
  expect(engine.describe({ schema: `${schema}CreatePosts.new.change`, models: "" }).error).toBeNull();
});
