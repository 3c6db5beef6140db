import nodeModule from "node:module";
import { Worker } from "node:worker_threads";
import { inMebibytes, PROCESS_BYTES, RUN_SECONDS } from "../scenario/limits.ts";
import type { Phase } from "../scenario/result.ts";
import type { Answer, Job } from "./job.ts";

const MEMORY_CHECK_MILLISECONDS = 20;
const RESOURCE_LIMITS = { stackSizeMb: 64, maxOldGenerationSizeMb: 700, maxYoungGenerationSizeMb: 96 };

const OUT_OF_TIME = `Stopped at the limit of ${RUN_SECONDS} seconds. Look for a loop or a query that never ends.`;
const OUT_OF_MEMORY = `Stopped at the limit of ${inMebibytes(PROCESS_BYTES)} of memory. Look for something that grows without end.`;

/** Compiling the engine is most of a short run's time. Node 20 has no cache for it. */
function withCompileCache(): NodeJS.ProcessEnv {
  const directory = nodeModule.enableCompileCache?.().directory;
  return directory ? { ...process.env, NODE_COMPILE_CACHE: directory } : process.env;
}

/** The instant engine on a thread that can be ended, which is the only way to stop a SQL statement that never does. */
export class WatchedEngine {
  #thread: Worker | undefined;

  async answer(job: Job): Promise<Answer> {
    // What an earlier file left behind must not count against this one.
    if (process.memoryUsage.rss() > PROCESS_BYTES / 2) await this.close();
    this.#thread ??= new Worker(new URL("./engine-thread.ts", import.meta.url), {
      resourceLimits: RESOURCE_LIMITS,
      env: withCompileCache(),
    });
    const answer = await this.#watch(this.#thread, job);
    if ("refusal" in answer && answer.refusal.phase !== "input") await this.close();
    return answer;
  }

  async close(): Promise<void> {
    await this.#thread?.terminate();
    this.#thread = undefined;
  }

  #watch(thread: Worker, job: Job): Promise<Answer> {
    return new Promise((resolve) => {
      let phase: Phase = "schema";
      const settle = (answer: Answer) => {
        clearTimeout(deadline);
        clearInterval(memoryCheck);
        thread.off("message", listen);
        resolve(answer);
      };
      const listen = (news: Phase | Answer) => {
        if (typeof news === "string") phase = news;
        else settle(news);
      };
      const stop = (message: string) => settle({ refusal: { phase, class: "LimitExceeded", message } });
      const deadline = setTimeout(stop, RUN_SECONDS * 1000, OUT_OF_TIME);
      const memoryCheck = setInterval(() => {
        if (process.memoryUsage.rss() > PROCESS_BYTES) stop(OUT_OF_MEMORY);
      }, MEMORY_CHECK_MILLISECONDS);

      thread.removeAllListeners("error").on("error", (error: NodeJS.ErrnoException) => {
        if (error.code === "ERR_WORKER_OUT_OF_MEMORY") return stop(OUT_OF_MEMORY);
        const message = `The engine failed, which is a fault of this program: ${error.stack}`;
        settle({ refusal: { phase, class: "InternalError", message } });
      });
      thread.on("message", listen).postMessage(job);
    });
  }
}
