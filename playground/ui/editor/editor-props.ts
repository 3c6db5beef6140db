import type { ModelInfo, SourceRange } from "../../scenario/result.ts";
import type { Section } from "../../scenario/scenario.ts";

export interface Marker {
  at: SourceRange;
  severity: "error" | "warning" | "note" | "hint";
  message: string;
  /** The path of a guide that says more. */
  guide?: string;
}

/** Offsets in UTF-16 units. */
export interface Selection {
  start: number;
  end: number;
}

/** Each new object asks once for the keyboard, with the cursor at `at` where that is given. */
export interface FocusRequest {
  at?: SourceRange;
}

export interface EditorProps {
  section: Section;
  /** The accessible name. */
  label: string;
  value: string;
  placeholder?: string;
  markers: readonly Marker[];
  /** The code responsible for what is chosen in the result. */
  highlight?: SourceRange | null;
  focus?: FocusRequest | null;
  /** For completion. */
  models: readonly ModelInfo[];
  /** A section's editors of one identity share their undo history and place, so these outlast a change of tab. */
  identity?: number;
  /** As tall as its text, instead of as tall as its parent. */
  fit?: boolean;
  onChange(text: string): void;
  /** Called with the pasted text, after the `onChange` that it caused. */
  onPaste?(text: string): void;
  onBlur?(): void;
}
