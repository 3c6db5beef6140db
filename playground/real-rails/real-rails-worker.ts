import initSqlJs from "sql.js";
import sqliteUrl from "sql.js/dist/sql-wasm-browser.wasm?url";
import type { Scenario } from "../scenario/scenario.ts";
import { RAILS_ASSET } from "./asset.ts";
import { downloadRails } from "./download.ts";
import type { WorkerMessage } from "./messages.ts";
import { createServer } from "./serve.ts";

const send = (message: WorkerMessage) => postMessage(message);
const railsUrl = import.meta.env.BASE_URL.replace(/\/?$/, `/${RAILS_ASSET}`);

const serve = createServer({
  loadRuby: () => downloadRails(railsUrl, (loaded) => send({ kind: "downloading", loaded })),
  loadSqlite: () => initSqlJs({ locateFile: () => sqliteUrl }),
  send,
});

addEventListener("message", (event: MessageEvent<Scenario>) => serve(event.data));
