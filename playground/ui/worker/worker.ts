import { messageOf } from "../../error-message.ts";
import { createEngine } from "../../scenario/engine.ts";
import type { Engine } from "../../scenario/engine-api.ts";
import type { Reply, Request, TaskInput, TaskName, TaskRequest } from "./protocol.ts";
import { TASKS } from "./tasks.ts";

const tasks: { [Name in TaskName]: (engine: Engine, input: TaskInput<Name>) => unknown } = TASKS;

let engine: Engine | undefined;

function perform<Name extends TaskName>({ name, input }: TaskRequest<Name>): unknown {
  if (!engine) throw new Error("The engine has not been started.");
  return tasks[name](engine, input);
}

const reply = (message: Reply) => self.postMessage(message);

self.onmessage = async ({ data: request }: MessageEvent<Request>) => {
  try {
    if (request.kind === "start") engine = await createEngine(request);
    reply({ kind: "done", output: request.kind === "task" ? await perform(request) : null });
  } catch (error) {
    console.error(error);
    reply({ kind: "failed", message: messageOf(error) });
  }
};
