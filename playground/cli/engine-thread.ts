import nodeModule from "node:module";
import { parentPort } from "node:worker_threads";
import type { Job } from "./job.ts";

// Compiling the engine is most of a short run's time. The cache, which Node 20 lacks, covers only what loads after it.
nodeModule.enableCompileCache?.();
const { answer } = await import("./answer.ts");

parentPort?.on("message", async (job: Job) => {
  const reply = await answer(job, (phase) => parentPort?.postMessage(phase));
  // The thread is ended from outside, which would leave the cache unwritten.
  nodeModule.flushCompileCache?.();
  parentPort?.postMessage(reply);
});
