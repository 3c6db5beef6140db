import { OperationBar } from "../operations/operation-bar.tsx";
import { displacedRun, editOverOwnRun, restoreOwnRun } from "../state/displaced-run.ts";
import { edit, live, work } from "../state/workspace.ts";
import { RunButton } from "../workbench/run-status.tsx";
import { PageEditor } from "./page-editor.tsx";

export const rerun = () => live.request(work.value);

export function RunPane() {
  const sound = live.lastSound.value;
  const typed = work.value.scenario.run;
  const ruby = typed.trim() === "" ? (sound?.suggested.run ?? "") : typed;
  const write = (run: string, replacesOwnCode: boolean) => (replacesOwnCode ? editOverOwnRun : edit)({ run });
  return (
    <div class="wgd-run">
      <div class="wgd-bar">
        <h2 class="wgd-label">Run</h2>
        {displacedRun.value === null ? (
          <span class="wgd-bar-hint">Always from the starting rows</span>
        ) : (
          <button type="button" class="wgd-button small" onClick={restoreOwnRun}>
            Put my code back
          </button>
        )}
        <RunButton live={live} onRun={rerun} />
      </div>
      {sound && <OperationBar run={sound} ruby={ruby} onWrite={write} />}
      <PageEditor section="run" />
    </div>
  );
}
