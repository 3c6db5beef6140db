import { useRef, useState } from "preact/hooks";
import { messageOf } from "../../error-message.ts";
import { sortIntoDraft, textOf } from "../bring/bring-text.ts";
import { listChosen } from "../bring/folder.ts";
import { openApp } from "../bring/open-app.ts";
import { Icon } from "../controls/icon.tsx";
import { Modal } from "../controls/modal.tsx";

export function PasteDialog() {
  const field = useRef<HTMLTextAreaElement>(null);
  const [problem, setProblem] = useState<string | null>(null);
  const sort = async (files: File[] = []) => {
    try {
      if (!field.current) return;
      // Shown in the field, so that a line which cannot be read can be mended there.
      if (files.length > 0) field.current.value = (await Promise.all(files.map(textOf))).join("\n");
      await sortIntoDraft(field.current.value);
    } catch (error) {
      setProblem(messageOf(error));
    }
  };

  return (
    <Modal title="Paste what you have" wide>
      <p>
        Models, a <code>schema.rb</code>, migrations, a bug report script, a console session, or a whole issue with its
        code fences. It is sorted into schema, models, data and run, as a new draft.
      </p>
      <textarea
        ref={field}
        class="wgd-text"
        aria-label="Code to sort"
        autofocus
        spellcheck={false}
        autocapitalize="off"
      />
      {problem && (
        <p class="wgd-notice error" role="alert">
          {problem}
        </p>
      )}
      <footer>
        <StaysHere />
        <FileButton label="Choose a file…" onChoose={(files) => sort([...files])} />
        <button type="button" class="wgd-button primary" onClick={() => sort()}>
          Sort and run
        </button>
      </footer>
    </Modal>
  );
}

export function AppDialog() {
  const open = (files: FileList) =>
    openApp(files[0]?.webkitRelativePath.split("/")[0] ?? "Your app", listChosen(files));
  return (
    <Modal title="Open your app">
      <p>
        Pick any of its models and see what destroying one would take, leave and trip over. The app is never booted.
      </p>
      <div class="wgd-folder">
        <FileButton folder label="Choose its folder…" onChoose={open} />
        <span>or drop it anywhere on this page</span>
      </div>
      <p>
        Only <code>db/schema.rb</code> and <code>app/models/**</code> are read. Your browser may ask whether to “upload”
        the folder: that only lets this page see it. There is no server to send it to.
      </p>
      <footer>
        <StaysHere />
      </footer>
    </Modal>
  );
}

function StaysHere() {
  return (
    <span class="wgd-aside">
      <Icon name="lock" /> Everything stays in this browser.
    </span>
  );
}

function FileButton({ label, folder, onChoose }: { label: string; folder?: boolean; onChoose(files: FileList): void }) {
  const input = useRef<HTMLInputElement>(null);
  const choose = () => input.current?.click();
  return (
    <>
      <button type="button" class={folder ? "wgd-button primary" : "wgd-button"} autofocus={folder} onClick={choose}>
        {label}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        multiple
        {...(folder && { webkitdirectory: true })}
        onChange={({ currentTarget }) => {
          if (currentTarget.files) onChoose(currentTarget.files);
          // Lets the same file be chosen again once it has been mended.
          currentTarget.value = "";
        }}
      />
    </>
  );
}
