import { messageOf } from "../../error-message.ts";
import { RUN_SECONDS } from "../../scenario/limits.ts";
import type { Connection } from "./connection.ts";
import { EngineFailure, type TaskInput, type TaskName, type TaskOutput, type TaskRequest } from "./protocol.ts";

export interface TaskOptions {
  /** Rejects the task. One that is under way gets a moment to finish before its worker is ended. */
  signal?: AbortSignal;
  /** Waits behind every task that is not. */
  background?: boolean;
  seconds?: number;
}

interface Job extends TaskOptions {
  request: TaskRequest;
  resolve(output: unknown): void;
  reject(error: unknown): void;
}

/** Longer than nearly every run, and short enough that mending an endless loop shows at once. */
const GRACE_MILLISECONDS = 700;

/** Gives a worker one task at a time. A worker that is stopped, overdue or broken is replaced for the next task. */
export class TaskQueue {
  readonly #connect: () => Connection;
  readonly #waiting: Job[] = [];
  #connection: Connection | null = null;
  #draining = false;

  constructor(connect: () => Connection) {
    this.#connect = connect;
  }

  /** Begins loading the engine ahead of the first task. Never rejects: a task reports the failure. */
  async start(): Promise<void> {
    try {
      await this.#connected().ready;
    } catch {}
  }

  /** Rejects with an `EngineFailure`, or with the signal's reason. */
  call<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    options: TaskOptions = {},
  ): Promise<TaskOutput<Name>> {
    return new Promise<unknown>((resolve, reject) => {
      options.signal?.throwIfAborted();
      options.signal?.addEventListener("abort", () => reject(options.signal?.reason));
      this.#waiting.push({ ...options, request: { kind: "task", name, input }, resolve, reject });
      void this.#drain();
    }) as Promise<TaskOutput<Name>>;
  }

  #connected(): Connection {
    this.#connection ??= this.#connect();
    return this.#connection;
  }

  async #drain(): Promise<void> {
    if (this.#draining) return;
    this.#draining = true;
    for (let job = this.#next(); job; job = this.#next()) {
      if (job.signal?.aborted) continue;
      try {
        job.resolve(await this.#perform(job));
      } catch (error) {
        this.#connection?.close();
        this.#connection = null;
        job.reject(
          error instanceof EngineFailure
            ? error
            : new EngineFailure("crashed", `The engine broke down: ${messageOf(error)}`),
        );
      }
    }
    this.#draining = false;
  }

  #next(): Job | undefined {
    const urgent = this.#waiting.findIndex((job) => !job.background);
    return this.#waiting.splice(Math.max(urgent, 0), 1)[0];
  }

  async #perform({ request, signal, seconds = RUN_SECONDS }: Job): Promise<unknown> {
    const connection = this.#connected();
    await connection.ready;
    if (signal?.aborted) return null;
    const timers: ReturnType<typeof setTimeout>[] = [];
    const finished = new AbortController();
    try {
      return await new Promise((resolve, reject) => {
        const giveUp = (milliseconds: number, failure: EngineFailure) =>
          timers.push(setTimeout(reject, milliseconds, failure));
        giveUp(
          seconds * 1000,
          new EngineFailure("timeout", `Stopped after ${seconds} seconds, which is the limit for one run.`),
        );
        signal?.addEventListener(
          "abort",
          () => giveUp(GRACE_MILLISECONDS, new EngineFailure("stopped", "Stopped.")),
          finished,
        );
        connection.send(request).then(resolve, reject);
      });
    } finally {
      finished.abort();
      for (const timer of timers) clearTimeout(timer);
    }
  }
}
