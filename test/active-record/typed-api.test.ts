import initSqlJs from "sql.js";
import { expect, test } from "vitest";
import { Database } from "../../playground/active-record/index.ts";

const sql = await initSqlJs();

function blog(tagOptions = {}) {
  const db = new Database(sql);
  db.execute(`CREATE TABLE posts (id integer PRIMARY KEY, title varchar)`);
  db.execute(`CREATE TABLE tags (id integer PRIMARY KEY, name varchar)`);
  db.execute(`CREATE TABLE taggings (id integer PRIMARY KEY, post_id integer REFERENCES posts, tag_id integer)`);
  const destroyed = [];
  const Post = db
    .define("Post")
    .hasMany("taggings")
    .hasMany("tags", { through: "taggings", ...tagOptions });
  const Tag = db.define("Tag");
  const Tagging = db.define("Tagging").belongsTo("post").belongsTo("tag");
  Tagging.on("after", "destroy", (tagging) => destroyed.push(tagging.id));
  Post.create({ title: "Soup", tags: [Tag.new({ name: "food" }), Tag.new({ name: "winter" })] });
  Tag.create({ name: "spare" });
  const post = Post.find(1);
  db.record();
  return {
    db,
    post,
    Tag,
    Tagging,
    destroyed,
    writes: () => db.journal.log.flatMap(({ sql }) => (/^(DELETE|INSERT|UPDATE)/.test(sql ?? "") ? [sql] : [])),
    ids: (table) =>
      db
        .storedRows()
        .get(table)
        .map(({ values }) => values.id),
  };
}

test("delete takes the join row with one statement and no callback", () => {
  const { post, Tag, writes, ids, destroyed } = blog();
  post.collection("tags").delete(Tag.find(1));
  expect(writes()).toEqual(['DELETE FROM "taggings" WHERE "taggings"."post_id" = 1 AND "taggings"."tag_id" = 1']);
  expect([ids("taggings"), ids("tags"), destroyed]).toEqual([[2], [1, 2, 3], []]);
});

test("destroy takes the join record with its callbacks, and takes ids", () => {
  const { post, writes, ids, destroyed } = blog();
  post.collection("tags").destroy(1);
  expect(writes()).toEqual(['DELETE FROM "taggings" WHERE "taggings"."id" = 1']);
  expect([ids("taggings"), ids("tags"), destroyed]).toEqual([[2], [1, 2, 3], [1]]);
});

test.each([
  [undefined, []],
  ["destroy", [1]],
])("setIds under dependent: %s keeps the unchanged link", (dependent, expected) => {
  const { post, ids, destroyed } = blog({ dependent });
  post.collection("tags").setIds(["", "2", 3]);
  expect([ids("taggings"), post.collection("tags").ids(), destroyed]).toEqual([[2, 3], [2, 3], expected]);
});

test("an abort in a callback makes destroy give false", () => {
  const { db, Tagging, ids } = blog();
  Tagging.on("before", "destroy", () => db.host.throwAbort());
  expect(Tagging.find(1).destroy()).toBe(false);
  expect(ids("taggings")).toEqual([1, 2]);
});

test("a broken foreign key raises Rails' error and rolls back", () => {
  const { db, post, ids } = blog();
  expect(() => post.destroy()).toThrow(expect.objectContaining({ rubyClass: "ActiveRecord::InvalidForeignKey" }));
  expect([ids("posts"), post.destroyed, db.journal.log.at(-1).sql]).toEqual([[1], false, "ROLLBACK TRANSACTION"]);
});
