import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { createEngine } from "./engine.ts";
import type { Engine } from "./engine-api.ts";

let loading: Promise<Engine> | undefined;

async function load(): Promise<Engine> {
  const { resolve } = createRequire(import.meta.url);
  const [sqlWasm, prismWasm] = await Promise.all([
    readFile(resolve("sql.js/dist/sql-wasm.wasm")),
    readFile(resolve("@ruby/prism/src/prism.wasm")),
  ]);
  return createEngine({ sqlWasm, prismWasm });
}

/**
 * The instant engine under Node, loaded once.
 *
 * @example
 * const result = (await loadEngine()).run(parseScenario(text), { rails: "8.1" });
 */
export function loadEngine(): Promise<Engine> {
  loading ??= load();
  return loading;
}
