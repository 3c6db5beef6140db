import { expect, test } from "vitest";
import { difference } from "../../playground/scenario/agreement.ts";

const outcome = (parts) => ({ rails: "8.0.2", log: [], error: null, tables: {}, ...parts });
const failing = (errorClass, message, phase = "run") => ({ error: { phase, class: errorClass, message } });

test.each([
  ["output in pieces", { log: [{ out: "ab" }] }, { log: [{ out: "a" }, { callback: "after_destroy" }, { out: "b" }] }],
  [
    "further keys",
    { log: [{ sql: "A" }, { job: "J" }] },
    {
      log: [
        { sql: "A", cause: 1 },
        { job: "J", cause: 2 },
      ],
    },
  ],
  ["columns in another order", { tables: { t: [{ a: 1, b: null }] } }, { tables: { t: [{ b: null, a: 1 }] } }],
  ["Ruby's own wording", failing("ArgumentError", "one"), failing("ArgumentError", "two")],
  ["later lines of a message", failing("ActiveRecord::X", "one\na"), failing("ActiveRecord::X", "one\nb")],
])("%s make no difference", (_name, expected, actual) => {
  expect(difference(outcome(expected), outcome(actual))).toBeNull();
});

test.each([
  [{ log: [{ sql: "A" }, { sql: "B" }] }, { log: [{ sql: "A" }] }, "log entry 2: expected sql: B, got nothing"],
  [{ log: [{ out: "A\n" }] }, { log: [{ sql: "A" }] }, "log entry 1: expected out: A\\n, got sql: A"],
  [{}, { log: [{ job: "J" }] }, "log entry 1: expected nothing, got job: J"],
  [{ tables: { t: [{ a: 1 }] } }, { tables: { t: [{ a: "1" }] } }, 'table t, row 1: expected {"a":1}, got {"a":"1"}'],
  [{ tables: { t: [{}] } }, { tables: { t: [{ a: null }] } }, 'table t, row 1: expected {}, got {"a":null}'],
  [{ tables: { t: [] } }, { tables: { t: [{ a: 1 }] } }, 'table t, row 1: expected no row, got {"a":1}'],
  [{ tables: { constructor: [] } }, {}, "table constructor: expected, but missing"],
  [{}, { tables: { t: [] } }, "table t: expected no such table"],
  [{}, failing("Unsupported", "no"), "error: expected none, got Unsupported in run (no)"],
  [failing("X", "a"), failing("X", "a", "data"), "error: expected X in run (a), got X in data (a)"],
  [
    failing("ActiveModel::X", "a"),
    failing("ActiveModel::X", "b"),
    "error: expected ActiveModel::X in run (a), got ActiveModel::X in run (b)",
  ],
])("finds difference %#", (expected, actual, words) => {
  expect(difference(outcome(expected), outcome(actual))).toBe(words);
});
