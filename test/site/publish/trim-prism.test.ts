import { globSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createParser } from "../../../playground/ruby/parser.ts";
import { trimPrism } from "../../../site/publish/trim-prism.ts";
import { parser, prismWasm } from "../../support/parser.ts";

test("the browser's trimmed Prism reads Ruby, and mistakes, as the whole one does", async () => {
  const trimmed = await trimPrism(prismWasm);
  expect(trimmed.length).toBeLessThan(prismWasm.length * 0.75);

  const trimmedParser = await createParser(trimmed);
  const cases = globSync("test/conformance/cases/questions/*.rb").map((file) => readFileSync(file, "utf8"));
  for (const code of [...cases, "class A; def b(", "1.5e3r + /(?<é>a)/", "[".repeat(50_000)]) {
    const read = (reader) => JSON.stringify({ ...reader.parse(code), source: null });
    expect(read(trimmedParser)).toBe(read(parser));
  }
});
