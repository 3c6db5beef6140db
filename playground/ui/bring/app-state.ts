import { signal } from "@preact/signals";
import type { Finding } from "../../explain/findings/finding.ts";
import type { OpenApp } from "../worker/tasks.ts";

export type AppState =
  | { stage: "loading"; name: string }
  | { stage: "failed"; name: string; message: string }
  | {
      stage: "open";
      name: string;
      open: OpenApp;
      /** Messages about files that could not be read. */
      unread: string[];
      /** Null while they are being looked for; a message where that failed. */
      findings: Finding[] | string | null;
    };

/** The app that the reader has opened. It is never stored: a reload closes it. */
export const appState = signal<AppState | null>(null);
