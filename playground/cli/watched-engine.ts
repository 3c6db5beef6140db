import { Worker } from "node:worker_threads";
import { inMebibytes, PROCESS_BYTES, RUN_SECONDS } from "../scenario/limits.ts";
import type { Answer, Job, Refusal } from "./job.ts";

const MEMORY_CHECK_MILLISECONDS = 20;
const RESOURCE_LIMITS = { stackSizeMb: 64, maxOldGenerationSizeMb: 700, maxYoungGenerationSizeMb: 96 };

const stopped = (reason: string): Refusal => ({ phase: "run", class: "LimitExceeded", message: reason });

const OUT_OF_TIME = stopped(
  `Stopped at the limit of ${RUN_SECONDS} seconds. Look for a loop or a query that never ends.`,
);
const OUT_OF_MEMORY = stopped(
  `Stopped at the limit of ${inMebibytes(PROCESS_BYTES)} of memory. Look for something that grows without end.`,
);

/** The instant engine on a thread that can be ended, which is the only way to stop a SQL statement that never does. */
export class WatchedEngine {
  #thread: Worker | undefined;

  async answer(job: Job): Promise<Answer> {
    // What an earlier file left behind must not count against this one.
    if (process.memoryUsage.rss() > PROCESS_BYTES / 2) await this.close();
    this.#thread ??= new Worker(new URL("./engine-thread.ts", import.meta.url), { resourceLimits: RESOURCE_LIMITS });
    const answer = await this.#watch(this.#thread, job);
    if ("refusal" in answer && answer.refusal.phase === "run") await this.close();
    return answer;
  }

  async close(): Promise<void> {
    await this.#thread?.terminate();
    this.#thread = undefined;
  }

  #watch(thread: Worker, job: Job): Promise<Answer> {
    return new Promise((resolve) => {
      const settle = (answer: Answer) => {
        clearTimeout(deadline);
        clearInterval(memoryCheck);
        resolve(answer);
      };
      const deadline = setTimeout(settle, RUN_SECONDS * 1000, { refusal: OUT_OF_TIME });
      const memoryCheck = setInterval(() => {
        if (process.memoryUsage.rss() > PROCESS_BYTES) settle({ refusal: OUT_OF_MEMORY });
      }, MEMORY_CHECK_MILLISECONDS);

      thread.removeAllListeners("error").on("error", (error: NodeJS.ErrnoException) => {
        const message = `The engine failed, which is a fault of this program: ${error.stack}`;
        const crashed: Refusal = { phase: "run", class: "InternalError", message };
        settle({ refusal: error.code === "ERR_WORKER_OUT_OF_MEMORY" ? OUT_OF_MEMORY : crashed });
      });
      thread.once("message", settle).postMessage(job);
    });
  }
}
