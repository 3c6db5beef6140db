import { describe, expect, test } from "vitest";
import {
  appFindings,
  demonstrateInApp,
  loadApp,
  scenarioForModel,
  trimScenario,
} from "../../../playground/import/app/index.ts";
import { loadEngine } from "../../../playground/scenario/load-engine.ts";
import { EMPTY_SCENARIO } from "../../../playground/scenario/scenario.ts";
import { generateApp, loadAndCheck } from "../../bench/app-scaling.ts";
import { filesOf, SHOP } from "./shop.ts";

const engine = await loadEngine();
const app = loadApp(filesOf(SHOP, "code/shop/"), engine);
const noteOn = (file) =>
  app.notes.filter((note) => note.file === file && note.level === "warning").map(({ line }) => line);

describe("loading", () => {
  test("finds every model, whatever the order of the files", () => {
    expect(app.models.map(({ name, table }) => `${name} ${table}`)).toEqual([
      "Admin users",
      "Billing::Card billing_cards",
      "Note notes",
      "Order orders",
      "Order::Line order_lines",
      "Page pages",
      "Product products",
      "User users",
    ]);
    const admin = app.described.find(({ name }) => name === "Admin");
    expect(admin.associations.map(({ name }) => name)).toEqual(["orders", "cards", "notes"]);
  });

  test("leaves out what fails, with its file and line, and goes on", () => {
    expect(noteOn("app/models/broken.rb")).toHaveLength(1);
    expect(noteOn("app/models/order.rb")).toEqual([2, 6]);
    expect(noteOn("db/schema.rb")).toEqual([3]);
  });

  test("reads only the outermost app", () => {
    const dummy = filesOf(
      { "app/models/ghost.rb": "class Ghost < ApplicationRecord; end", "db/schema.rb": "" },
      "spec/dummy/",
    );
    expect(loadApp([...dummy, ...filesOf(SHOP)], engine).models).toEqual(app.models);
  });

  test("infers a schema beside structure.sql, and says so", () => {
    const { "db/schema.rb": _, ...models } = SHOP;
    const other = loadApp(filesOf({ ...models, "db/structure.sql": "" }), engine);
    expect(other.notes[0].message).toMatch(/structure\.sql.*inferred/);
    expect(engine.run(scenarioForModel(other, "User", engine)).error).toBeNull();
    expect(appFindings(other, engine).filter(({ check }) => check.includes("foreign-key"))).toEqual([]);
  });

  test("says when the folder is no app", () => {
    expect(loadApp([{ path: "README.md", text: "" }], engine)).toMatchObject({
      models: [],
      notes: [{ message: expect.stringContaining("app/models") }],
    });
  });
});

describe("trying a model", () => {
  test.each(app.models.map(({ name }) => name))("%s reaches its DELETE", (name) => {
    const { log, error } = engine.run(scenarioForModel(structuredClone(app), name, engine));
    expect(error?.class).toBe(name === "Product" ? "ActiveRecord::InvalidForeignKey" : undefined);
    expect(log.some(({ sql }) => sql?.startsWith("DELETE"))).toBe(true);
  });

  const scenario = scenarioForModel(app, "User", engine);
  const result = engine.run(scenario);

  test("shows what goes, what is cut loose and what stays", () => {
    expect(result.tables.orders.map(({ id }) => id)).toEqual([3]);
    expect(result.tables.order_lines).toEqual([]);
    expect(result.tables.billing_cards.map(({ user_id }) => user_id)).toEqual([null, null, "user-2"]);
    expect(result.startRows.orders.map(({ values }) => values.lines_count)).toEqual([2, 1, 0]);
  });

  test("lists what could not run, and is partial", () => {
    expect(result.partial).toBe(true);
    expect(result.log).toContainEqual(expect.objectContaining({ name: "say_goodbye", reason: "unsupported" }));
    expect(result.notes.map(({ message }) => message).join()).toContain("include Discard::Model");
  });

  test("holds no code that cannot take part", () => {
    expect(`${scenario.models}${scenario.schema}`).not.toMatch(/secret_formula|Page|pages|validates|about/);
  });
});

