import { batch, signal } from "@preact/signals";
import type { SharedScenario } from "../../scenario/link.ts";
import { upgradeEditors } from "../editor/editor-choice.ts";
import { engine } from "../engine-client.ts";
import { EngineFailure } from "../worker/protocol.ts";
import type { Run } from "../worker/tasks.ts";

/** A pause in typing. */
export const TYPING_MILLISECONDS = 250;

/** A quicker run ends before the reader could want to stop it, and a button that flickers is worse than none. */
const SLOW_MILLISECONDS = 400;

/** Keeps a result in step with a scenario that changes. */
export class LiveRun {
  readonly latest = signal<Run | null>(null);
  /** The latest run that got through its set-up, so that a half-typed line does not empty the menus. */
  readonly lastSound = signal<Run | null>(null);
  readonly failure = signal<EngineFailure | null>(null);
  /** `slow` is when Stop is offered. */
  readonly status = signal<"settled" | "pending" | "slow">("pending");
  #superseded = new AbortController();
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** Aborts when the scenario changes: for work that is of use only to the latest run. */
  get signal(): AbortSignal {
    return this.#superseded.signal;
  }

  request({ scenario, rails }: SharedScenario, delay = 0): void {
    this.cancel();
    this.status.value = "pending";
    this.#timer = setTimeout(() => this.#run({ scenario, rails }, this.signal), delay);
  }

  /** Forgets the results, which belong to another scenario altogether. */
  clear(): void {
    this.latest.value = this.lastSound.value = this.failure.value = null;
  }

  stop(): void {
    this.cancel();
    this.#settle(new EngineFailure("stopped", "You stopped this run."));
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#superseded.abort();
    this.#superseded = new AbortController();
  }

  async #run(input: SharedScenario, signal: AbortSignal): Promise<void> {
    await engine.start();
    if (signal.aborted) return;
    this.#timer = setTimeout(() => {
      this.status.value = "slow";
    }, SLOW_MILLISECONDS);
    try {
      this.#settle(await engine.call("run", input, { signal }));
    } catch (error) {
      if (error instanceof EngineFailure) this.#settle(error);
      else if (!signal.aborted) throw error;
    }
  }

  #settle(outcome: Run | EngineFailure): void {
    clearTimeout(this.#timer);
    batch(() => {
      this.status.value = "settled";
      this.failure.value = outcome instanceof EngineFailure ? outcome : null;
      if (outcome instanceof EngineFailure) return;
      this.latest.value = outcome;
      if ((outcome.result.error?.phase ?? "run") === "run") this.lastSound.value = outcome;
    });
    if (!(outcome instanceof EngineFailure)) afterPaint(upgradeEditors);
  }
}

export function afterPaint(action: () => void): void {
  requestAnimationFrame(() => setTimeout(action, 150));
}
