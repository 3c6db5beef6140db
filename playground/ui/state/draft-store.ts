import { type Draft, formatDraft, parseDraft } from "./draft-format.ts";

/** A key for each draft, so that two tabs never write over a list that they share. */
const PREFIX = "what-gets-deleted:draft:";

export type StorageProblem = "full" | "blocked";

export function draftIdOf(key: string | null): string | null {
  return key?.startsWith(PREFIX) ? key.slice(PREFIX.length) : null;
}

export function newDraftId(): string {
  return `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}`;
}

/** The reader's drafts. One that storage refuses is held in memory for as long as the page lives. */
export class DraftStore {
  /** A function, because merely reading `localStorage` throws where it is blocked. */
  readonly #storage: () => Storage;
  readonly #unsaved = new Map<string, Draft>();

  constructor(storage: () => Storage) {
    this.#storage = storage;
  }

  /** The most recently edited first. */
  list(): Draft[] {
    const keys = this.#tolerantly((storage) =>
      Array.from({ length: storage.length }, (_, index) => storage.key(index)),
    );
    const ids = new Set([...this.#unsaved.keys(), ...(keys ?? []).flatMap((key) => draftIdOf(key) ?? [])]);
    return [...ids].flatMap((id) => this.read(id) ?? []).sort((left, right) => right.savedAt - left.savedAt);
  }

  read(id: string): Draft | null {
    const json = this.#tolerantly((storage) => storage.getItem(PREFIX + id));
    return this.#unsaved.get(id) ?? (json ? parseDraft(id, json) : null);
  }

  write(draft: Draft): StorageProblem | null {
    try {
      this.#storage().setItem(PREFIX + draft.id, formatDraft(draft));
      this.#unsaved.delete(draft.id);
      return null;
    } catch (error) {
      this.#unsaved.set(draft.id, draft);
      return error instanceof DOMException && error.name === "QuotaExceededError" ? "full" : "blocked";
    }
  }

  remove(id: string): void {
    this.#unsaved.delete(id);
    this.#tolerantly((storage) => storage.removeItem(PREFIX + id));
  }

  #tolerantly<Value>(action: (storage: Storage) => Value): Value | null {
    try {
      return action(this.#storage());
    } catch {
      return null;
    }
  }
}
