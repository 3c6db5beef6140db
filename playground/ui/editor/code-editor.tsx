import { useEffect, useRef, useState } from "preact/hooks";
import { prefersPlainEditor, richEditor } from "./editor-choice.ts";
import type { EditorProps } from "./editor-props.ts";
import { PlainEditor } from "./plain-editor.tsx";
import "./editor.css";
import "./marks.css";

/** One section's editor: plain at first, and Monaco from when it arrives, with the same text, cursor and focus. */
export function CodeEditor(props: EditorProps) {
  const frame = useRef<HTMLDivElement>(null);
  const textarea = useRef<HTMLTextAreaElement>(null);
  // Swapping editors in the middle of an input method's composition would drop the unfinished word.
  const [composing, setComposing] = useState(false);
  const Rich = prefersPlainEditor.value || composing ? null : richEditor.value;
  const plain = textarea.current;
  const handover = plain && {
    selection: { start: plain.selectionStart, end: plain.selectionEnd },
    focused: document.activeElement === plain,
  };

  useEffect(() => {
    frame.current?.addEventListener("compositionstart", ({ target }) => setComposing(target === textarea.current));
    frame.current?.addEventListener("compositionend", () => setComposing(false));
  }, []);

  return (
    <div class={props.fit ? "wgd-editor fit" : "wgd-editor"} data-section={props.section} ref={frame}>
      {Rich ? <Rich {...props} handover={handover} /> : <PlainEditor {...props} textarea={textarea} />}
    </div>
  );
}
