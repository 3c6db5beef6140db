import initSqlJs from "sql.js";
import { expect, test } from "vitest";
import { SchemaBuilder } from "../../../playground/active-record/schema/builder.ts";
import { readTable, readTables, tableNames } from "../../../playground/active-record/schema/introspect.ts";
import { SqlExpression } from "../../../playground/active-record/schema/options.ts";

const SQL = await initSqlJs();

function open() {
  const db = new SQL.Database();
  const statements = [];
  const execute = (sql) => {
    statements.push(sql);
    db.run(sql);
  };
  const query = (sql) =>
    db
      .exec(sql)
      .flatMap(({ columns, values }) =>
        values.map((row) => Object.fromEntries(row.map((cell, at) => [columns[at], cell]))),
      );
  return { schema: new SchemaBuilder({ execute, note: () => {} }), statements, query };
}

test("creates each table once, however often it is changed", () => {
  const { schema, statements, query } = open();
  schema.createTable("posts");
  schema.createTable("comments", {}, (t) => t.column("body", "text"));
  const comments = schema.changeTable("comments");
  comments.references("post", { null: false, foreignKey: { onDelete: "cascade" } });
  comments.column("score", "decimal", { precision: 10, scale: 2, default: 1 });
  comments.column("seen_at", "datetime", { default: new SqlExpression("CURRENT_TIMESTAMP") });
  expect(statements).toEqual([]);
  schema.finish();

  expect(statements.map((sql) => sql.split(" ", 2).join(" "))).toEqual([
    "CREATE TABLE",
    "CREATE TABLE",
    "CREATE INDEX",
  ]);
  expect(readTable(query, "comments")).toEqual({
    name: "comments",
    primaryKey: "id",
    columns: [
      { name: "id", sqlType: "INTEGER", nullable: false, default: null },
      { name: "body", sqlType: "TEXT", nullable: true, default: null },
      { name: "post_id", sqlType: "INTEGER", nullable: false, default: null },
      { name: "score", sqlType: "decimal(10,2)", nullable: true, default: 1 },
      { name: "seen_at", sqlType: "datetime(6)", nullable: true, default: null, computedDefault: "CURRENT_TIMESTAMP" },
    ],
    foreignKeys: [{ column: "post_id", toTable: "posts", toColumn: "id", onDelete: "cascade" }],
    indexes: [{ name: "index_comments_on_post_id", columns: ["post_id"], unique: false }],
  });
});

test("acts at once after finish, and keeps rows through a rebuild", () => {
  const { schema, query } = open();
  schema.finish();
  schema.createTable("posts", {}, (t) => t.column("title", "string"));
  query("INSERT INTO posts (title) VALUES ('Soup')");
  schema.changeTable("posts").rename("title", "name");
  expect(query("SELECT * FROM posts")).toEqual([{ id: 1, name: "Soup" }]);
});

test("refuses to guess at a table that SQL has defined", () => {
  const { schema } = open();
  schema.execute("CREATE TABLE posts (title text)");
  expect(() => schema.changeTable("posts").remove("title")).toThrow("after SQL has defined it");
});

test("lists the reader's tables only, under any name", () => {
  const { schema, query } = open();
  for (const name of ["schema_migrations", "__proto__", 'a "b"'])
    schema.createTable(name, {}, (t) => t.column("constructor", "string"));
  schema.finish();
  expect(tableNames(query)).toEqual(["__proto__", 'a "b"']);
  expect(readTables(query).map(({ columns }) => columns[1].name)).toEqual(["constructor", "constructor"]);
  expect(readTable(query, "absent")).toBeNull();
});
