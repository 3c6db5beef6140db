import nodeModule from "node:module";
import { parentPort } from "node:worker_threads";
import { answer } from "./answer.ts";
import type { Job } from "./job.ts";

parentPort?.on("message", async (job: Job) => {
  const reply = await answer(job, (phase) => parentPort?.postMessage(phase));
  // The thread is ended from outside, which would leave the cache unwritten.
  nodeModule.flushCompileCache?.();
  parentPort?.postMessage(reply);
});
