import type { ComponentChildren } from "preact";
import { useMemo } from "preact/hooks";
import type { Progress } from "../../real-rails/browser.ts";
import { REAL_RAILS_RELEASE } from "../../real-rails/messages.ts";
import { difference } from "../../scenario/agreement.ts";
import type { Outcome, Result } from "../../scenario/result.ts";
import { Icon } from "../controls/icon.tsx";
import { work } from "../state/workspace.ts";
import { megabytes } from "./check-button.tsx";
import { type Check, closeCheck, startCheck } from "./check-state.ts";
import { OutcomeView } from "./outcome-view.tsx";
import "./check.css";

const RAILS = `Rails ${REAL_RAILS_RELEASE}`;

interface Wording {
  tone: "" | "success" | "warning" | "error";
  title: string;
  body?: ComponentChildren;
  /** The instant engine has no answer, so this one takes its place. */
  alone?: boolean;
}

export function CheckPanel({ check }: { check: Check }) {
  const stale = check.stage === "done" && check.scenario !== work.value.scenario;
  const { rails } = work.value;
  const wording = useMemo(() => wordingOf(check), [check]);
  const { tone, title, body, alone }: Wording = stale
    ? { tone: "", title: "The code has changed since the check on real Rails." }
    : wording;

  return (
    <section class={`wgd-notice wgd-real ${tone} ${alone ? "alone" : ""}`} aria-label="Check on real Rails">
      <header>
        {tone === "success" && <Icon name="tick" />}
        <strong role="status">{title}</strong>
        {(stale || check.stage === "failed") && (
          <button type="button" class="wgd-button small" onClick={startCheck}>
            {stale ? "Check again" : "Try again"}
          </button>
        )}
        <button
          type="button"
          class={check.stage === "working" ? "wgd-button small" : "wgd-button quiet small"}
          onClick={closeCheck}
        >
          {check.stage === "working" ? "Cancel" : "Close"}
        </button>
      </header>
      {check.stage === "done" && !stale && rails !== "8.0" && (
        <p>This is about the result for 8.0, the only real Rails here, and not about the version that you chose.</p>
      )}
      {body}
    </section>
  );
}

function wordingOf(check: Check): Wording {
  if (check.stage === "working") return progressWording(check.progress);
  if (check.stage === "done") return verdict(check.instant, check.real);
  return { tone: "error", title: "Real Rails could not be run.", body: <p>{check.message}</p> };
}

function progressWording(progress: Progress | null): Wording {
  if (progress?.stage !== "downloading") {
    const title = progress?.stage === "running" ? `Running on ${RAILS}…` : `Starting ${RAILS}…`;
    return { tone: "", title, body: <progress aria-label="Progress" /> };
  }
  const loaded = Math.min(progress.loaded, progress.total);
  return {
    tone: "",
    title: `Downloading ${RAILS}…`,
    body: (
      <p class="wgd-real-download">
        <progress aria-label="Download" value={loaded} max={progress.total} />
        {megabytes(loaded)} of {megabytes(progress.total)} MB
      </p>
    ),
  };
}

function verdict(instant: Result, real: Outcome): Wording {
  if (real.error?.class === "LimitExceeded") {
    return {
      tone: "warning",
      title: `${RAILS} was stopped, so there is nothing to compare.`,
      body: <p>{real.error.message}</p>,
    };
  }
  const unanswered = ["Unsupported", "LimitExceeded"].includes(instant.error?.class ?? "");
  if (unanswered || instant.partial) {
    const title = `This is what real ${RAILS} does. The instant engine could not run all of it.`;
    return { tone: "", title, body: <OutcomeView outcome={real} />, alone: unanswered };
  }
  const found = difference(real, instant);
  if (found === null) {
    const same = real.error ? "The same SQL, rows and error." : "The same SQL and the same rows.";
    return { tone: "success", title: `Real ${RAILS} agrees. ${same}` };
  }
  return {
    tone: "warning",
    title: `Real ${RAILS} differs from the instant engine. Trust real Rails.`,
    body: (
      <>
        <p>The first difference, where “expected” is real Rails:</p>
        <p class="wgd-real-difference">{found}</p>
        <OutcomeView outcome={real} />
      </>
    ),
  };
}
