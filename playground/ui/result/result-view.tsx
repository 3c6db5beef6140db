import "./result-view.css";
import { useState } from "preact/hooks";
import { Mark } from "./fate-label.tsx";
import { lazy } from "./lazy.tsx";
import { LogTree } from "./log-tree.tsx";
import type { ResultViewProps } from "./props.ts";
import { RowsPanel } from "./rows-panel.tsx";
import { Stepper } from "./stepper.tsx";
import { Summary } from "./summary.tsx";
import { Tabs } from "./tabs.tsx";
import { useExploration } from "./use-exploration.ts";

const Diagram = lazy("the diagram", async () => (await import("./diagram.tsx")).Diagram);
const WhatIf = lazy("the comparison", async () => (await import("./what-if-panel.tsx")).WhatIfPanel);

const TABS = [
  { id: "rows", label: "Rows" },
  { id: "diagram", label: "Diagram" },
  { id: "what-if", label: "What if" },
] as const;

/** A result in full: the answer, the log as a tree of causes, and the rows. It fills a parent of fixed height. */
export function ResultView(props: ResultViewProps) {
  const { result, whatIf, onReveal, children } = props;
  const exploration = useExploration(props);
  const [tab, setTab] = useState<(typeof TABS)[number]["id"]>("rows");
  const [showsLog, setShowsLog] = useState(true);
  const began = result.error === null || result.error.phase === "run";
  const { step } = exploration;

  function stepTo(to: number | null) {
    exploration.stepTo(to);
    setTab("rows");
  }

  return (
    <div class="wgd-result wgd-result-view" data-tab={tab}>
      <div class="wgd-answer">
        <Summary result={result} showValue live onReveal={onReveal} />
        {children}
      </div>
      {began && (
        <section class="wgd-log-pane" aria-label="SQL">
          <div class="wgd-pane-bar">
            <button type="button" class="wgd-label" aria-expanded={showsLog} onClick={() => setShowsLog(!showsLog)}>
              <Mark path="M4 2l4 4-4 4" />
              SQL
            </button>
            <Stepper log={result.log} step={step} onStep={stepTo} />
          </div>
          {showsLog && result.log.length > 0 && <LogTree result={result} exploration={exploration} />}
          {showsLog && result.log.length === 0 && <p class="wgd-empty">No statement was sent.</p>}
        </section>
      )}
      {began && (
        <section class="wgd-detail-pane" aria-label="Rows, diagram and alternatives">
          <Tabs
            label="Views of the result"
            tabs={TABS.filter(({ id }) => whatIf || id !== "what-if")}
            selected={tab}
            onSelect={setTab}
            aside={
              step !== null &&
              tab === "rows" && (
                <button type="button" class="wgd-button small wgd-to-end" onClick={() => stepTo(null)}>
                  Skip to the end
                </button>
              )
            }
          >
            {tab === "rows" && <RowsPanel result={result} exploration={exploration} onReveal={onReveal} />}
            {tab === "diagram" && <Diagram result={result} onReveal={onReveal} />}
            {tab === "what-if" && whatIf && <WhatIf result={result} {...whatIf} />}
          </Tabs>
        </section>
      )}
    </div>
  );
}
