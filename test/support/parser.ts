import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { createParser } from "../../playground/ruby/parser.ts";

export const prismWasm = readFileSync(createRequire(import.meta.url).resolve("@ruby/prism/src/prism.wasm"));

export const parser = await createParser(prismWasm);
