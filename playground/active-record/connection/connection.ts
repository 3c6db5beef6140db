import type { Database as Sqlite, SqlValue, Statement } from "sql.js";
import { normalizeInteger } from "../attributes/numbers.ts";
import { Real, type Value } from "../attributes/values.ts";
import { NotCovered, recordError } from "../errors.ts";
import type { Journal, StatementFacts } from "../trace/journal.ts";
import { type Meter, UNMETERED } from "../trace/meter.ts";
import type { Traits } from "../traits.ts";

export interface Rows {
  columns: string[];
  rows: Value[][];
}

/** Statements that a run sends again and again, and so prepares once. */
const RECURRING = /^(BEGIN immediate|COMMIT) TRANSACTION$/;

/** Look-ups whose answers hold until a statement that may change the schema. */
const ABOUT_SCHEMA = /^(PRAGMA table_xinfo|SELECT name FROM sqlite_master)/;
const KEEPS_SCHEMA = /^(SELECT|INSERT|UPDATE "|DELETE FROM "|BEGIN|COMMIT)/;

const NO_ROWS: Rows = { columns: [], rows: [] };

/** Runs SQL on SQLite, tells the journal, and raises Rails' errors. */
export class Connection {
  /** Called before each statement, so that a transaction begins only once it has something to do. */
  beforeStatement: () => void = () => {};
  private readonly sqlite: Sqlite;
  private readonly journal: Journal;
  private readonly traits: Traits;

  private ranOutOfRoom = false;
  private readonly lookedUp = new Map<string, Rows>();
  private readonly prepared = new Map<string, Statement>();

  constructor(sqlite: Sqlite, journal: Journal, traits: Traits) {
    this.sqlite = sqlite;
    this.journal = journal;
    this.traits = traits;
  }

  /** @param exact tell 2.0 from 2, which is slower, for results that no column's type will cast */
  select(sql: string, exact = false): Rows {
    this.beforeStatement();
    return this.logged(sql, undefined, exact);
  }

  /** Runs a statement that may change rows. */
  write(sql: string, facts: StatementFacts = {}, exact = false): Rows & { count: number } {
    this.beforeStatement();
    const { columns, rows } = this.logged(sql, facts, exact);
    return { columns, rows, count: this.sqlite.getRowsModified() };
  }

  /** Runs BEGIN, COMMIT and their like. */
  control(sql: string): void {
    try {
      this.logged(sql, undefined, false);
    } catch (error) {
      // A full database may have rolled back by itself; the failed ROLLBACK must not hide why.
      if (!this.ranOutOfRoom) throw error;
    }
  }

  /** Saves a commit for each statement. What succeeded stays, even where a later statement fails. */
  inOneCommit(body: () => void): void {
    this.lookUp("SAVEPOINT one_commit");
    try {
      body();
    } finally {
      this.lookUp("RELEASE one_commit");
    }
  }

  /** Reads without logging, for the schema. */
  lookUp(sql: string): Rows {
    const rows = this.lookedUp.get(sql) ?? this.run(sql, false, UNMETERED);
    if (ABOUT_SCHEMA.test(sql)) this.lookedUp.set(sql, rows);
    return rows;
  }

  private logged(sql: string, facts: StatementFacts | undefined, exact: boolean): Rows {
    if (!KEEPS_SCHEMA.test(sql)) this.lookedUp.clear();
    const entry = this.journal.beginStatement(sql, facts);
    let result: Rows;
    try {
      result = this.run(sql, exact, this.journal.meter);
    } catch (error) {
      if (entry) entry.failed = true;
      throw error;
    }
    if (entry) this.journal.endStatement(entry, facts);
    return result;
  }

  private run(sql: string, exact: boolean, meter: Meter): Rows {
    const recurs = RECURRING.test(sql);
    let statement: Statement | undefined;
    try {
      statement = this.prepared.get(sql) ?? this.sqlite.prepare(sql);
      if (recurs) this.prepared.set(sql, statement);
      if (!statement.step()) return NO_ROWS;
      const rows: Value[][] = [];
      const columns = statement.getColumnNames();
      do {
        const row = readRow(statement, exact);
        meter.rowsRead(rows.push(row), textLength(row));
      } while (statement.step());
      return { columns, rows };
    } catch (error) {
      // sql.js reports SQLite's errors as plain Errors, and an empty statement as a string.
      if (typeof error === "string") throw this.translate(error);
      throw error instanceof Error && error.constructor === Error ? this.translate(error.message) : error;
    } finally {
      if (recurs) statement?.reset();
      else statement?.free();
    }
  }

  private translate(message: string): Error {
    if (/out of memory|disk is full|too big/.test(message)) {
      this.ranOutOfRoom = true;
      return this.journal.meter.databaseFull();
    }
    const broken = /^(UNIQUE|NOT NULL|FOREIGN KEY|CHECK) constraint failed/.exec(message)?.[1];
    const names: Record<string, string> = {
      UNIQUE: "RecordNotUnique",
      "NOT NULL": "NotNullViolation",
      "FOREIGN KEY": "InvalidForeignKey",
      CHECK: this.traits.raisesCheckViolation ? "CheckViolation" : "StatementInvalid",
    };
    const name = (broken && names[broken]) || "StatementInvalid";
    return recordError(name, `SQLite3::${broken ? "Constraint" : "SQL"}Exception: ${message}`);
  }
}

const textLength = (row: Value[]) =>
  row.reduce<number>((sum, cell) => sum + (typeof cell === "string" ? cell.length : 0), 0);

type ExactRead = (params: null, config: { useBigInt: true }) => (SqlValue | bigint)[];

function readRow(statement: Statement, exact: boolean): Value[] {
  if (!exact) {
    const cells = statement.get();
    if (cells.every((cell) => cell === null || typeof cell === "string" || Number.isSafeInteger(cell))) {
      return cells as Value[];
    }
  }
  return (statement.get as ExactRead).call(statement, null, { useBigInt: true }).map((cell) => {
    if (cell instanceof Uint8Array) throw new NotCovered("Binary values are not covered");
    return typeof cell === "bigint" ? normalizeInteger(cell) : typeof cell === "number" ? new Real(cell) : cell;
  });
}
