import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../../error-message.ts";
import { Icon } from "../controls/icon.tsx";
import { dialog, notify } from "../state/notices.ts";

const carriesFiles = ({ dataTransfer }: DragEvent) => dataTransfer?.types.includes("Files") ?? false;

const reportFailure = (error: unknown) =>
  notify("import", { tone: "error", text: `That could not be opened. ${messageOf(error)}` });

/** Makes the whole page take dropped files and folders, and text pasted outside any field. */
export function DropZone() {
  const [hovering, setHovering] = useState(false);

  useEffect(() => {
    const removed = new AbortController();
    // Capturing, so that an editor under the pointer does not take the file.
    const options = { signal: removed.signal, capture: true };
    const onDrag = (event: DragEvent) => {
      if (!carriesFiles(event)) return;
      event.preventDefault();
      event.stopPropagation();
      setHovering(event.type === "dragleave" ? event.relatedTarget !== null : event.type !== "drop");
      if (event.type === "drop" && event.dataTransfer) takeDrop(event.dataTransfer).catch(reportFailure);
    };
    // A drop is lost where the element under the pointer has just changed and its dragenter was not accepted.
    for (const name of ["dragenter", "dragover", "dragleave", "drop"] as const) addEventListener(name, onDrag, options);
    // On Linux a middle click pastes too, even one that was meant to open a link.
    let byKeyboard = true;
    for (const name of ["keydown", "pointerdown"])
      addEventListener(
        name,
        ({ type }) => {
          byKeyboard = type === "keydown";
        },
        options,
      );
    addEventListener("paste", (event) => byKeyboard && takePaste(event).catch(reportFailure), options);
    return () => removed.abort();
  }, []);

  return (
    <div class="wgd-drop" hidden={!hovering}>
      <strong>Drop a file, or your app's folder</strong>
      <span>
        <Icon name="lock" /> Everything stays in this browser.
      </span>
    </div>
  );
}

async function takeDrop(transfer: DataTransfer): Promise<void> {
  // A transfer is emptied as soon as its event has been handled.
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  const files = [...transfer.files];
  const folder = entries.find(({ isDirectory }) => isDirectory);
  dialog.value = null;
  if (!folder) return (await import("./bring-text.ts")).bringText(files);
  const [{ openApp }, { listDropped }] = await Promise.all([import("./open-app.ts"), import("./folder.ts")]);
  return openApp(entries.length === 1 ? folder.name : "Your app", listDropped(entries));
}

async function takePaste({ target, clipboardData }: ClipboardEvent): Promise<void> {
  const text = clipboardData?.getData("text/plain");
  if (!text?.trim() || dialog.value || (target instanceof Element && target.closest("input, textarea, .wgd-editor")))
    return;
  await (await import("./bring-text.ts")).bringText(text);
}
