import { Icon } from "../controls/icon.tsx";
import type { LiveRun } from "../state/live-run.ts";
import type { EngineFailure } from "../worker/protocol.ts";

/** One button that is Run or Stop, so that the keyboard's place is not lost between them. */
export function RunButton({ live, onRun }: { live: LiveRun; onRun(): void }) {
  const slow = live.status.value === "slow";
  return (
    <button
      type="button"
      class={slow ? "wgd-button small wgd-stop" : "wgd-button small"}
      onClick={slow ? () => live.stop() : onRun}
    >
      <Icon name={slow ? "stop" : "play"} />
      {slow ? "Stop" : "Run"}
    </button>
  );
}

const ADVICE: Record<EngineFailure["reason"], string> = {
  unloaded: "Check your connection. You can go on editing meanwhile.",
  crashed: "A new one starts with the next run. Your code is as you left it.",
  stopped: "Your code is as you left it, and the next edit runs it again.",
  timeout: "Look for a loop or a query that never ends. Your code is as you left it.",
};

export function FailureNotice({ failure, onRun }: { failure: EngineFailure; onRun(): void }) {
  return (
    <div class={failure.reason === "stopped" ? "wgd-notice wgd-failure" : "wgd-notice error wgd-failure"} role="alert">
      <strong>{failure.message}</strong>
      <span>{ADVICE[failure.reason]}</span>
      <button type="button" class="wgd-button" onClick={onRun}>
        {failure.reason === "unloaded" ? "Try again" : "Run again"}
      </button>
    </div>
  );
}

/** In place of a result that is not there yet. */
export function Waiting({ live }: { live: LiveRun }) {
  return (
    <p class="wgd-waiting" role="status">
      {live.status.value === "slow" ? "Running…" : "Starting the engine…"}
    </p>
  );
}
