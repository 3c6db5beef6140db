import type { Outcome } from "../scenario/result.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { DOWNLOAD_BYTES } from "./asset.ts";
import type { WorkerMessage } from "./messages.ts";
import { Supervisor } from "./supervisor.ts";

export { DOWNLOAD_BYTES } from "./asset.ts";
export { REAL_RAILS_RELEASE } from "./messages.ts";

export type Progress = { stage: "downloading"; loaded: number; total: number } | { stage: "starting" | "running" };

export interface CheckOptions {
  onProgress?: (progress: Progress) => void;
  signal?: AbortSignal;
}

/** A booted Rails answers the next check at once, but holds hundreds of megabytes meanwhile. */
const KEEP_BOOTED_MILLISECONDS = 5 * 60 * 1000;

const supervisor = new Supervisor((receive) => {
  // The service worker leaves a script with `real-rails` in its name out of the offline copy.
  const worker = new Worker(new URL("./real-rails-worker.ts", import.meta.url), { type: "module" });
  worker.onmessage = (event: MessageEvent<WorkerMessage>) => receive(event.data);
  worker.onerror = (event) => receive({ kind: "failed", message: event.message || "Its script failed to load." });
  return { post: (scenario) => worker.postMessage(scenario), terminate: () => worker.terminate() };
});

let checksUnderWay = 0;
let idleTimer: ReturnType<typeof setTimeout> | undefined;

/**
 * Runs a scenario on Rails 8.0.2 in a worker. Nothing is fetched before the first call. `schema` and `data` are not
 * inferred: see `Engine.complete`. Rejects with the signal's reason when cancelled, and with a message for the reader
 * when Rails cannot be downloaded or started.
 */
export async function checkOnRealRails(
  scenario: Scenario,
  { onProgress, signal }: CheckOptions = {},
): Promise<Outcome> {
  const onMessage = (message: WorkerMessage) => {
    if (message.kind === "downloading")
      onProgress?.({ stage: "downloading", loaded: message.loaded, total: DOWNLOAD_BYTES });
    if (message.kind === "starting" || message.kind === "running") onProgress?.({ stage: message.kind });
  };
  clearTimeout(idleTimer);
  checksUnderWay++;
  try {
    return await supervisor.run({ ...scenario }, { onMessage, signal });
  } finally {
    if (--checksUnderWay === 0) idleTimer = setTimeout(() => supervisor.stop(), KEEP_BOOTED_MILLISECONDS);
  }
}
