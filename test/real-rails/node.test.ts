import { afterAll, describe, expect, test } from "vitest";
import { startRealRails } from "../../playground/real-rails/node.ts";
import { notes, printed } from "./support.ts";

const rails = await startRealRails({ silentSeconds: 60 });
afterAll(() => rails.close());

test("gives the SQL, the output and the rows", async () => {
  expect(await rails.run(notes({ run: 'p Note.where(text: "one").delete_all; puts "é 日本"' }))).toEqual({
    rails: "8.0.2",
    log: [{ sql: `DELETE FROM "notes" WHERE "notes"."text" = 'one'` }, { out: "1\né 日本\n" }],
    error: null,
    tables: { notes: [{ id: 2, text: "two" }] },
  });
});

test("Rails.logger exists, and prints nothing", async () => {
  expect(await rails.run(notes({ run: 'Rails.logger.info("hello")' }))).toMatchObject({ log: [], error: null });
});

test("answers calls in their order", async () => {
  const outcomes = await Promise.all([1, 2, 3].map((number) => rails.run(notes({ run: `p ${number}` }))));
  expect(outcomes.map(printed)).toEqual(["1\n", "2\n", "3\n"]);
});

test.each([
  ["schema", "create_table", "ArgumentError"],
  ["models", "class Note <", "SyntaxError"],
  ["data", "Note.find(9)", "ActiveRecord::RecordNotFound"],
  ["run", "exit", "SystemExit"],
])("names the phase of an error in %s", async (phase, code, errorClass) => {
  expect((await rails.run(notes({ [phase]: code }))).error).toMatchObject({ phase, class: errorClass });
});

test("keeps reals, large integers and a column named constructor", async () => {
  const outcome = await rails.run(
    notes({
      schema: "create_table(:notes) { |t| t.float :constructor; t.bigint :big }",
      data: "Note.create!(constructor: 1.0, big: 2**53 + 1)",
      run: 'p Note.connection.select_rows("SELECT constructor, big FROM notes")',
    }),
  );
  expect(printed(outcome)).toBe("[[1.0, 9007199254740993]]\n");
  expect(Object.entries(outcome.tables.notes[0])).toContainEqual(["constructor", 1]);
});

test("a scenario's patches, settings and globals do not reach the next", async () => {
  const look = "p $seen, 1.respond_to?(:patched), ActiveRecord::Base.belongs_to_required_by_default";
  const change =
    "$seen = 1; class Integer; def patched; end; end; ActiveRecord::Base.belongs_to_required_by_default = false";
  expect(printed(await rails.run(notes({ run: `${change}; ${look}` })))).toBe("1\ntrue\nfalse\n");
  expect(printed(await rails.run(notes({ run: look })))).toBe("nil\nfalse\ntrue\n");
});

describe("a bug report's tests", () => {
  test("run after `run` as they are written, and a failed assertion ends only its test", async () => {
    const run = `
      require "minitest/autorun"
      class SecondTest < Minitest::Test
        def setup = print("setup ")
        def test_z = (puts "z"; assert_equal "a long text " * 9, Note.first.text; puts "unreached")
        def test_a = puts("a")
      end
      class FirstTest < ActiveSupport::TestCase
        test("one") { assert_difference("Note.count", -1) { Note.first.destroy }; puts "one" }
      end
      puts "top"`;
    const outcome = await rails.run(notes({ run }));
    expect(outcome.error).toBeNull();
    expect(printed(outcome)).toBe("top\nsetup z\nsetup a\none\n");
    expect(outcome.tables.notes).toEqual([{ id: 2, text: "two" }]);
  });

  test("end the scenario with any other error", async () => {
    const outcome = await rails.run(notes({ run: "class BugTest < Minitest::Test; def test_it = Note.find(9); end" }));
    expect(outcome.error).toMatchObject({ phase: "run", class: "ActiveRecord::RecordNotFound" });
  });
});
