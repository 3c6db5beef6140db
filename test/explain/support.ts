import { explain } from "../../playground/explain/index.ts";
import { loadEngine } from "../../playground/scenario/load-engine.ts";
import { EMPTY_SCENARIO } from "../../playground/scenario/scenario.ts";
import { caseNames, casePath, readScenario } from "../conformance/cases.ts";

export const engine = await loadEngine();

const names = caseNames();

/** A conformance case, by its file's name. */
export function caseScenario(name) {
  const found = names.find((each) => each.endsWith(`/${name}.rb`));
  if (!found) throw new Error(`No case named ${name}`);
  return readScenario(casePath(found));
}

/** Runs a conformance case by name, or a scenario that may leave sections out. */
export const run = (scenario, options) =>
  engine.run(typeof scenario === "string" ? caseScenario(scenario) : { ...EMPTY_SCENARIO, ...scenario }, options);

export const rowsOf = (result, table) => explain(result).tables.find(({ name }) => name === table).rows;
export const fatesOf = (result, table) => rowsOf(result, table).map(({ fate }) => fate);

/** The code at a range that lies on one line. */
export const codeAt = (scenario, { section, line, column, endColumn }) =>
  scenario[section].split("\n")[line - 1].slice(column - 1, endColumn - 1);

/** Author 1 has books 1 and 2, and author 2 has book 3. */
export function library({
  books = "",
  author = "",
  book = "",
  belongsTo = "",
  key = "",
  code = "Author.first.destroy",
} = {}) {
  return {
    ...EMPTY_SCENARIO,
    schema: `create_table(:authors) { |t| t.string :name; t.integer :books_count, default: 0 }
create_table(:books) { |t| t.references :author${key}; t.string :title }`,
    models: `class Author < ApplicationRecord
  has_many :books${books}
  ${author}
end
class Book < ApplicationRecord
  belongs_to :author, optional: true${belongsTo}
  ${book}
end`,
    data: `ann, bo = Author.create!([{ name: "Ann" }, { name: "Bo" }])
Book.create!([{ author: ann, title: "One" }, { author: ann, title: "Two" }, { author: bo, title: "Three" }])`,
    run: code,
  };
}

/** Post 1 has tags 1 and 2, post 2 has tag 2, and tag 3 is on no post. */
export function blog({ tags = "", tagging = "", habtm = false, code = "Post.first.tag_ids = [2]" } = {}) {
  const joinTable = habtm
    ? "create_join_table :posts, :tags"
    : "create_table(:taggings) { |t| t.references :post; t.references :tag }";
  const associations = habtm
    ? "has_and_belongs_to_many :tags"
    : `has_many :taggings\n  has_many :tags, through: :taggings${tags}`;
  return {
    ...EMPTY_SCENARIO,
    schema: `create_table(:posts) { |t| t.string :title }\ncreate_table(:tags) { |t| t.string :name }\n${joinTable}`,
    models: `class Post < ApplicationRecord
  ${associations}
end
class Tag < ApplicationRecord
end
${habtm ? "" : `class Tagging < ApplicationRecord\n  belongs_to :post\n  belongs_to :tag\n  ${tagging}\nend`}`,
    data: `food, winter = Tag.create!([{ name: "food" }, { name: "winter" }, { name: "quick" }])
Post.create!(title: "Soup", tags: [food, winter])
Post.create!(title: "Stew", tags: [winter])`,
    run: code,
  };
}
