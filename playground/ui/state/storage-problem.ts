import { signal } from "@preact/signals";
import type { StorageProblem } from "./draft-store.ts";
import { dismiss, notify, showDialog } from "./notices.ts";

/** Why the last save failed, if it did. */
export const storageProblem = signal<StorageProblem | null>(null);

const CAUSES: Record<StorageProblem, string> = {
  full: "This browser's storage is full",
  blocked: "This browser blocks storage",
};

export function reportStorage(problem: StorageProblem | null): void {
  storageProblem.value = problem;
  if (problem) {
    const exporting = { label: "Export it", perform: () => showDialog("export-file") };
    const clearing = { label: "Delete old drafts", perform: () => showDialog("drafts") };
    notify("storage", {
      tone: "warning",
      text: `${CAUSES[problem]}, so your draft is not being saved and will go when you close the tab.`,
      actions: problem === "full" ? [clearing, exporting] : [exporting],
    });
  } else dismiss("storage");
}
