import type { ComponentChildren } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";
import { showDialog } from "../state/notices.ts";
import { Icon } from "./icon.tsx";

export function Modal({ title, wide, children }: { title: string; wide?: boolean; children: ComponentChildren }) {
  const element = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useLayoutEffect(() => {
    const dialog = element.current;
    const removed = new AbortController();
    dialog?.addEventListener("close", () => showDialog(null), removed);
    dialog?.showModal();
    return () => {
      removed.abort();
      // Closing, unlike removal, gives the keyboard back to where it was.
      dialog?.close();
    };
  }, []);

  return (
    <dialog class={wide ? "wgd-modal wide" : "wgd-modal"} ref={element} aria-labelledby={titleId}>
      <header>
        <h2 id={titleId}>{title}</h2>
        <button type="button" class="wgd-button quiet" aria-label="Close" onClick={() => showDialog(null)}>
          <Icon name="close" />
        </button>
      </header>
      {children}
    </dialog>
  );
}
