import { messageOf } from "../../error-message.ts";
import { EngineFailure, type Reply, type Request, type WasmFiles } from "./protocol.ts";
import { PRISM_WASM_URL, SQL_WASM_URL } from "./wasm-urls.ts";

/** One worker, from its start to its end. */
export interface Connection {
  /** Settles once the engine in it can take a task. */
  ready: Promise<unknown>;
  send(request: Request): Promise<unknown>;
  close(): void;
}

/** Kept, so that a worker can be replaced without the network. */
let wasmFiles: Promise<WasmFiles> | undefined;

export function connect(): Connection {
  const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  let death: Error | undefined;
  let failRequest: ((error: Error) => void) | undefined;
  const die = (message: string) => {
    death = new Error(message);
    failRequest?.(death);
  };
  worker.onerror = (event) => {
    event.preventDefault();
    die(event.message || "its script did not arrive.");
  };
  worker.onmessageerror = () => die("its answer could not be read.");

  const send = (request: Request) =>
    new Promise((resolve, reject) => {
      if (death) return reject(death);
      failRequest = reject;
      worker.onmessage = ({ data: reply }: MessageEvent<Reply>) =>
        reply.kind === "done" ? resolve(reply.output) : reject(new Error(reply.message));
      worker.postMessage(request);
    });

  wasmFiles ??= fetchWasmFiles();
  const ready = wasmFiles
    .then((files) => send({ kind: "start", ...files }))
    .catch((error) => {
      wasmFiles = undefined;
      throw new EngineFailure("unloaded", `The engine could not be loaded: ${messageOf(error)}`);
    });
  // The first task reports the failure, and there may not be one yet.
  ready.catch(() => {});
  return { ready, send, close: () => worker.terminate() };
}

async function fetchWasmFiles(): Promise<WasmFiles> {
  const [sqlWasm, prismWasm] = await Promise.all([
    fetchWasm("SQLite", SQL_WASM_URL),
    fetchWasm("the Ruby parser", PRISM_WASM_URL),
  ]);
  return { sqlWasm, prismWasm };
}

async function fetchWasm(what: string, url: string): Promise<ArrayBuffer> {
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    const bytes = await response.arrayBuffer();
    // A captive portal, or a host's page for a missing file, answers 200 too.
    if (new TextDecoder().decode(bytes.slice(0, 4)) !== "\0asm") throw new Error("something else came in its place");
    return bytes;
  } catch (error) {
    throw new Error(`the WebAssembly file of ${what} did not arrive (${messageOf(error)}).`);
  }
}
