import { afterEach, expect, test } from "vitest";
import { startRealRails } from "../../playground/real-rails/node.ts";
import { notes, printed } from "./support.ts";

const ENDLESS_ROWS = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)";
const query = (sql) => `Note.connection.execute("${sql}")`;

const ENDLESS_CASCADE = "Note.before_destroy { Note.first.destroy }; Note.first.destroy";

let rails = await startRealRails();
afterEach(() => rails.close());

test.each([
  ["an endless loop", { silentSeconds: 3 }, "loop { }", /no SQL statement finished for 3 seconds/],
  ["an endless query", { silentSeconds: 3 }, query(`${ENDLESS_ROWS} SELECT COUNT(*) FROM n`), /no SQL statement/],
  ["endless statements", { totalSeconds: 3 }, "loop { Note.count }", /stopped after 3 seconds/],
])("stops %s from outside", async (_name, limits, run, message) => {
  rails = await startRealRails(limits);
  const { error } = await rails.run(notes({ run }));
  expect(error).toMatchObject({ class: "LimitExceeded", message: expect.stringMatching(message) });
});

test.each([
  ["a string", 'text = "x"; loop { text += text }', /512 MiB of memory/],
  ["a query's rows", query(`${ENDLESS_ROWS} SELECT hex(zeroblob(5000)) FROM n`), /32 MiB of rows/],
  ["a table", query(`${ENDLESS_ROWS} INSERT INTO notes (text) SELECT hex(zeroblob(5000)) FROM n`), /past 64 MiB/],
  ["the stack", ENDLESS_CASCADE, /nested more deeply/],
])("stops %s that grows without bound, and then runs the next scenario", async (_name, run, message) => {
  rails = await startRealRails({ silentSeconds: 60 });
  const { error } = await rails.run(notes({ run }));
  expect(error).toEqual({ phase: "run", class: "LimitExceeded", message: expect.stringMatching(message) });
  expect(printed(await rails.run(notes({ run: "p Note.count" })))).toBe("2\n");
});
