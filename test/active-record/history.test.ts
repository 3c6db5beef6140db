import { describe, expect, test } from "vitest";
import { loadEngine } from "../../playground/scenario/load-engine.ts";
import { EMPTY_SCENARIO } from "../../playground/scenario/scenario.ts";

const engine = await loadEngine();

const OLD_DATE = "2025-01-01 00:00:00";
const SCHEMA = `
create_table(:posts) { |t| t.integer :comments_count, :taggings_count, :tags_count, default: 0; t.datetime :updated_at }
create_table(:comments) { |t| t.references :post; t.boolean :pinned }
create_table(:replies) { |t| t.references :comment }
create_table(:tags) { |t| t.integer :taggings_count, default: 0 }
create_table(:taggings) { |t| t.references :post; t.references :tag }
create_table(:topics)
create_join_table :posts, :topics`;

const DATA = `
Post.insert_all([{ id: 1, comments_count: 2, taggings_count: 2, tags_count: 2, updated_at: Time.current }])
Comment.insert_all([{ post_id: 1 }, { post_id: 1 }])
Reply.insert_all([{ comment_id: 1 }, { comment_id: 2 }])
Tag.insert_all([{ taggings_count: 1 }, { taggings_count: 1 }])
Tagging.insert_all([{ post_id: 1, tag_id: 1 }, { post_id: 1, tag_id: 2 }])
Post.first.topics << Topic.create! << Topic.create!`;

function run(rails, { on = "comments", dependent, extra = "" }, code) {
  const options = (name) =>
    name === on ? `${dependent ? `, dependent: :${dependent}` : ""}, before_remove: :leaving` : "";
  const models = `
class ApplicationRecord; after_destroy { puts "destroyed #{self.class} #{id}" }; end
class Post < ApplicationRecord
  has_many :comments${options("comments")}
  has_many :replies, through: :comments${options("replies")}
  has_many :taggings
  has_many :tags, through: :taggings${options("tags")}
  has_and_belongs_to_many :topics${options("topics")}
  def leaving(record) = puts("leaving #{record.class} #{record.id}")
end
class Comment < ApplicationRecord
  belongs_to :post, counter_cache: true
  has_many :replies
  before_destroy { throw :abort if pinned }
end
class Tagging < ApplicationRecord
  belongs_to :post, counter_cache: true, touch: true
  belongs_to :tag, counter_cache: true
end
class Reply < ApplicationRecord; end
class Tag < ApplicationRecord; end
class Topic < ApplicationRecord; end
${extra}`;
  const result = engine.run(
    { ...EMPTY_SCENARIO, schema: SCHEMA, models, data: DATA, run: `post = Post.first\n${code}` },
    { rails },
  );
  const printed = result.log.flatMap((entry) => entry.out?.trim() ?? []);
  const column = (table, name) => result.tables[table].map((row) => row[name]);
  return {
    ...result,
    error: result.error?.class ?? null,
    message: result.error?.message,
    printed,
    destroyed: printed.filter((line) => /^destroyed (?!Post)/.test(line)).map((line) => line.slice(10)),
    hooks: printed.filter((line) => line.startsWith("leaving")).length,
    writes: result.log.flatMap((entry) =>
      /^(DELETE|UPDATE)/.test(entry.sql ?? "") ? [entry.sql.replaceAll('"', "")] : [],
    ),
    warnings: result.notes.filter(({ level }) => level === "warning").map(({ message }) => message),
    post: result.tables.posts[0],
    comments: column("comments", "post_id"),
    replies: column("replies", "id"),
    tags: column("tags", "id"),
    joins: column("taggings", "tag_id"),
    topics: column("topics", "id"),
    links: column("posts_topics", "topic_id"),
  };
}

const ERAS = ["2.3", "3.0", "proposal"];
const CANNOT_MODIFY = "ActiveRecord::HasManyThroughCantAssociateThroughHasOneOrManyReflection";

