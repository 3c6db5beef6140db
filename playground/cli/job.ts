import type { Phase } from "../scenario/result.ts";
import type { RailsVersion } from "../scenario/scenario.ts";

export const EXPORT_FORMATS = ["scenario", "markdown", "bug-report"] as const;

/** One file, for the engine's thread. The thread also writes the output, which is cheaper to hand back than a result. */
export interface Job {
  bytes: Uint8Array;
  /** Overrules a version that the file names. */
  rails: RailsVersion | undefined;
  /** `completed` is the scenario with its blank sections filled in, as JSON. */
  output: "text" | "json" | "link" | "completed" | (typeof EXPORT_FORMATS)[number];
}

/** Why a file has no result. It stands where a result's error does. */
export interface Refusal {
  phase: "input" | Phase;
  class: "InputError" | "LimitExceeded" | "InternalError";
  message: string;
}

export type Answer =
  | {
      output: string;
      /** What was set aside or mended while the file was read. */
      notes: string[];
      /** The scenario raised, or one of its assertions failed. */
      failed: boolean;
    }
  | { refusal: Refusal };

export const inputRefusal = (message: string): Answer => ({
  refusal: { phase: "input", class: "InputError", message },
});
