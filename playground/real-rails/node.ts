import { Worker } from "node:worker_threads";
import type { Outcome } from "../scenario/result.ts";
import type { Scenario } from "../scenario/scenario.ts";
import type { TimeLimits } from "./limits.ts";
import { type Spawn, Supervisor } from "./supervisor.ts";

export interface RealRails {
  /**
   * Scenarios run in the order of the calls, and none sees a trace of another. `schema` is not inferred: see
   * `Engine.complete`. Rejects only if Rails itself cannot start.
   */
  run(scenario: Scenario): Promise<Outcome>;
  /** Ends the worker thread, which would otherwise keep the process alive. */
  close(): void;
}

const WORKER = new URL("./node-worker.ts", import.meta.url);

const spawn: Spawn = (receive) => {
  // A small stack ends most endless recursions early; ruby.wasm unwinds a deep one too slowly to wait for.
  const worker = new Worker(WORKER, { env: {}, execArgv: [], resourceLimits: { stackSizeMb: 1 } });
  worker.on("message", receive);
  worker.on("error", (error: Error) => receive({ kind: "failed", message: error.message }));
  return { post: (scenario) => worker.postMessage(scenario), terminate: () => void worker.terminate() };
};

/**
 * Rails 8.0.2 on ruby.wasm, in a worker thread. It boots with the first scenario, which takes a few seconds.
 *
 * @example
 * const rails = await startRealRails();
 * const outcome = await rails.run(scenario);
 * rails.close();
 */
export async function startRealRails(limits: Partial<TimeLimits> = {}): Promise<RealRails> {
  const supervisor = new Supervisor(spawn, limits);
  return { run: (scenario) => supervisor.run(scenario), close: () => supervisor.stop() };
}
