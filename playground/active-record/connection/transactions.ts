import type { Database } from "../database.ts";
import type { ModelRecord } from "../record/record.ts";
import { Enrolment } from "./enrolment.ts";

export interface TransactionOptions {
  requiresNew?: boolean;
  joinable?: boolean;
}

interface Transaction {
  /** One that is nested in a transaction which has done nothing yet borrows it, and restarts it to roll back. */
  kind: "real" | "savepoint" | "borrowed";
  savepoint: string;
  parent: Transaction | undefined;
  joinable: boolean;
  runsCommitCallbacks: boolean;
  begun: boolean;
  dirty: boolean;
  completed: boolean;
  enrolment: Enrolment;
}

/** Rails' stack of lazy transactions: nothing is sent until a statement needs it. */
export class Transactions {
  private readonly database: Database;
  private current: Transaction | undefined;
  private depth = 0;

  constructor(database: Database) {
    this.database = database;
    database.connection.beforeStatement = () => {
      if (!this.current) return;
      this.begin(this.current);
      this.current.dirty = true;
    };
  }

  get isOpen(): boolean {
    return this.current !== undefined;
  }

  get joinableEnrolment(): Enrolment | undefined {
    return this.current?.joinable ? this.current.enrolment : undefined;
  }

  get openCount(): number {
    return this.depth;
  }

  /** Gives null where the body raised `ActiveRecord::Rollback`, which a joined transaction swallows without effect. */
  run<T>(body: () => T, { requiresNew = false, joinable = true }: TransactionOptions = {}): T | null {
    try {
      return !requiresNew && this.current?.joinable ? body() : this.withinNew(body, joinable);
    } catch (thrown) {
      if (this.database.host.isError(thrown, "ActiveRecord::Rollback")) return null;
      throw thrown;
    }
  }

  enrol(record: ModelRecord, eagerly = true): void {
    this.current?.enrolment.add(record, eagerly);
  }

  private withinNew<T>(body: () => T, joinable: boolean): T {
    const parent = this.current;
    const transaction: Transaction = {
      kind: !parent ? "real" : parent.joinable && !parent.dirty ? "borrowed" : "savepoint",
      savepoint: `active_record_${this.depth++}`,
      parent,
      joinable,
      runsCommitCallbacks: !parent?.joinable,
      begun: false,
      dirty: false,
      completed: false,
      enrolment: new Enrolment(),
    };
    this.current = transaction;
    let value: T;
    try {
      value = body();
    } catch (thrown) {
      if (this.database.host.isJump(thrown)) this.commit(transaction);
      else this.rollBack(transaction);
      throw thrown;
    }
    this.commit(transaction);
    return value;
  }

  private begin(transaction: Transaction): void {
    if (transaction.begun) return;
    // Set first: describing the statement's cause may look a table up, which comes back here.
    transaction.begun = true;
    if (transaction.parent) this.begin(transaction.parent);
    const { begin } = this.database.traits.transactionSql;
    if (transaction.kind === "real") this.send(transaction.joinable ? begin : begin.replace("immediate", "deferred"));
    if (transaction.kind === "savepoint") this.send(`SAVEPOINT ${transaction.savepoint}`);
  }

  private commit(transaction: Transaction): void {
    const { enrolment, parent } = transaction;
    try {
      try {
        if (transaction.runsCommitCallbacks) enrolment.beforeCommit();
      } finally {
        this.leave(transaction);
      }
      if (parent && transaction.dirty) parent.dirty = true;
      if (transaction.begun && transaction.kind === "real") this.send(this.database.traits.transactionSql.commit);
      if (transaction.begun && transaction.kind === "savepoint")
        this.send(`RELEASE SAVEPOINT ${transaction.savepoint}`);
      transaction.completed = true;
      if (transaction.runsCommitCallbacks) enrolment.committed();
      else if (parent) enrolment.passTo(parent.enrolment);
    } catch (thrown) {
      if (!transaction.completed) this.rollBack(transaction);
      throw thrown;
    }
  }

  private rollBack(transaction: Transaction): void {
    try {
      if (transaction.kind === "borrowed") this.restart(transaction);
      else this.undo(transaction);
    } finally {
      this.leave(transaction);
    }
    transaction.enrolment.rolledBack(transaction.kind === "real");
  }

  private undo({ kind, begun, savepoint }: Transaction): void {
    if (!begun) return;
    this.send(kind === "real" ? this.database.traits.transactionSql.rollback : `ROLLBACK TO SAVEPOINT ${savepoint}`);
  }

  private restart(transaction: Transaction): void {
    let lender = transaction;
    while (lender.kind === "borrowed" && lender.parent) lender = lender.parent;
    if (!lender.begun) return;
    this.undo(lender);
    if (lender.kind === "real") this.send(this.database.traits.transactionSql.begin);
  }

  private leave(transaction: Transaction): void {
    if (this.current !== transaction) return;
    this.current = transaction.parent;
    this.depth--;
  }

  private send(sql: string): void {
    this.database.connection.control(sql);
  }
}
