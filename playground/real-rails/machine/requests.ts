import * as v from "valibot";
import type { Outcome } from "../../scenario/result.ts";

const phase = v.picklist(["schema", "models", "data", "run"]);
const cell = v.union([v.string(), v.number(), v.null()]);

/** Checks an object's values and keeps it as it is: `v.record` would drop a column named `constructor`. */
const valuesOf = <Value>(value: v.GenericSchema<Value>) =>
  v.custom<Record<string, Value>>(
    (input) => typeof input === "object" && input !== null && Object.values(input).every((each) => v.is(value, each)),
  );

const outcome: v.GenericSchema<Outcome> = v.object({
  rails: v.string(),
  log: v.array(v.union([v.object({ sql: v.string() }), v.object({ out: v.string() }), v.object({ job: v.string() })])),
  error: v.nullable(v.object({ phase, class: v.string(), message: v.string() })),
  tables: valuesOf(v.array(valuesOf(cell))),
});

const request = v.variant("ask", [
  v.object({ ask: v.literal("scenario") }),
  v.object({ ask: v.literal("enter"), phase }),
  v.object({ ask: v.literal("open") }),
  v.object({
    ask: v.literal("query"),
    sql: v.string(),
    binds: v.array(v.union([cell, v.pipe(v.boolean(), v.transform(Number))])),
  }),
  v.object({ ask: v.literal("finish"), outcome }),
]);

export type Request = v.InferOutput<typeof request>;

/** The reader's code can write to the channel as well as the harness can, so nothing on it is taken on trust. */
export function parseRequest(line: string): Request {
  return v.parse(request, JSON.parse(line));
}
