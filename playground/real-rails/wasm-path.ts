import { createRequire } from "node:module";

/** Ruby 3.3 with Rails and its gems packed inside. */
export function railsWasmPath(): string {
  return createRequire(import.meta.url).resolve("@rails-tutorial/wasm/dist/rails.wasm");
}
