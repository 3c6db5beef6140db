import "./fate-label.css";
import { FATE_STYLES, type Fate } from "../../explain/explanation.ts";

/** Strokes in a 12 by 12 box. */
export const FATE_MARKS: Readonly<Record<Fate, string>> = {
  destroyed: "M2.5 2.5l7 7m0-7l-7 7",
  deleted: "M2 6h8",
  cascaded: "M3 2.5l3 3 3-3M3 6.5l3 3 3-3",
  orphaned: "M6 1.2l5 9.3H1zM6 5v2m0 1.7v.1",
  waiting: "M6 1.5a4.5 4.5 0 100 9 4.5 4.5 0 000-9M6 3.8V6l1.6 1",
  nullified: "M6 2.2a3.8 3.8 0 100 7.6 3.8 3.8 0 000-7.6M10.5 1.5l-9 9",
  changed: "M1.5 7C3 3.5 4.8 4.5 6 6s3 2.5 4.5-1",
  inserted: "M2 6h8M6 2v8",
  restored: "M4 2L1.5 4.5 4 7M1.5 4.5h6a2.75 2.75 0 010 5.5H5",
  discarded: "M4 2L1.5 4.5 4 7M1.5 4.5h6a2.75 2.75 0 010 5.5H5",
  kept: "M2.5 6.5L5 9l4.5-6",
};

export function Mark({ path }: { path: string }) {
  return (
    <svg class="wgd-mark" viewBox="0 0 12 12" aria-hidden="true">
      <path d={path} />
    </svg>
  );
}

/** A fate by mark, word and colour. `text` replaces the word. */
export function FateLabel({ fate, text }: { fate: Fate; text?: string }) {
  const { word, meaning, tone } = FATE_STYLES[fate];
  return (
    <span class="wgd-fate" data-tone={tone} title={meaning}>
      <Mark path={FATE_MARKS[fate]} />
      {text ?? word}
    </span>
  );
}
