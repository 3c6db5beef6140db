/** Which code the page is pointing the reader to. */
import { batch, effect, signal } from "@preact/signals";
import type { SourceRange } from "../../scenario/result.ts";
import { SECTIONS, type Section } from "../../scenario/scenario.ts";
import type { FocusRequest } from "../editor/editor-props.ts";
import { opening } from "./workspace.ts";

/** `run` has an editor of its own below the tabs, and `params` is shown as the form. */
export type Tab = Exclude<Section, "run"> | "app";

export const tab = signal<Tab>("models");
export const highlight = signal<SourceRange | null>(null);
export const focusRequest = signal<(FocusRequest & { section: Section }) | null>(null);

effect(() => {
  void opening.value;
  highlight.value = focusRequest.value = null;
});

export function showTab(next: Tab): void {
  batch(() => {
    // An editor serves a standing request as it mounts, which would take the keyboard from the tabs.
    focusRequest.value = null;
    tab.value = next;
  });
}

/** Marks code, and leaves the keyboard where it is. */
export function pointAt(at: SourceRange | null): void {
  batch(() => {
    highlight.value = at;
    focusRequest.value = null;
    if (at) showTabOf(at);
  });
}

/** Takes the reader to code, to edit it. */
export function goTo(at: SourceRange): void {
  batch(() => {
    const section = showTabOf(at);
    if (section) focusRequest.value = { section, at };
  });
}

function showTabOf(at: SourceRange): Section | undefined {
  const section = SECTIONS.find((each) => each === at.section);
  if (section && section !== "run") tab.value = section;
  return section;
}
