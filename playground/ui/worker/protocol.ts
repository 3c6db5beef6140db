import type { TASKS } from "./tasks.ts";

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[1];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export interface WasmFiles {
  sqlWasm: ArrayBuffer;
  prismWasm: ArrayBuffer;
}

export interface TaskRequest<Name extends TaskName = TaskName> {
  kind: "task";
  name: Name;
  input: TaskInput<Name>;
}

/** One request is outstanding at a time, so replies need no ids. */
export type Request = ({ kind: "start" } & WasmFiles) | TaskRequest;

export type Reply = { kind: "done"; output: unknown } | { kind: "failed"; message: string };

/** Why a task gave no answer. A mistake in the reader's code is not one of these: it is part of a result. */
export class EngineFailure extends Error {
  readonly reason: "unloaded" | "crashed" | "stopped" | "timeout";

  constructor(reason: EngineFailure["reason"], message: string) {
    super(message);
    this.reason = reason;
  }
}
