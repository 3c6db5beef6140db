import { readdirSync } from "node:fs";
import * as fc from "fast-check";
import { test } from "vitest";
import { randomCall } from "./random-calls.ts";
import { readSnippets, runInstantly } from "./snippets.ts";

const fixtures = new URL("fixtures/", import.meta.url);
const snippets = readdirSync(fixtures).flatMap((file) => readSnippets(new URL(file, fixtures)));
const TOKEN = /\w+[?!]?|\s+|./gsu;

/** Working code with a few of its tokens swapped for those of other code. */
const mangledSnippet = fc
  .tuple(
    fc.constantFrom(...snippets),
    fc.constantFrom(...snippets),
    fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 3 }),
  )
  .map(([snippet, donor, swaps]) => {
    const [tokens, spares] = [snippet.match(TOKEN), donor.match(TOKEN)];
    for (const [to, from] of swaps) tokens[to % tokens.length] = spares[from % spares.length];
    return tokens.join("");
  });

const RUNS = Number(process.env.FUZZ_RUNS ?? 2000);

/** `runInstantly` lets anything through that is not a value, a Ruby error, `Unsupported` or `LimitExceeded`. */
const endsCleanly = (code) =>
  !/undefined(?! )|\[object /.test(runInstantly(code, { limits: { steps: 50_000 } }).replace(/Error: .*/s, ""));

test.for([
  ["any text", fc.string({ unit: "binary" })],
  ["mangled code", mangledSnippet],
  ["a method with any arguments", randomCall],
])("%s ends in a value or a clear error", async ([, code]) => {
  await fc.assert(fc.asyncProperty(fc.noBias(code), endsCleanly), { seed: 1, numRuns: RUNS });
});