describe.each(ERAS)("%s: shared rules", (rails) => {
  test("the result says that it is modelled", () => {
    expect(run(rails, {}, "").notes).toContainEqual({
      level: "note",
      message: expect.stringMatching(/modelled.*not recorded/),
    });
  });

  test("a record of the wrong class is refused", () => {
    expect(run(rails, {}, "post.comments.delete(Tag.first)").error).toBe("ActiveRecord::AssociationTypeMismatch");
  });

  test("delete_all loads the collection and passes it to delete", () => {
    expect(run(rails, { dependent: "destroy" }, "post.comments.delete_all")).toMatchObject({
      hooks: 2,
      destroyed: ["Comment 1", "Comment 2"],
    });
    expect(run(rails, {}, "post.comments.delete_all")).toMatchObject({ hooks: 2, comments: [null, null] });
  });

  test("assignment passes dropped records to delete, and ids are looked up first", () => {
    expect(run(rails, {}, "post.comment_ids = [2]")).toMatchObject({ hooks: 1, comments: [null, 1] });
    expect(run(rails, {}, "post.comment_ids = [9]")).toMatchObject({
      error: "ActiveRecord::RecordNotFound",
      comments: [1, 1],
    });
  });

  test("clear destroys under dependent: :destroy", () => {
    expect(run(rails, { dependent: "destroy" }, "post.comments.clear").destroyed).toEqual(["Comment 1", "Comment 2"]);
  });

  test("a destroyed row lowers its counter before its DELETE", () => {
    expect(run(rails, {}, "Comment.first.destroy").writes.map((sql) => sql.split(" ")[0])).toEqual([
      "UPDATE",
      "DELETE",
    ]);
  });

  test("a child that refuses does not stop the operation", () => {
    const result = run(rails, { dependent: "destroy" }, "Comment.first.update_column(:pinned, true)\npost.destroy");
    expect(result).toMatchObject({ error: null, post: undefined, comments: [1] });
  });

  test("destroy leaves the record in a loaded collection", () => {
    expect(run(rails, {}, "post.comments.load.destroy(post.comments.first)\np post.comments.size").printed.at(-1)).toBe(
      "2",
    );
  });

  test.each([
    ["has_many :x", "restrict_with_error"],
    ["has_many :x", "destroy_async"],
    ["has_one :x", "delete_all"],
    ["belongs_to :x", "nullify"],
    ["has_and_belongs_to_many :x", "destroy"],
  ])("%s refuses dependent: :%s", (macro, value) => {
    expect(run(rails, { extra: `class Tag; ${macro}, dependent: :${value}; end` }, "").error).toBe("ArgumentError");
  });

  test.each(["has_many :x", "has_one :x"])("%s takes :restrict from 3.0", (macro) => {
    expect(run(rails, { extra: `class Tag; ${macro}, dependent: :restrict; end` }, "").error).toBe(
      rails === "2.3" ? "ArgumentError" : null,
    );
  });
});

test.each([
  ["2.3", ["saved"]],
  ["3.0", []],
])("%s touches a parent with %j callbacks", (rails, saved) => {
  const extra = `class Reply; belongs_to :comment, touch: true; end\nclass Comment; after_save { puts "saved" }; end`;
  expect(run(rails, { extra }, "Reply.first.destroy").printed.filter((line) => line === "saved")).toEqual(saved);
});

describe.each(ERAS)("%s: has_many", (rails) => {
  const DELETE = "post.comments.delete(Comment.first)\np post.comments_count";

  test.each([undefined, "nullify", ...(rails === "2.3" ? [] : ["restrict"])])(
    "delete under %s nullifies, and lowers the counter in the database only",
    (dependent) => {
      const result = run(rails, { dependent }, DELETE);
      expect(result).toMatchObject({ comments: [null, 1], destroyed: [], post: { comments_count: 1 } });
      expect(result.printed.at(-1)).toBe("2");
    },
  );

  test("delete under delete_all names no owner, and leaves the counter stale", () => {
    expect(run(rails, { dependent: "delete_all" }, DELETE)).toMatchObject({
      writes: ["DELETE FROM comments WHERE comments.id = 1"],
      post: { comments_count: 2 },
    });
  });

  test.each([
    ["destroy", DELETE],
    [undefined, "post.comments.destroy(Comment.first)"],
  ])("under %s, %s destroys the child", (dependent, code) => {
    expect(run(rails, { dependent }, code)).toMatchObject({ destroyed: ["Comment 1"], post: { comments_count: 1 } });
  });

  test.each([
    [undefined, { comments: [1, 1], destroyed: [] }],
    ["destroy", { comments: [], destroyed: ["Comment 1", "Comment 2"] }],
    ["delete_all", { comments: [], destroyed: [] }],
    ["nullify", { comments: [null, null], destroyed: [] }],
  ])("the owner's destroy under %s runs no remove hook and updates no counter", (dependent, expected) => {
    const result = run(rails, { dependent }, "post.destroy");
    expect(result).toMatchObject({ ...expected, hooks: 0, post: undefined });
    expect(result.writes.filter((sql) => sql.startsWith("UPDATE posts"))).toEqual([]);
  });

  test("a child whose belongs_to has another name still lowers its dying owner's counter", () => {
    const extra = `class Remark < ApplicationRecord
      self.table_name = "comments"
      belongs_to :article, class_name: "Post", foreign_key: :post_id, counter_cache: :comments_count
    end
    class Post; has_many :remarks, dependent: :destroy; end`;
    expect(run(rails, { extra }, "post.destroy").writes.filter((sql) => sql.startsWith("UPDATE posts"))).toHaveLength(
      2,
    );
  });
});

