/** What a run did and why, as plain data that survives JSON and `postMessage`. */

/** A stretch of the reader's code. Lines and columns start at 1 and count UTF-16 units within the section. */
export interface SourceRange {
  section: string;
  line: number;
  column: number;
  endLine: number;
  /** One past the last character. */
  endColumn: number;
}

/** A value as SQLite stores it. */
export type Cell = string | number | null;
export type Row = Record<string, Cell>;

export interface StoredRow {
  rowid: number;
  values: Row;
}

export interface RecordRef {
  model: string;
  table: string;
  /** Null for a record that has no primary key value. */
  id: Cell;
}

/** Names an association by the model that declares it. */
export interface AssociationRef {
  model: string;
  name: string;
}

export type CauseKind =
  /** A top-level statement of `run`; the root of every chain. */
  | "line"
  /** A call on a record, relation or association, named by `method`. */
  | "operation"
  /** A `dependent:` option, or HABTM's own clean-up, acting as its owner is destroyed. */
  | "dependent"
  /** A callback that the reader declared. */
  | "callback"
  | "counter_cache"
  | "touch"
  | "autosave"
  | "validation"
  | "job";

/** One link in a chain of causes. Entries and other causes refer to it by its index in the list of causes. */
export interface Cause {
  parent: number | null;
  kind: CauseKind;
  /** For people: `post.tag_ids = [2]`, `Post #1 destroy`, `has_many :taggings, dependent: :destroy`. */
  label: string;
  /** The line of `run`, or the declaration responsible. */
  at?: SourceRange;
  /** Rails' name for an operation: `destroy`, `delete`, `delete_all`, `destroy_all`, `ids=`, `replace`, `<<`, `save`. */
  method?: string;
  /** The record operated on; for an association, its owner. */
  record?: RecordRef;
  association?: AssociationRef;
  /** It refused the destroy: a restriction, an around callback that never yielded, or a `destroy` that gave false or nil. */
  halted?: true;
}

export interface RowChange {
  table: string;
  rowid: number;
  action: "insert" | "update" | "delete";
  /** The whole row after an insert or update. */
  values?: Row;
  /** The database did this by itself, through a foreign key's `on_delete`. */
  byDatabase?: true;
}

interface Caused {
  /** Index into the causes. Absent in results from real Rails. */
  cause?: number;
}

export interface SqlEntry extends Caused {
  sql: string;
  changes?: RowChange[];
  /** The DELETE of a record's own `destroy`: its callbacks ran. */
  destroys?: true;
  /** SQLite refused the statement. */
  failed?: true;
  /** Index in the log of the ROLLBACK that undid `changes`. */
  undoneBy?: number;
}

export interface OutputEntry extends Caused {
  out: string;
}

export interface JobEntry extends Caused {
  job: string;
  /** The rows that the job is to destroy. */
  targets?: { table: string; column: string; values: Cell[] };
  /** `perform_enqueued_jobs` ran it later in this run. */
  performed?: true;
}

/** A callback of the reader's starts. `cause` is the callback's own cause, under which its SQL and output stand. */
export interface CallbackEntry extends Caused {
  /** The macro or option: `before_destroy`, `after_commit`, `before_remove`. */
  callback: string;
  /** The method, where the callback names one. */
  name?: string;
  record: RecordRef;
  at?: SourceRange;
  /** It threw `:abort`. */
  halted?: true;
}

/** Something declared that did not run, at the place where it would have. */
export interface SkippedEntry extends Caused {
  /** A callback's macro, or `dependent`, `counter_cache`, `touch`, `before_remove`, `after_remove`. */
  skipped: string;
  /** The callback's method, or the association that carries the option. */
  name?: string;
  model: string;
  table: string;
  /** How many rows went without it. */
  count: number;
  at?: SourceRange;
  reason:
    | /** The rows were removed by SQL alone. */ "no_callbacks"
    | /** A foreign key's cascade removed the rows. */ "database"
    | /** `if:` or `unless:` said no. */ "condition"
    | /** An earlier callback threw `:abort`. */ "halted"
    | /** The engine cannot run it, and was asked to carry on. */ "unsupported";
}

export type LogEntry = SqlEntry | OutputEntry | JobEntry | CallbackEntry | SkippedEntry;
