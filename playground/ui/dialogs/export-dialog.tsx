import { useRef } from "preact/hooks";
import { explain } from "../../explain/index.ts";
import { toMarkdown } from "../../scenario/export/markdown.ts";
import { formatScenario } from "../../scenario/file.ts";
import type { SharedScenario } from "../../scenario/link.ts";
import { Modal } from "../controls/modal.tsx";
import { useAnswer } from "../controls/use-answer.ts";
import { engine } from "../engine-client.ts";
import { linkTo, withSuggestions } from "../page/share.ts";
import { work } from "../state/workspace.ts";
import { CopyButton } from "./copy-button.tsx";
import { AppCodeWarning, shareable } from "./sharing.tsx";

interface Format {
  title: string;
  about: string;
  fileName: string;
  write(shared: SharedScenario, signal: AbortSignal): Promise<string>;
}

const FORMATS = {
  "export-file": {
    title: "Scenario file",
    about: "Drop it on this page to open it again, or give it to the command line.",
    fileName: "scenario.rb",
    // It needs no engine, so that it is a way out when the engine or storage fails.
    write: async ({ scenario }) => formatScenario(scenario),
  },
  "export-markdown": {
    title: "Markdown",
    about: "The code, the SQL and the rows, with a link back here. For an issue or an answer.",
    fileName: "scenario.md",
    async write(shared, signal) {
      const run = await engine.call("run", shared, { signal });
      return toMarkdown({ ...run, summary: explain(run.result).headline.text, link: linkTo(shared) });
    },
  },
  "export-report": {
    title: "Bug report script",
    about: "Rails' single-file template, with assertions on the rows. Run it with ruby.",
    fileName: "bug_report.rb",
    async write(shared, signal) {
      const run = await engine.call("run", shared, { signal });
      return engine.call("bugReport", { ...run, link: linkTo(shared) }, { signal });
    },
  },
} satisfies Record<string, Format>;

export function ExportDialog({ format }: { format: keyof typeof FORMATS }) {
  const { title, about, fileName, write }: Format = FORMATS[format];
  const field = useRef<HTMLTextAreaElement>(null);
  const { value, problem } = useAnswer(
    async (signal) => {
      const whole = withSuggestions(work.value);
      // A file is the reader's own copy, so nothing is cut from it.
      const shared = format === "export-file" ? { ...whole, appModels: null } : await shareable(whole, signal);
      return { text: await write(shared, signal), appModels: shared.appModels };
    },
    [work.value],
  );

  return (
    <Modal title={title} wide>
      <p>{about}</p>
      <AppCodeWarning models={value?.appModels} into="this text" />
      {problem ? (
        <p class="wgd-notice error" role="alert">
          It could not be exported. {problem}
        </p>
      ) : (
        <textarea
          ref={field}
          class="wgd-text"
          aria-label="Exported text"
          readOnly
          placeholder="Writing…"
          value={value?.text ?? ""}
        />
      )}
      <footer>
        {value && <CopyButton label="Copy" field={field} />}
        {value && (
          <button type="button" class="wgd-button" onClick={() => download(fileName, value.text)}>
            Download {fileName}
          </button>
        )}
      </footer>
    </Modal>
  );
}

function download(fileName: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