test.each(["comments", "tags", "replies"])("3.0: :restrict on %s refuses the owner's destroy", (on) => {
  expect(run("3.0", { on, dependent: "restrict" }, "post.destroy").error).toBe("ActiveRecord::DeleteRestrictionError");
});

describe.each(["2.3", "3.0"])("%s: through a belongs_to", (rails) => {
  const through = (dependent, code) => run(rails, { on: "tags", dependent }, code);
  const afterDestroy = rails === "2.3" ? [1, 2] : [];

  describe.each([undefined, "destroy", "delete_all", "nullify"])("under %s", (dependent) => {
    test.each(["post.tags.delete(*Tag.all)", "post.tags.delete_all", "post.tags = []"])(
      "%s deletes each join, and counts and touches nothing",
      (code) => {
        const result = through(dependent, code);
        expect(result).toMatchObject({ joins: [], tags: [1, 2], destroyed: [], hooks: 2 });
        expect(result.post).toMatchObject({ taggings_count: 2, tags_count: 2, updated_at: OLD_DATE });
        expect(result.writes).toEqual(
          [1, 2].map((id) => `DELETE FROM taggings WHERE taggings.post_id = 1 AND taggings.tag_id = ${id}`),
        );
      },
    );

    test.each(["post.tags.destroy(*Tag.all)", "post.tags.destroy_all"])("%s destroys the targets", (code) => {
      expect(through(dependent, code)).toMatchObject({ joins: afterDestroy, destroyed: ["Tag 1", "Tag 2"] });
    });

    test("clear", () => {
      const expected = dependent === "destroy" ? { joins: afterDestroy, tags: [] } : { joins: [], tags: [1, 2] };
      expect(through(dependent, "post.tags.clear")).toMatchObject(expected);
    });
  });

  test.each([
    [undefined, { joins: [1, 2], tags: [1, 2], error: null }],
    ["destroy", { joins: [1, 2], destroyed: ["Tag 1", "Tag 2"], hooks: 0 }],
    ["delete_all", { message: expect.stringContaining("no such column: tags.post_id"), tags: [1, 2] }],
    ["nullify", { message: expect.stringContaining("no such column"), tags: [1, 2] }],
  ])("the owner's destroy under %s", (dependent, expected) => {
    expect(through(dependent, "post.destroy")).toMatchObject(expected);
  });
});

test("3.0 deletes the join before before_remove runs", () => {
  const { log } = run("3.0", { on: "tags" }, "post.tags.destroy(Tag.first)");
  expect(log.findIndex(({ sql }) => sql?.startsWith('DELETE FROM "taggings"'))).toBeLessThan(
    log.findIndex(({ out }) => out?.startsWith("leaving")),
  );
});

