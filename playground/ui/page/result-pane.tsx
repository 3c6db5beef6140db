import { useEffect, useMemo } from "preact/hooks";
import { explain } from "../../explain/index.ts";
import { EMPTY_SCENARIO, type Scenario, SECTIONS } from "../../scenario/scenario.ts";
import { CheckButton } from "../check/check-button.tsx";
import { check } from "../check/check-state.ts";
import { announce } from "../controls/announce.ts";
import { engine } from "../engine-client.ts";
import { lazy } from "../result/lazy.tsx";
import type { WhatIfProps } from "../result/props.ts";
import { ResultView } from "../result/result-view.tsx";
import { showDialog } from "../state/notices.ts";
import { goTo, pointAt } from "../state/pointing.ts";
import { chooseVersion, editWithUndo, live, opening, startDraft, work } from "../state/workspace.ts";
import { FailureNotice, Waiting } from "../workbench/run-status.tsx";
import { VersionSelect } from "../workbench/version-select.tsx";
import type { Run } from "../worker/tasks.ts";
import { rerun } from "./run-pane.tsx";

const CheckPanel = lazy("the check", async () => (await import("../check/check-panel.tsx")).CheckPanel);

/** A what-if table is as many runs as it has rows. */
const WHAT_IF_SECONDS = 45;

export function ResultPane() {
  const { rails } = work.value;
  const status = live.status.value;
  return (
    <section id="result" class="wgd-result-pane" aria-labelledby="result-title" tabIndex={-1}>
      <div class="wgd-bar">
        <h2 id="result-title" class="wgd-label">
          Result
        </h2>
        <VersionSelect rails={rails} onChange={chooseVersion} />
        <CheckButton label="Check on real Rails" />
      </div>
      {check.value && <CheckPanel check={check.value} />}
      <div class="wgd-outcome" data-status={status} aria-busy={status !== "settled"}>
        <Outcome />
      </div>
    </section>
  );
}

function Outcome() {
  const [run, failure] = [live.latest.value, live.failure.value];
  if (failure) return <FailureNotice failure={failure} onRun={rerun} />;
  if (!run) return <Waiting live={live} />;
  const { models, run: ruby, schema } = run.scenario;
  return `${models}${ruby}${schema}`.trim() === "" ? <Invitation /> : <RunResult key={opening.value} run={run} />;
}

function RunResult({ run }: { run: Run }) {
  const { scenario, rails, result } = run;
  const whatIf = useMemo(
    (): WhatIfProps => ({
      rails,
      request(question) {
        const { signal } = live;
        return engine
          .call("whatIf", { scenario, question }, { signal, background: true, seconds: WHAT_IF_SECONDS })
          .catch(
            // The next result asks again, so there is nothing to report meanwhile.
            (error) => (signal.aborted ? new Promise<never>(() => {}) : Promise.reject(error)),
          );
      },
      onApply: (next) => editWithUndo(changesBetween(scenario, next), "Applied to your code."),
      onRails: chooseVersion,
    }),
    [scenario, rails],
  );
  // The view's own live region speaks of changes alone, and so not of the result that it first holds.
  useEffect(() => announce(explain(result).headline.text), []);
  return (
    <ResultView result={result} whatIf={whatIf} onHighlight={pointAt} onReveal={goTo}>
      {result.error?.class === "Unsupported" && !check.value && (
        <p class="wgd-offer">
          <CheckButton primary label="Run it on real Rails" /> It runs any Ruby, here in your browser.
        </p>
      )}
      {setupMayBeStale(run) && (
        <p class="wgd-offer">
          <button type="button" class="wgd-button" onClick={keepOnlyModels}>
            Keep only the models
          </button>
          Starts a new draft, with the schema, data and run inferred from them.
        </p>
      )}
    </ResultView>
  );
}

/** Only what differs, so that suggested sections stay suggestions. */
function changesBetween(from: Scenario, to: Scenario): Partial<Scenario> {
  return Object.fromEntries(SECTIONS.filter((each) => from[each] !== to[each]).map((each) => [each, to[each]]));
}

function keepOnlyModels(): void {
  startDraft({ ...work.value, scenario: { ...EMPTY_SCENARIO, models: work.value.scenario.models } });
}

function setupMayBeStale({ scenario, result: { error, models } }: Run): boolean {
  if (!error || error.phase === "schema" || error.phase === "models" || models.length === 0) return false;
  const mismatch = /uninitialized constant|no such table|Could not find table|unknown attribute/.test(error.message);
  return mismatch && `${scenario.schema}${scenario.data}`.trim() !== "" && !work.value.fromApp;
}

function Invitation() {
  return (
    <div class="wgd-invitation">
      <strong>What would a deletion take with it?</strong>
      <p>
        Write a model or two. The schema is inferred, sample rows are made, and the answer appears here as you type.
      </p>
      <p>
        <button type="button" class="wgd-button" onClick={() => showDialog("paste")}>
          Paste what you have
        </button>
        <button type="button" class="wgd-button" onClick={() => showDialog("app")}>
          Open your app
        </button>
      </p>
    </div>
  );
}
