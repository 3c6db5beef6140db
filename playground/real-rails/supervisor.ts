import type { Outcome, Phase, ScenarioError } from "../scenario/result.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { TIME_LIMITS, type TimeLimits } from "./limits.ts";
import { REAL_RAILS_RELEASE, type WorkerMessage } from "./messages.ts";

export interface Thread {
  post(scenario: Scenario): void;
  terminate(): void;
}

/** Starts a worker. Its death is to be reported as a `failed` message. */
export type Spawn = (receive: (message: WorkerMessage) => void) => Thread;

export interface WatchOptions {
  onMessage?: (message: WorkerMessage) => void;
  signal?: AbortSignal | undefined;
}

/** Runs scenarios in turn on a worker, and replaces a worker that hangs or crashes: Ruby cannot be interrupted. */
export class Supervisor {
  readonly #spawn: Spawn;
  readonly #limits: TimeLimits;
  #thread: Thread | undefined;
  #receive: ((message: WorkerMessage) => void) | undefined;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(spawn: Spawn, limits: Partial<TimeLimits> = {}) {
    this.#spawn = spawn;
    this.#limits = { ...TIME_LIMITS, ...limits };
  }

  run(scenario: Scenario, options: WatchOptions = {}): Promise<Outcome> {
    const outcome = this.#queue.then(() => this.#watch(scenario, options));
    this.#queue = outcome.catch(() => {});
    return outcome;
  }

  /** Frees the worker's memory, and fails the scenario that it is running. A later `run` starts another. */
  stop(): void {
    const thread = this.#thread;
    this.#thread = undefined;
    thread?.terminate();
    this.#receive?.({ kind: "failed", message: "It was closed." });
  }

  #watch(scenario: Scenario, { onMessage, signal }: WatchOptions): Promise<Outcome> {
    signal?.throwIfAborted();
    const { totalSeconds, silentSeconds } = this.#limits;
    return new Promise((resolve, reject) => {
      let phase: Phase = "schema";
      let total: ReturnType<typeof setTimeout> | undefined;
      let silence: typeof total;

      const settle = (worker: "keep" | "stop", finish: () => void) => {
        clearTimeout(total);
        clearTimeout(silence);
        signal?.removeEventListener("abort", cancel);
        this.#receive = undefined;
        if (worker === "stop") this.stop();
        finish();
      };
      const cancel = () => settle("stop", () => reject(signal?.reason));
      const cutShort = (error: Omit<ScenarioError, "phase">) =>
        settle("stop", () => resolve({ rails: REAL_RAILS_RELEASE, log: [], error: { phase, ...error }, tables: {} }));
      const limit = (seconds: number, message: string) =>
        setTimeout(() => cutShort({ class: "LimitExceeded", message }), seconds * 1000);

      signal?.addEventListener("abort", cancel);
      this.#receive = (message) => {
        if (message.kind === "running") {
          phase = message.phase;
          total ??= limit(totalSeconds, `Real Rails was stopped after ${totalSeconds} seconds.`);
          clearTimeout(silence);
          silence = limit(
            silentSeconds,
            `Real Rails was stopped: no SQL statement finished for ${silentSeconds} seconds.`,
          );
        } else if (message.kind === "finished") {
          settle("keep", () => resolve(message.outcome));
        } else if (message.kind === "crashed") {
          cutShort({ class: message.class, message: message.message });
        } else if (message.kind === "failed") {
          settle("stop", () => reject(new Error(`Real Rails could not run. ${message.message}`)));
        }
        onMessage?.(message);
      };
      this.#thread ??= this.#start();
      this.#thread.post(scenario);
    });
  }

  #start(): Thread {
    // A terminated worker's last messages may still arrive.
    const thread = this.#spawn((message) => {
      if (thread !== this.#thread) return;
      if (this.#receive) this.#receive(message);
      else if (message.kind === "failed") this.stop();
    });
    return thread;
  }
}
