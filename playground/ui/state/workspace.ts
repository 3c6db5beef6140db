/** What the editors hold, and how it is kept: as drafts in storage, and as entries of the browser's history. */
import { batch, signal } from "@preact/signals";
import { decodeLink, encodeLink } from "../../scenario/link.ts";
import type { RailsVersion, Scenario } from "../../scenario/scenario.ts";
import { type Draft, type HistoryEntry, parseHistoryEntry, type Work } from "./draft-format.ts";
import { DraftStore, draftIdOf, newDraftId, type StorageProblem } from "./draft-store.ts";
import { BLANK_WORK, EXAMPLES, type Example } from "./examples.ts";
import { LiveRun } from "./live-run.ts";
import { dismiss, notify, showDialog, toast } from "./notices.ts";

export const drafts = new DraftStore(() => localStorage);
export const live = new LiveRun();
export const work = signal<Work>(BLANK_WORK);
/** Null for an example or a link that has not been edited. The first edit makes a new draft of it. */
export const draftId = signal<string | null>(null);
export const storageProblem = signal<StorageProblem | null>(null);
/** Counts openings, so that editors start afresh and undo never leads into another scenario. */
export const opening = signal(0);

/** The draft as this tab last read or wrote it. */
let known: { savedAt: number; editedHere: boolean } | null = null;

const STORAGE_PROBLEMS: Record<StorageProblem, string> = {
  full: "This browser's storage is full, so your draft is not being saved and will go when you close the tab.",
  blocked: "This browser blocks storage, so your draft is not being saved and will go when you close the tab.",
};

export function startWorkspace(): void {
  addEventListener("popstate", openFromAddress);
  addEventListener("storage", ({ key }) => draftIdOf(key) === draftId.value && reconcileWithOtherTab());
  // A page that comes back from the browser's back-forward cache has missed those events.
  addEventListener("pageshow", ({ persisted }) => persisted && reconcileWithOtherTab());
  openFromAddress();
}

export function edit(changes: Partial<Scenario>, delay = 0): void {
  toast.value = null;
  work.value = { ...work.value, scenario: { ...work.value.scenario, ...changes } };
  save();
  live.request(work.value, delay);
}

/** An edit that the page makes for the reader, who can take it back. */
export function editWithUndo(changes: Partial<Scenario>, text: string): void {
  const { scenario } = work.value;
  edit(changes);
  toast.value = { text, actions: [{ label: "Undo", perform: () => edit(scenario) }] };
}

export function chooseVersion(rails: RailsVersion): void {
  work.value = { ...work.value, rails };
  if (draftId.value) save();
  else record("replaceState", { work: work.value }, work.value.fromApp ? "" : encodeLink(work.value));
  live.request(work.value);
}

/** Shows something that is no draft until it is edited. Back returns to what was there. */
export function visit(next: Work, fragment = ""): void {
  record("pushState", { work: next }, fragment);
  show(next, null);
}

export function openExample({ name, work }: Example): void {
  visit(work, `example=${name}`);
  offerLatestDraft("an example");
}

export function openDraft(draft: Draft): void {
  record("pushState", { draft: draft.id, work: storageProblem.value ? draft.work : undefined });
  show(draft.work, draft);
}

export function startDraft(next: Work): void {
  visit(next);
  save();
}

/** Puts a link in the address bar until the next edit. A reload still opens the draft. */
export function showLinkInAddress(fragment: string): void {
  record("replaceState", parseHistoryEntry(history.state) ?? {}, fragment);
}

export function deleteDraft(id: string): void {
  drafts.remove(id);
  if (id === draftId.value) {
    draftId.value = known = null;
    record("replaceState", { work: work.value });
  } else if (storageProblem.value && draftId.value) save();
}

function openFromAddress(): void {
  const entry = parseHistoryEntry(history.state);
  const draft = entry?.draft === undefined ? null : drafts.read(entry.draft);
  if (entry?.work) {
    show(entry.work, entry.draft === undefined ? null : { id: entry.draft, savedAt: draft?.savedAt ?? 0 });
    if (entry.draft !== undefined) save();
  } else if (draft) show(draft.work, draft);
  else openFragment(location.hash.slice(1));
}

