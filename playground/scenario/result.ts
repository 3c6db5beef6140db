import type { ModelInfo, TableInfo } from "../active-record/trace/descriptions.ts";
import type { Cause, LogEntry, Row, SourceRange, StoredRow } from "../active-record/trace/events.ts";

export type * from "../active-record/trace/descriptions.ts";
export type * from "../active-record/trace/events.ts";

export type Phase = "schema" | "models" | "data" | "run";

export interface ScenarioError {
  phase: Phase;
  /** A Ruby exception's class; `Unsupported` for code that the instant engine does not cover; `LimitExceeded`. */
  class: string;
  message: string;
  /** The innermost of the reader's code that was running. */
  at?: SourceRange;
  /** Index into the causes: what was under way when it was raised. */
  cause?: number;
}

/** What both engines give, and all that the rule of agreement looks at. */
export interface Outcome {
  /** The release: `8.0.2`, or an era's name. */
  rails: string;
  log: LogEntry[];
  error: ScenarioError | null;
  /** Every row at the end, in rowid order. */
  tables: Record<string, Row[]>;
}

export interface Note {
  /** A warning says that the answer may differ from the reader's app, and stays beside the result. */
  level: "note" | "warning";
  message: string;
  at?: SourceRange;
}

export interface Assertion {
  passed: boolean;
  message: string;
  /** The test that made it. */
  test: string;
  at?: SourceRange;
}

/** The instant engine's result: an outcome, with what is needed to explain it. */
export interface Result extends Outcome {
  /** `inspect` of the last expression of `run`. Showing it runs no SQL. Null after an error. */
  value: string | null;
  causes: Cause[];
  /** Every row as `run` began. The log's `changes` lead from here to `tables`. */
  startRows: Record<string, StoredRow[]>;
  schema: TableInfo[];
  models: ModelInfo[];
  notes: Note[];
  /** The code that stood in for a blank `schema` or `data` section, and `models` with stand-ins for missing classes. */
  inferred: { schema?: string; models?: string; data?: string };
  /** Something that could not run was passed over, as `# skip-unsupported: true` in `models` allows. */
  partial: boolean;
  /** Present where `run` defines Minitest tests, which run after it. */
  assertions?: Assertion[];
}