describe.each(["2.3", "3.0"])("%s: through a has_many", (rails) => {
  const destroys = { error: null, destroyed: ["Reply 1", "Reply 2"] };
  const raises = { error: CANNOT_MODIFY, replies: [1, 2] };
  const misdirected = { error: "ActiveRecord::StatementInvalid", replies: [1, 2] };

  test.each([
    ["post.replies.delete(Reply.first)", undefined, raises],
    ["post.replies.delete_all", undefined, raises],
    ["post.replies = []", undefined, raises],
    ["Reply.delete_all; post.replies.delete_all", undefined, { error: null }],
    ["post.replies.destroy(*Reply.all)", undefined, rails === "2.3" ? destroys : raises],
    ["post.replies.destroy_all", undefined, rails === "2.3" ? destroys : raises],
    ["post.replies.clear", undefined, raises],
    ["post.replies.clear", "destroy", rails === "2.3" ? destroys : raises],
    ["post.destroy", "destroy", destroys],
    ["post.destroy", "delete_all", misdirected],
    ["post.destroy", "nullify", misdirected],
  ])("%s under %s", (code, dependent, expected) => {
    expect(run(rails, { on: "replies", dependent }, code)).toMatchObject(expected);
  });
});

describe.each(["2.3", "3.0"])("%s: has_and_belongs_to_many", (rails) => {
  const habtm = (code, extra) => run(rails, { on: "topics", extra }, code);

  test.each(["post.topics.delete(*Topic.all)", "post.topics.delete_all", "post.topics.clear", "post.topics = []"])(
    "%s takes the links in one statement",
    (code) => {
      expect(habtm(code)).toMatchObject({
        topics: [1, 2],
        writes: ["DELETE FROM posts_topics WHERE posts_topics.post_id = 1 AND posts_topics.topic_id IN (1, 2)"],
      });
    },
  );

  test.each(["post.topics.destroy(*Topic.all)", "post.topics.destroy_all"])("%s destroys the targets", (code) => {
    expect(habtm(code)).toMatchObject({ topics: [], links: [1, 2] });
    expect(habtm(code, "class Topic; has_and_belongs_to_many :posts; end")).toMatchObject({ topics: [], links: [] });
  });

  test("the owner's destroy runs the remove hooks and takes the links", () => {
    expect(habtm("post.destroy")).toMatchObject({ hooks: 2, links: [], topics: [1, 2] });
  });
});

describe("the proposal", () => {
  const proposed = (on, dependent, code) => run("proposal", { on, dependent }, code);

  test.each([
    ["post.tags.delete(Tag.first)", undefined, { joins: [null, 2], tags: [1, 2] }],
    ["post.tags.delete(Tag.first)", "nullify", { joins: [null, 2], tags: [1, 2] }],
    ["post.tags.delete(Tag.first)", "destroy", { joins: [1, 2], destroyed: ["Tag 1"] }],
    ["post.tags.delete(Tag.first)", "delete_all", { joins: [1, 2], tags: [2], destroyed: [] }],
    ["post.tags.destroy(Tag.first)", undefined, { joins: [1, 2], destroyed: ["Tag 1"] }],
    ["post.tags.destroy_all", undefined, { joins: [1, 2], destroyed: ["Tag 1", "Tag 2"] }],
  ])("%s under %s", (code, dependent, expected) => {
    expect(proposed("tags", dependent, code)).toMatchObject({ ...expected, warnings: [] });
  });

  test("the owner's destroy under destroy takes the targets", () => {
    expect(proposed("tags", "destroy", "post.destroy")).toMatchObject({ joins: [1, 2], destroyed: ["Tag 1", "Tag 2"] });
  });

  test.each([
    ["tags", undefined, "post.tags.delete_all", "`delete_all` on a through"],
    ["tags", undefined, "post.tags = []", "assignment on a through"],
    ["tags", undefined, "post.tag_ids = [2]", "assignment on a through"],
    ["tags", undefined, "post.tags.clear", "`clear` on a through"],
    ["tags", undefined, "post.destroy", "with no `dependent:`"],
    ["tags", "delete_all", "post.destroy", "`dependent: :delete_all`"],
    ["tags", "nullify", "post.destroy", "`dependent: :nullify`"],
    ["tags", "restrict", "post.destroy", "`dependent: :restrict`"],
    ["replies", undefined, "post.replies.delete(Reply.first)", "not a `belongs_to`"],
    ["topics", undefined, "post.topics.delete(Topic.first)", "`has_and_belongs_to_many`"],
  ])("is silent on %s under %s: %s", (on, dependent, code, subject) => {
    const result = proposed(on, dependent, code);
    expect(
      result.warnings.filter((text) => text.startsWith("The proposal is silent") && text.includes(subject)),
    ).toHaveLength(1);
    expect(result.tables).toEqual(run("3.0", { on, dependent }, code).tables);
  });
});
