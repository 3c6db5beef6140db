import { useState } from "preact/hooks";
import { Modal } from "../controls/modal.tsx";
import type { Draft } from "../state/draft-format.ts";
import { deleteDraft, draftId, drafts, openDraft } from "../state/workspace.ts";

const WHEN = new Intl.DateTimeFormat("en", { dateStyle: "medium", timeStyle: "short" });

export function DraftsDialog() {
  const [listed] = useState(() => drafts.list());
  const [deleted, setDeleted] = useState<readonly Draft[]>([]);
  const toggle = (draft: Draft) => {
    if (deleted.includes(draft)) drafts.write(draft);
    else deleteDraft(draft.id);
    setDeleted(listed.filter((each) => deleted.includes(each) !== (each === draft)));
  };

  return (
    <Modal title="Your drafts">
      <p>
        {listed.length === 0 && "None yet. "}
        Whatever you edit is kept in this browser. Editing an example or a link starts a new draft, and leaves the
        others alone.
      </p>
      <ul class="wgd-drafts">
        {listed.map((draft) => {
          const [title, gone] = [titleOf(draft), deleted.includes(draft)];
          return (
            <li key={draft.id}>
              <button
                type="button"
                class="wgd-draft"
                disabled={gone}
                aria-current={draft.id === draftId.value}
                onClick={() => openDraft(draft)}
              >
                <strong>{title}</strong>
                <code>{draft.work.scenario.run.trim().split("\n").at(-1)?.slice(0, 120)}</code>
                <small>
                  {WHEN.format(draft.savedAt)}
                  {draft.id === draftId.value && " · open now"}
                </small>
              </button>
              <button type="button" class="wgd-button quiet small" onClick={() => toggle(draft)}>
                {gone ? "Restore" : "Delete"}
                <span class="wgd-visually-hidden"> {title}</span>
              </button>
            </li>
          );
        })}
      </ul>
    </Modal>
  );
}

function titleOf({ work }: Draft): string {
  const names = [...new Set(work.scenario.models.match(/(?<=^\s*class )[\w:]+/gm))];
  if (names.length === 0) return "No models yet";
  return names.slice(0, 4).join(", ") + (names.length > 4 ? ` and ${names.length - 4} more` : "");
}
