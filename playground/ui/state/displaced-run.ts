import { effect, signal } from "@preact/signals";
import type { Scenario } from "../../scenario/scenario.ts";
import { edit, opening, work } from "./workspace.ts";

/** The reader's own `run`, for as long as the operation bar or the form has written over it. */
export const displacedRun = signal<string | null>(null);

effect(() => {
  void opening.value;
  displacedRun.value = null;
});

export function editOverOwnRun(changes: Partial<Scenario>): void {
  displacedRun.value = work.value.scenario.run;
  edit(changes);
}

export function restoreOwnRun(): void {
  if (displacedRun.value !== null) edit({ run: displacedRun.value });
  displacedRun.value = null;
}
