import { useEffect, useRef } from "preact/hooks";
import { Modal } from "../controls/modal.tsx";
import { useAnswer } from "../controls/use-answer.ts";
import { lengthWarning, linkTo, withSuggestions } from "../page/share.ts";
import { work } from "../state/workspace.ts";
import { CLIPBOARD_REFUSED, CopyButton } from "./copy-button.tsx";
import { AppCodeWarning, shareable } from "./sharing.tsx";

/** For the links that Share does not just copy: an app's, and any that the clipboard refused. */
export function ShareDialog() {
  const field = useRef<HTMLTextAreaElement>(null);
  const { value: shared, problem } = useAnswer(
    (signal) => shareable(withSuggestions(work.value), signal),
    [work.value],
  );
  const link = shared && linkTo(shared);
  useEffect(() => {
    if (!shared?.appModels) field.current?.select();
  }, [shared]);

  return (
    <Modal title="Share a link">
      {problem && <p class="wgd-notice error">No link could be made. {problem}</p>}
      {!problem && !link && <p role="status">Cutting the scenario down to the models involved…</p>}
      {link && (
        <>
          <AppCodeWarning models={shared.appModels} into="this link" />
          <textarea ref={field} class="wgd-text short" aria-label="Link" readOnly value={link} />
          {lengthWarning(link) && <p>{lengthWarning(link)}</p>}
          <footer>
            <CopyButton label="Copy link" field={field} initially={shared.appModels ? "" : CLIPBOARD_REFUSED} />
          </footer>
        </>
      )}
    </Modal>
  );
}
