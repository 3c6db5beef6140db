import { effect, signal } from "@preact/signals";
import { messageOf } from "../../error-message.ts";
import type { Progress } from "../../real-rails/browser.ts";
import type { Outcome, Result } from "../../scenario/result.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import { engine } from "../engine-client.ts";
import { opening, work } from "../state/workspace.ts";

export type Check = { scenario: Scenario } & (
  | { stage: "working"; progress: Progress | null }
  | { stage: "failed"; message: string }
  /** `instant` is the instant engine's result for 8.0, whichever version is chosen. */
  | { stage: "done"; instant: Result; real: Outcome }
);

export const check = signal<Check | null>(null);

let underWay: AbortController | undefined;

effect(() => {
  void opening.value;
  closeCheck();
});

export function closeCheck(): void {
  underWay?.abort();
  check.value = null;
}

export async function startCheck(): Promise<void> {
  underWay?.abort();
  underWay = new AbortController();
  const { signal } = underWay;
  const { scenario } = work.value;
  const report = (next: Check) => {
    if (!signal.aborted) check.value = next;
  };
  report({ scenario, stage: "working", progress: null });
  try {
    const [{ checkOnRealRails }, prepared] = await Promise.all([
      import("../../real-rails/browser.ts"),
      engine.call("prepareCheck", { scenario, rails: "8.0" }, { signal }),
    ]);
    const onProgress = (progress: Progress) => report({ scenario, stage: "working", progress });
    const real = await checkOnRealRails(prepared.scenario, { onProgress, signal });
    report({ scenario, stage: "done", instant: prepared.result, real });
  } catch (error) {
    report({ scenario, stage: "failed", message: messageOf(error) });
  }
}
