import { signal } from "@preact/signals";

export interface Action {
  label: string;
  perform(): void;
}

export interface Notice {
  tone?: "warning" | "error" | "success";
  text: string;
  details?: string[];
  actions?: Action[];
}

/** Each topic has at most one notice. */
export type Topic = "opening" | "storage" | "tabs" | "import";

/** They stand above the editors until they are dismissed, or the reader opens something else. */
export const notices = signal<ReadonlyMap<Topic, Notice>>(new Map());

/** A word on what just happened, over the page's foot. */
export const toast = signal<Notice | null>(null);

export function notify(topic: Topic, notice: Notice): void {
  notices.value = new Map(notices.peek()).set(topic, notice);
}

export function dismiss(...topics: Topic[]): void {
  if (!topics.some((topic) => notices.peek().has(topic))) return;
  notices.value = new Map([...notices.peek()].filter(([topic]) => !topics.includes(topic)));
}

export type Dialog = "drafts" | "paste" | "app" | "share" | "export-file" | "export-markdown" | "export-report";

export const dialog = signal<Dialog | null>(null);

export function showDialog(name: Dialog | null): void {
  dialog.value = name;
}
