import type { RefObject } from "preact";
import { useState } from "preact/hooks";
import { copy } from "../controls/clipboard.ts";

export const CLIPBOARD_REFUSED = "The browser refused the clipboard. The text is selected: copy it yourself.";

interface Props {
  label: string;
  field: RefObject<HTMLTextAreaElement>;
  /** What to say before the first press. */
  initially?: string;
}

/** Copies a field's text, or selects it where the clipboard is refused. */
export function CopyButton({ label, field, initially = "" }: Props) {
  const [outcome, setOutcome] = useState(initially);
  const copyField = async () => {
    const copied = await copy(field.current?.value ?? "");
    if (!copied) field.current?.select();
    setOutcome(copied ? "Copied." : CLIPBOARD_REFUSED);
  };
  return (
    <>
      <span class="wgd-aside" role="status">
        {outcome}
      </span>
      <button type="button" class="wgd-button primary" onClick={copyField}>
        {label}
      </button>
    </>
  );
}
