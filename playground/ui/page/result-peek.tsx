import { useEffect, useState } from "preact/hooks";
import { explain } from "../../explain/index.ts";
import { Icon } from "../controls/icon.tsx";
import { Sentence } from "../result/text.tsx";
import { live } from "../state/workspace.ts";
import { RunButton } from "../workbench/run-status.tsx";
import { rerun } from "./run-pane.tsx";

export function goToResult(): void {
  const result = document.getElementById("result");
  result?.focus({ preventScroll: true });
  result?.scrollIntoView({ block: "start" });
}

/** Where the panes are stacked, keeps the answer in sight while the result is below the screen. */
export function ResultPeek() {
  const [resultInView, setResultInView] = useState(true);
  useEffect(() => {
    const result = document.getElementById("result");
    const observer = new IntersectionObserver((entries) => setResultInView(entries.at(-1)?.isIntersecting ?? true), {
      rootMargin: "0px 0px -150px 0px",
    });
    if (result) observer.observe(result);
    return () => observer.disconnect();
  }, []);

  const [run, failure, slow] = [live.latest.value, live.failure.value, live.status.value === "slow"];
  if (resultInView) return null;
  const headline = run && !failure && !slow ? explain(run.result).headline : null;
  return (
    <aside class={failure || headline?.alarming ? "wgd-peek alarming" : "wgd-peek"} aria-label="The result in brief">
      <button type="button" class="wgd-peek-answer" onClick={goToResult}>
        <span>
          <Sentence text={slow ? "Running…" : (failure?.message ?? headline?.text ?? "Starting the engine…")} />
        </span>
        <span class="wgd-visually-hidden">Go to the result</span>
        {!slow && <Icon name="down" />}
      </button>
      {slow && <RunButton live={live} onRun={rerun} />}
    </aside>
  );
}
