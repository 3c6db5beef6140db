import { DropZone } from "../bring/drop-zone.tsx";
import { Icon } from "../controls/icon.tsx";
import { Splitter } from "../controls/splitter.tsx";
import { lazy } from "../result/lazy.tsx";
import { Sentence } from "../result/text.tsx";
import { commentLines } from "../state/examples.ts";
import { dialog } from "../state/notices.ts";
import { editWithUndo, work } from "../state/workspace.ts";
import { stacked } from "./layout.ts";
import { Notices, Toast } from "./notice-views.tsx";
import { ResultPane } from "./result-pane.tsx";
import { goToResult, ResultPeek } from "./result-peek.tsx";
import { RunPane } from "./run-pane.tsx";
import { SetupPane } from "./setup-pane.tsx";

/** A longer first line is the start of a paragraph. */
const LONGEST_TITLE = 64;

const Dialog = lazy("the dialog", async () => (await import("../dialogs/index.tsx")).DialogNamed);

export function Page() {
  return (
    <>
      <button type="button" class="wgd-button wgd-skip" onClick={goToResult}>
        Skip to the result
      </button>
      <Notices />
      <div class="wgd-panes">
        <section class="wgd-code-pane" aria-label="Code">
          <Introduction />
          <div class="wgd-editors">
            <SetupPane />
            {!stacked.value && <Splitter label="Height of the set-up" orientation="horizontal" initial={66} />}
            <RunPane />
          </div>
        </section>
        {!stacked.value && <Splitter label="Width of the code" orientation="vertical" initial={44} />}
        <ResultPane />
      </div>
      {stacked.value && <ResultPeek />}
      <Toast />
      <DropZone />
      {dialog.value && <Dialog name={dialog.value} />}
    </>
  );
}

/** The scenario's comment: an example's title and what to try. */
function Introduction() {
  const lines = commentLines(work.value.scenario.comment);
  const [first] = lines;
  if (!first) return null;
  const title = first.length <= LONGEST_TITLE ? first : "";
  return (
    <div class="wgd-introduction">
      {/* A long one scrolls, so the keyboard must reach it. */}
      <p tabIndex={work.value.scenario.comment.length > 200 ? 0 : undefined}>
        <strong>
          <Sentence text={title} />
        </strong>
        <Sentence text={lines.slice(title ? 1 : 0).join(" ")} />
      </p>
      <button
        type="button"
        class="wgd-button quiet small"
        aria-label="Remove this description"
        onClick={() => editWithUndo({ comment: "" }, "The description was removed.")}
      >
        <Icon name="close" />
      </button>
    </div>
  );
}
