/** What is kept in localStorage and in history entries. A released format must open for ever: see docs/playground.md. */
import * as v from "valibot";
import { RAILS_VERSIONS } from "../../scenario/scenario.ts";

const text = v.optional(v.string(), "");

const WORK = {
  rails: v.picklist(RAILS_VERSIONS),
  scenario: v.object({ comment: text, schema: text, models: text, data: text, params: text, run: text }),
  /** The code came from an app's folder, so sharing it takes a warning. */
  fromApp: v.optional(v.boolean()),
};

const STORED_DRAFT = v.object({ format: v.literal(1), savedAt: v.number(), ...WORK });

const HISTORY_ENTRY = v.object({
  format: v.literal(1),
  draft: v.optional(v.string()),
  /** Present for what is not in storage: an example, or a draft that could not be saved. */
  work: v.optional(v.object(WORK)),
  /** For a draft that could not be saved: when that was tried. */
  savedAt: v.optional(v.number()),
});

export type HistoryEntry = v.InferOutput<typeof HISTORY_ENTRY>;

/** What the editors hold. */
export type Work = NonNullable<HistoryEntry["work"]>;

export interface Draft {
  id: string;
  /** Milliseconds since 1970. */
  savedAt: number;
  work: Work;
}

export function formatDraft({ savedAt, work }: Draft): string {
  return JSON.stringify({ format: 1, savedAt, ...work });
}

/** Null for a damaged draft, or one of a later format. */
export function parseDraft(id: string, json: string): Draft | null {
  try {
    const { format: _, savedAt, ...work } = v.parse(STORED_DRAFT, JSON.parse(json));
    return { id, savedAt, work };
  } catch {
    return null;
  }
}

export function parseHistoryEntry(state: unknown): HistoryEntry | null {
  const parsed = v.safeParse(HISTORY_ENTRY, state);
  return parsed.success ? parsed.output : null;
}