describe("awkward code", () => {
  const tried = (code) => {
    const files = filesOf({
      "db/schema.rb": "create_table :posts\ncreate_table(:comments) { |t| t.references :post }\ncreate_table :data",
      "app/models/a.rb": code,
      "app/models/comment.rb": "class Comment < ApplicationRecord; end",
      "app/models/post.rb": "class Post < ApplicationRecord\n  include Extra\nend",
    });
    const result = engine.run(scenarioForModel(loadApp(files, engine), "Post", engine));
    expect(result.error).toBeNull();
    return result;
  };

  test("a concern in the old style takes effect", () => {
    const result = tried(
      "module Extra\n  def self.included(base)\n    base.has_many :comments, dependent: :destroy\n  end\nend",
    );
    expect(result.tables.comments).toEqual([{ id: 3, post_id: 2 }]);
  });

  test("an association with a gem's class is left out, and the rest acts", () => {
    const result = tried(`module Extra
      extend ActiveSupport::Concern
      included do
        has_many :versions, class_name: "Trail::Version", dependent: :destroy
        has_many :comments, dependent: :destroy
      end
    end`);
    expect([result.partial, result.tables.comments.length]).toEqual([true, 1]);
  });

  test("classes that cannot be defined do not stop the others", () => {
    const result = tried(
      "class Data < ApplicationRecord; end\nclass Sub < Data; end\nclass A < B; end\nclass B < A; end",
    );
    expect(result.tables.posts).toHaveLength(2);
  });
});

describe("findings", () => {
  test("name the file and the place within it, and have a scenario", () => {
    const [worst] = appFindings(app, engine);
    expect(worst).toMatchObject({
      id: "foreign-key-blocks-destroy:Product.order_lines.product_id",
      file: "app/models/product.rb",
      at: { line: 3, column: 3, endColumn: 45 },
    });
    expect(engine.run(demonstrateInApp(app, worst.id, engine).scenario).error.class).toBe(
      "ActiveRecord::InvalidForeignKey",
    );
  });

  test("grow in step with the benchmark's app", () => {
    const [small, middle, large] = [5, 10, 15].map((size) => loadAndCheck(generateApp(size), engine));
    expect(small.findings).toBeGreaterThan(5);
    expect(large).toEqual({ models: 15, findings: 2 * middle.findings - small.findings });
  });
});

describe("trimming", () => {
  const scenario = {
    ...EMPTY_SCENARIO,
    schema: "create_table :posts\ncreate_table(:likes) { |t| t.references :post }\ncreate_table :salaries\n",
    models:
      "class Post < ApplicationRecord\nend\n\nclass Salary < ApplicationRecord\nend\n\nclass Like < ApplicationRecord\n  belongs_to :post\nend\n",
    data: "Like.create!(post: Post.create!)\nSalary.create!\n",
    run: "Post.first.destroy\n",
  };

  test("drops the models that play no part, and keeps the orphans", () => {
    const trimmed = trimScenario(scenario, engine);
    expect(trimmed.models).toEqual(["Post", "Like"]);
    expect(JSON.stringify(trimmed.scenario)).not.toMatch(/salar/i);
  });

  test("keeps what a refused destroy would have reached", () => {
    const models = scenario.models.replace(
      "\nend",
      "\n  before_destroy { throw :abort }\n  has_many :likes, dependent: :destroy\nend",
    );
    expect(trimScenario({ ...scenario, models, data: "" }, engine).models).toEqual(["Post", "Like"]);
  });

  test("keeps everything after a mistake", () => {
    expect(trimScenario({ ...scenario, run: "Post.frist" }, engine).models).toHaveLength(3);
  });

  test("keeps everything where a cut would change the result", () => {
    const entangled = { ...scenario, data: "Post.create!(id: Salary.create!.id)\n" };
    expect(trimScenario(entangled, engine).scenario).toEqual(entangled);
  });
});
