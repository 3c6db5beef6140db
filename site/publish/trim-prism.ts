import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Plugin } from "rolldown";

const PRISM = "@ruby/prism/src/prism.wasm";

/** What `parsePrism`, the WASI shim and ruby/parser.ts use. */
const USED_EXPORTS = /^(memory|_initialize|calloc|free|pm_serialize_parse|pm_buffer_(sizeof|init|value|length|free))$/;

/** Prism exports its whole C library. Without the code that only those exports reach, it is over a quarter smaller. */
export async function trimPrism(wasm: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
  const { default: binaryen } = await import("binaryen");
  const module = binaryen.readBinary(wasm);
  const { BulkMemory, BulkMemoryOpt, MutableGlobals, NontrappingFPToInt, SignExt } = binaryen.Features;
  module.setFeatures(BulkMemory | BulkMemoryOpt | MutableGlobals | NontrappingFPToInt | SignExt);
  for (const { name } of WebAssembly.Module.exports(new WebAssembly.Module(wasm))) {
    if (!USED_EXPORTS.test(name)) module.removeExport(name);
  }
  module.runPasses(["remove-unused-module-elements"]);
  const trimmed = module.emitBinary();
  module.dispose();
  return trimmed;
}

async function trimmedFile(cacheFolder: string): Promise<string> {
  const wasm = readFileSync(createRequire(import.meta.url).resolve(PRISM));
  const key = createHash("sha256").update(wasm).update(USED_EXPORTS.source).digest("hex").slice(0, 16);
  const file = join(cacheFolder, `prism-${key}`, "prism.wasm");
  if (!existsSync(file)) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(`${file}.${process.pid}`, await trimPrism(wasm));
    renameSync(`${file}.${process.pid}`, file);
  }
  return file;
}

/** Gives the site the trimmed file wherever it asks for Prism's address. */
export function trimmedPrism(cacheFolder: string): Plugin & { enforce: "pre" } {
  let file: Promise<string> | undefined;
  return {
    name: "trimmed-prism",
    enforce: "pre",
    async resolveId(source) {
      if (source !== `${PRISM}?url`) return null;
      file ??= trimmedFile(cacheFolder);
      return `${await file}?url`;
    },
  };
}
