/** What `explain` says of a result. Every sentence marks its code with backticks, as Markdown does. */
import type { Row, SourceRange } from "../scenario/result.ts";

export const FATES = [
  /** Removed by its own `destroy`, with callbacks. */
  "destroyed",
  /** Removed by SQL alone. */
  "deleted",
  /** Removed by a foreign key's `on_delete: :cascade`. */
  "cascaded",
  /** The run left its key pointing at nothing. */
  "orphaned",
  /** A job that has not run yet is to destroy it. */
  "waiting",
  "nullified",
  "changed",
  "inserted",
  /** Removed or changed, and then put back by a rollback. */
  "restored",
  /** Inserted, and then taken back by a rollback. */
  "discarded",
  "kept",
] as const;

export type Fate = (typeof FATES)[number];

export type Tone = "gone" | "alarm" | "pending" | "changed" | "added" | "plain";

export const FATE_STYLES: Readonly<Record<Fate, { word: string; meaning: string; tone: Tone }>> = {
  destroyed: { word: "destroyed", meaning: "destroyed, with callbacks", tone: "gone" },
  deleted: { word: "deleted", meaning: "deleted without callbacks", tone: "gone" },
  cascaded: { word: "cascaded", meaning: "removed by the database's cascade", tone: "gone" },
  orphaned: { word: "orphaned", meaning: "orphaned: its key points at nothing", tone: "alarm" },
  waiting: { word: "waiting", meaning: "waiting for a job to destroy it", tone: "pending" },
  nullified: { word: "nullified", meaning: "kept, with its key set to NULL", tone: "changed" },
  changed: { word: "changed", meaning: "changed", tone: "changed" },
  inserted: { word: "inserted", meaning: "inserted", tone: "added" },
  restored: { word: "restored", meaning: "restored by a rollback", tone: "pending" },
  discarded: { word: "discarded", meaning: "inserted, then rolled back", tone: "pending" },
  kept: { word: "kept", meaning: "kept", tone: "plain" },
};

export const isGone = (fate: Fate) => fate === "destroyed" || fate === "deleted" || fate === "cascaded";

export interface Reason {
  /** A sentence. Rows that survived for the same reason share it. */
  text: string;
  /** The declaration responsible. */
  at?: SourceRange;
  /** Index in the log of the statement that removed the related row. */
  statement?: number;
}

export interface WrongCounter {
  column: string;
  stored: number;
  actual: number;
  /** It was out by as much before the run. */
  already: boolean;
}

export interface RowReport {
  /** Tells it from every other row of the result, even where SQLite reuses a rowid. */
  key: number;
  table: string;
  /** Its primary key's value, in a table that has one. */
  id: string | null;
  fate: Fate;
  /** As it stands, or as it last stood. */
  values: Row;
  /** As `run` began. Null for a row that the run inserted. */
  before: Row | null;
  /** Indexes in the log of the statements that wrote it. */
  statements: number[];
  /** Keys that point at nothing; `already` where that was so before the run. */
  dangling: { column: string; already: boolean }[];
  wrongCounters: WrongCounter[];
  /** Why it is still there, for a row that is related to what was removed. */
  reason?: Reason;
}

export interface TableReport {
  name: string;
  /** The model at the top of its hierarchy. Null for a table without one, such as HABTM's. */
  model: string | null;
  columns: string[];
  /** The starting rows in rowid order, then the inserted ones. */
  rows: RowReport[];
  counts: Record<Fate, number>;
  /** Some row of it was written, orphaned, miscounted, or has a reason for surviving. */
  involved: boolean;
}

export interface Headline {
  text: string;
  /** `text`, cut where its colour changes. */
  parts: { text: string; tone: Tone }[];
  /** It tells of an error, a refusal, an orphan or a wrong counter. */
  alarming: boolean;
}

export interface Totals {
  gone: number;
  orphaned: number;
  wrongCounters: number;
  /** Runs of the reader's own callbacks. */
  callbacks: number;
  /** Runs of the reader's own callbacks that a removal by SQL left out. */
  skippedCallbacks: number;
  statements: number;
}

export interface Explanation {
  headline: Headline;
  /** In the schema's order. */
  tables: TableReport[];
  totals: Totals;
}
