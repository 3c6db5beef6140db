import type { RefObject } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { EditorProps } from "./editor-props.ts";
import { PaintedCode } from "./painted-code.tsx";
import { offsetOf } from "./spans.ts";

/** Longer texts, such as a whole app's models, get a bare textarea. */
const MOST_PAINTED_LINES = 1500;

/** A textarea over its own text in colour: for phones, and until Monaco has arrived. */
export function PlainEditor(props: EditorProps & { textarea: RefObject<HTMLTextAreaElement> }) {
  const { value, markers, highlight, focus, textarea } = props;
  const scroller = useRef<HTMLDivElement>(null);
  const pasted = useRef<string | null>(null);
  const lines = value.split("\n");
  const painted = lines.length <= MOST_PAINTED_LINES;

  useEffect(() => {
    if (!focus || !textarea.current) return;
    const offset = focus.at && offsetOf(textarea.current.value, focus.at);
    if (offset !== undefined) textarea.current.setSelectionRange(offset, offset);
    textarea.current.focus();
  }, [focus, textarea]);

  useEffect(() => {
    const line = highlight && scroller.current?.querySelector<HTMLElement>(".wgd-mark-chosen-line");
    // Not scrollIntoView, which would move the page away from the result that the reader is choosing in.
    if (line) scroller.current?.scrollTo({ top: line.offsetTop - scroller.current.clientHeight / 2 });
  }, [highlight]);

  const decorations = [
    ...markers.map(({ at, severity }) => ({ at, className: `wgd-mark-${severity}` })),
    ...(highlight ? [{ at: highlight, className: "wgd-mark-chosen" }] : []),
  ];

  return (
    <div class={painted ? "wgd-plain" : "wgd-plain bare"} ref={scroller}>
      <div class="wgd-plain-stack">
        {painted && <PaintedCode lines={lines} decorations={decorations} />}
        <textarea
          ref={textarea}
          aria-label={props.label}
          aria-invalid={markers.some(({ severity }) => severity === "error")}
          value={value}
          placeholder={props.placeholder}
          rows={1}
          spellcheck={false}
          autocomplete="off"
          autocorrect="off"
          autocapitalize="off"
          onBeforeInput={keepIndentation}
          onPaste={(event) => {
            pasted.current = event.clipboardData?.getData("text/plain") ?? null;
          }}
          onInput={(event) => {
            props.onChange(event.currentTarget.value);
            if (pasted.current) props.onPaste?.(pasted.current);
            pasted.current = null;
          }}
          onBlur={props.onBlur}
        />
      </div>
    </div>
  );
}

function keepIndentation(event: InputEvent & { currentTarget: HTMLTextAreaElement }) {
  if (event.inputType !== "insertLineBreak") return;
  const before = event.currentTarget.value.slice(0, event.currentTarget.selectionStart);
  const indentation = /^ +/.exec(before.slice(before.lastIndexOf("\n") + 1))?.[0];
  // execCommand is the only edit that a textarea's own undo remembers.
  if (indentation && document.execCommand("insertText", false, `\n${indentation}`)) event.preventDefault();
}
