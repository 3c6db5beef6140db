import type { Outcome, Phase } from "../scenario/result.ts";

export const REAL_RAILS_RELEASE = "8.0.2";

/** What a worker says after it has been sent a scenario. */
export type WorkerMessage =
  | { kind: "downloading"; loaded: number }
  | { kind: "starting" }
  /** The scenario has begun, or is still getting on. */
  | { kind: "running"; phase: Phase }
  | { kind: "finished"; outcome: Outcome }
  /** The scenario took the VM down with it. */
  | { kind: "crashed"; class: string; message: string }
  /** Rails could not be loaded or started: no fault of the scenario's. */
  | { kind: "failed"; message: string };
