import type { Model } from "../model.ts";
import type { Cause, LogEntry, SkippedEntry, SqlEntry } from "./events.ts";
import { type Meter, UNMETERED } from "./meter.ts";
import type { RowWatcher } from "./row-watcher.ts";

export type CauseFacts = Omit<Cause, "parent">;

export interface StatementFacts {
  model?: Model;
  /** The DELETE of a record's own `destroy`. */
  destroys?: boolean;
  /** A DELETE of several rows whose destroy callbacks ran just before. */
  afterCallbacks?: boolean;
}

/** Something under way. It becomes a listed cause only once an entry stands under it. */
export interface Frame {
  parent: Frame | null;
  describe: () => CauseFacts;
  index: number | undefined;
}

type SkipFinder = (entry: SqlEntry, facts: StatementFacts, cause: Cause | undefined) => SkippedEntry[];

/** The log of a run: statements, output and callbacks, each under the chain of causes that led to it. */
export class Journal {
  readonly log: LogEntry[] = [];
  readonly causes: Cause[] = [];
  meter: Meter = UNMETERED;
  private watcher: RowWatcher | null = null;
  private findSkipped: SkipFinder = () => [];
  private frame: Frame | null = null;
  private changedRows = 0;
  private failure: { thrown: unknown; frame: Frame } | null = null;
  /** Statements that a rollback could still undo, and where each open transaction or savepoint starts among them. */
  private undoable: SqlEntry[] = [];
  private marks: { savepoint: string; from: number }[] = [];

  get isRecording(): boolean {
    return this.watcher !== null;
  }

  start(watcher: RowWatcher, findSkipped: SkipFinder): void {
    this.watcher = watcher;
    this.findSkipped = findSkipped;
  }

  stop(): void {
    this.watcher?.close();
    this.watcher = null;
  }

  /** Runs the body as an effect of a cause. `describe` gives a new object, which the journal keeps. */
  within<T>(describe: () => CauseFacts, body: () => T): T {
    if (!this.watcher) return body();
    const frame: Frame = { parent: this.frame, describe, index: undefined };
    this.frame = frame;
    try {
      return body();
    } catch (thrown) {
      if (this.failure?.thrown !== thrown) this.failure = { thrown, frame };
      throw thrown;
    } finally {
      this.frame = frame.parent;
    }
  }

  get currentFrame(): Frame | null {
    return this.frame;
  }

  /** Runs work that was put off under the cause that asked for it. */
  resume<T>(frame: Frame | null, body: () => T): T {
    const current = this.frame;
    this.frame = frame ?? current;
    try {
      return body();
    } finally {
      this.frame = current;
    }
  }

  /** Lists the current cause even if nothing comes to be logged under it. */
  keepCause(): void {
    this.indexOf(this.frame);
  }

  markHalted(): void {
    const cause = this.causes[this.indexOf(this.frame) ?? -1];
    if (cause) cause.halted = true;
  }

  /** The error is thrown on as another object, but is still the same failure. */
  followFailure(thrown: unknown, as: unknown): void {
    if (this.failure && this.failure.thrown === thrown) this.failure.thrown = as;
  }

  /** What was under way when the latest error was raised. */
  causeOfFailure(): number | undefined {
    return this.indexOf(this.failure?.frame ?? null);
  }

  add<T extends LogEntry>(entry: T): T {
    if (!this.watcher) return entry;
    const cause = this.indexOf(this.frame);
    if (cause !== undefined) entry.cause = cause;
    this.meter.logged(this.log.push(entry) + this.changedRows);
    return entry;
  }

  print(text: string): void {
    if (!this.watcher || text === "") return;
    const last = this.log.at(-1);
    if (last && "out" in last && last.cause === this.indexOf(this.frame) && !last.out.endsWith("\n")) last.out += text;
    else this.add({ out: text });
  }

  beginStatement(sql: string, facts: StatementFacts | undefined): SqlEntry | null {
    this.meter.statement(sql);
    if (!this.watcher) return null;
    if (facts) this.watcher.before(sql, facts.destroys === true);
    return this.add<SqlEntry>(facts?.destroys || facts?.afterCallbacks ? { sql, destroys: true } : { sql });
  }

  endStatement(entry: SqlEntry, facts: StatementFacts | undefined): void {
    const changes = facts && this.watcher?.after();
    if (!facts || !changes?.length) {
      this.followTransaction(entry.sql);
      return;
    }
    entry.changes = changes;
    this.changedRows += changes.length;
    if (this.marks.length > 0) this.undoable.push(entry);
    if (facts.destroys && changes.length === 1) return;
    for (const skipped of this.findSkipped(entry, facts, this.causes[entry.cause ?? -1])) this.add(skipped);
  }

  private followTransaction(sql: string): void {
    const match = /^\s*(begin|savepoint|release|commit|end|rollback)\b(?:.*?(?:savepoint|to)\b)*\s*(\w*)/i.exec(sql);
    if (!match) return;
    const [, word = "", name = ""] = match;
    const verb = word.toLowerCase();
    if (verb === "begin" || verb === "savepoint") {
      this.marks.push({ savepoint: verb === "begin" ? "" : name, from: this.undoable.length });
      return;
    }
    const named = this.marks.findLastIndex((mark) => mark.savepoint === name && name !== "");
    const level = Math.max(named, 0);
    if (verb === "rollback") {
      for (const undone of this.undoable.splice(this.marks[level]?.from ?? 0)) undone.undoneBy = this.log.length - 1;
    }
    this.marks.length = verb === "rollback" && named >= 0 ? level + 1 : level;
    if (this.marks.length === 0) this.undoable = [];
  }

  private indexOf(frame: Frame | null): number | undefined {
    if (frame && frame.index === undefined) {
      const parent = this.indexOf(frame.parent) ?? null;
      frame.index = this.causes.push(Object.assign(frame.describe(), { parent })) - 1;
    }
    return frame?.index;
  }
}
