import { readFile } from "node:fs/promises";
import { parentPort } from "node:worker_threads";
import initSqlJs from "sql.js";
import { createServer } from "./serve.ts";
import { railsWasmPath } from "./wasm-path.ts";

parentPort?.on(
  "message",
  createServer({
    loadRuby: async () => readFile(railsWasmPath()),
    loadSqlite: () => initSqlJs(),
    send: (message) => parentPort?.postMessage(message),
  }),
);