function openFragment(fragment: string): void {
  const example = EXAMPLES.find(({ name }) => fragment === `example=${name}`);
  const link = decodeLink(fragment);
  const shared = example?.work ?? (link.ok ? { scenario: link.scenario, rails: link.rails } : null);
  if (shared) {
    show(shared, null);
    offerLatestDraft(example ? "an example" : "a shared link");
    return;
  }
  const [draft] = drafts.list();
  const fallback = draft?.work ?? EXAMPLES[0]?.work ?? BLANK_WORK;
  record("replaceState", draft ? { draft: draft.id } : { work: fallback }, fragment);
  show(fallback, draft ?? null);
  const linkProblem = link.ok || link.problem === "absent" ? null : link.message;
  const problem = fragment.startsWith("example=") ? "This link names an example that does not exist." : linkProblem;
  const instead = draft ? "Your draft is untouched, and is shown below." : "An example is shown instead.";
  if (problem) notify("opening", { tone: "error", text: `${problem} ${instead}` });
}

function show(next: Work, draft: Pick<Draft, "id" | "savedAt"> | null): void {
  known = draft && { savedAt: draft.savedAt, editedHere: false };
  batch(() => {
    work.value = next;
    draftId.value = draft?.id ?? null;
    opening.value++;
    toast.value = null;
    dismiss("opening", "import", "tabs");
    showDialog(null);
    live.clear();
  });
  live.request(next);
}

function offerLatestDraft(what: string): void {
  const [draft] = drafts.list();
  if (!draft) return;
  toast.value = {
    text: `This is ${what}. Your draft is kept.`,
    actions: [{ label: "Back to it", perform: () => openDraft(draft) }],
  };
}

function save(savedAt = Math.max(Date.now(), (known?.savedAt ?? 0) + 1)): void {
  const id = draftId.value !== null && !changedElsewhere() ? draftId.value : newDraftId();
  const problem = drafts.write({ id, savedAt, work: work.value });
  // The history entry survives a reload, so it stands in for storage that does not work.
  if (id !== draftId.value || location.hash || problem || storageProblem.value) {
    record("replaceState", { draft: id, work: problem ? work.value : undefined });
  }
  known = { savedAt, editedHere: true };
  draftId.value = id;
  if (problem !== storageProblem.value) reportStorage(problem);
}

function reportStorage(problem: StorageProblem | null): void {
  storageProblem.value = problem;
  const exporting = { label: "Export it", perform: () => showDialog("export-file") };
  const clearing = { label: "Delete old drafts", perform: () => showDialog("drafts") };
  const actions = problem === "full" ? [clearing, exporting] : [exporting];
  if (problem) notify("storage", { tone: "warning", text: STORAGE_PROBLEMS[problem], actions });
  else dismiss("storage");
}

function changedElsewhere(): Draft | null {
  const stored = draftId.value === null ? null : drafts.read(draftId.value);
  return stored && stored.savedAt !== known?.savedAt ? stored : null;
}

/** A tab that has only looked follows the other. One that has edited keeps its version as a draft of its own. */
function reconcileWithOtherTab(): void {
  const theirs = changedElsewhere();
  if (!theirs || !known) return;
  if (known.editedHere) {
    save(known.savedAt);
    notify("tabs", {
      text: "This draft was edited in another tab. What you see here is now a draft of its own, so both are kept.",
      actions: [{ label: "Open the other", perform: () => openDraft(drafts.read(theirs.id) ?? theirs) }],
    });
  } else {
    known.savedAt = theirs.savedAt;
    work.value = theirs.work;
    live.request(theirs.work);
  }
}

function record(how: "pushState" | "replaceState", entry: Omit<HistoryEntry, "format">, fragment = ""): void {
  try {
    history[how]({ ...entry, format: 1 }, "", location.pathname + location.search + (fragment && `#${fragment}`));
  } catch (error) {
    // Safari refuses more than a hundred changes in a short time. The next edit tries again.
    console.warn(error);
  }
}
