/** What the editors hold, and how it is kept: as drafts in storage, and as entries of the browser's history. */
import { batch, signal } from "@preact/signals";
import { decodeLink, encodeLink } from "../../scenario/link.ts";
import type { RailsVersion, Scenario } from "../../scenario/scenario.ts";
import type { Draft, Work } from "./draft-format.ts";
import { DraftStore, draftIdOf, newDraftId } from "./draft-store.ts";
import { BLANK_WORK, EXAMPLES, type Example } from "./examples.ts";
import { currentEntry, entryFor, record } from "./history.ts";
import { LiveRun } from "./live-run.ts";
import { dismiss, notify, showDialog, toast } from "./notices.ts";
import { reportStorage, storageProblem } from "./storage-problem.ts";

export const drafts = new DraftStore(() => localStorage);
export const live = new LiveRun();
export const work = signal<Work>(BLANK_WORK);
/** Null for an example or a link that has not been edited. The first edit makes a new draft of it. */
export const draftId = signal<string | null>(null);
/** Counts openings, so that editors start afresh and undo never leads into another scenario. */
export const opening = signal(0);

/** The draft as this tab last read or wrote it. */
let known: { savedAt: number; editedHere: boolean } | null = null;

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
  offerLatestDraft();
}

export function openDraft(draft: Draft): void {
  record("pushState", entryFor(draft, storageProblem.value));
  show(draft.work, draft);
}

export function startDraft(next: Work): void {
  visit(next);
  save();
}

/** Puts a link in the address bar until the next edit. A reload still opens the draft. */
export function showLinkInAddress(fragment: string): void {
  record("replaceState", currentEntry() ?? {}, fragment);
}

export function deleteDraft(id: string): void {
  drafts.remove(id);
  if (id === draftId.value) {
    draftId.value = known = null;
    record("replaceState", { work: work.value });
  } else if (storageProblem.value && draftId.value) save();
}

function openFromAddress(): void {
  const entry = currentEntry();
  const draft = entry?.draft === undefined ? null : drafts.read(entry.draft);
  if (draft && draft.savedAt >= (entry?.savedAt ?? 0)) show(draft.work, draft);
  else if (entry?.work) {
    show(entry.work, entry.draft === undefined ? null : { id: entry.draft, savedAt: draft?.savedAt ?? 0 });
    if (entry.draft !== undefined) save();
  } else openFragment(location.hash.slice(1));
}

function openFragment(fragment: string): void {
  const example = EXAMPLES.find(({ name }) => fragment === `example=${name}`);
  const link = decodeLink(fragment);
  const shared = example?.work ?? (link.ok ? { scenario: link.scenario, rails: link.rails } : null);
  if (shared) {
    show(shared, null);
    offerLatestDraft();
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

function offerLatestDraft(): void {
  const [draft] = drafts.list();
  if (!draft) return;
  toast.value = {
    text: "Your draft is kept.",
    actions: [{ label: "Back to it", perform: () => openDraft(draft) }],
  };
}

function save(savedAt = Math.max(Date.now(), (known?.savedAt ?? 0) + 1)): void {
  const id = draftId.value !== null && !changedElsewhere() ? draftId.value : newDraftId();
  const draft = { id, savedAt, work: work.value };
  const problem = drafts.write(draft);
  if (id !== draftId.value || location.hash || problem || storageProblem.value) {
    record("replaceState", entryFor(draft, problem));
  }
  known = { savedAt, editedHere: true };
  draftId.value = id;
  if (problem !== storageProblem.value) reportStorage(problem);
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
