import { type Draft, type HistoryEntry, parseHistoryEntry } from "./draft-format.ts";
import type { StorageProblem } from "./draft-store.ts";

type Entry = Omit<HistoryEntry, "format">;

export const currentEntry = (): Entry | null => parseHistoryEntry(history.state);

/** A history entry survives a reload, so it stands in for storage that does not work. */
export function entryFor({ id, work, savedAt }: Draft, problem: StorageProblem | null): Entry {
  return problem ? { draft: id, work, savedAt } : { draft: id };
}

export function record(how: "pushState" | "replaceState", entry: Entry, fragment = ""): void {
  try {
    history[how]({ ...entry, format: 1 }, "", location.pathname + location.search + (fragment && `#${fragment}`));
  } catch (error) {
    // Safari refuses more than a hundred changes in a short time, which must not stop the editing.
    console.warn(error);
  }
}
