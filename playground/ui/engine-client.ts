import { connect } from "./worker/connection.ts";
import { TaskQueue } from "./worker/task-queue.ts";

/**
 * The page's one engine, in a worker that starts with the first task. The tasks are in worker/tasks.ts.
 *
 * @example const { result } = await engine.call("run", { scenario, rails: "8.0" }, { signal });
 */
export const engine = new TaskQueue(connect);
