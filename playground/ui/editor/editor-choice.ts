import { signal } from "@preact/signals";
import type { MonacoEditor } from "./monaco/monaco-editor.tsx";

const PREFERENCE_KEY = "what-gets-deleted:editor";

/** Monaco has no touch selection and fights on-screen keyboards. */
export const suitsMonaco = !matchMedia("(max-width: 40rem), (pointer: coarse) and (hover: none)").matches;

/** The component, once it has been fetched. */
export const richEditor = signal<typeof MonacoEditor | null>(null);

export const prefersPlainEditor = signal(readPreference());

let requested = false;

/** Fetches Monaco where it is wanted. Call it once a result is on show, so that it never delays one. */
export function upgradeEditors(): void {
  if (requested || !suitsMonaco || prefersPlainEditor.peek()) return;
  requested = true;
  import("./monaco/monaco-editor.tsx").then(
    (module) => {
      richEditor.value = module.MonacoEditor;
    },
    // The plain editor stays, and does all that is needed.
    (error: unknown) => console.warn("Monaco could not be loaded.", error),
  );
}

export function preferPlainEditor(plain: boolean): void {
  prefersPlainEditor.value = plain;
  upgradeEditors();
  try {
    localStorage.setItem(PREFERENCE_KEY, plain ? "plain" : "monaco");
  } catch {
    // Without storage the choice lasts as long as the page.
  }
}

function readPreference(): boolean {
  try {
    return localStorage.getItem(PREFERENCE_KEY) === "plain";
  } catch {
    return false;
  }
}
