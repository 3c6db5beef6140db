import type { Database as Sqlite } from "sql.js";
import { quoteName } from "../sql/quoting.ts";
import type { RowChange } from "./events.ts";
import { readStoredRows } from "./stored-rows.ts";

const TARGET = /^\s*(delete|update|insert|replace)\s+(?:or\s+\w+\s+)?(?:from\s+|into\s+)?(?:"((?:[^"]|"")+)"|(\w+))/i;

/** Learns from SQLite's update hook which rows each statement changed, the database's own cascades included. */
export class RowWatcher {
  private readonly sqlite: Sqlite;
  private changes: RowChange[] = [];
  private verb = "";
  private table: string | undefined;
  private singleRow = false;
  /** The target's rowids beforehand, for statements whose deletions the hook does not report. */
  private census: Set<number> | null = null;
  /** The rows that a DELETE names, where a cascade can take further rows of the same table. */
  private named: Set<number> | null = null;
  private readonly cascadedInto = new Map<string, boolean>();

  constructor(sqlite: Sqlite) {
    this.sqlite = sqlite;
    sqlite.updateHook((action, _database, table, rowid) => {
      this.changes.push({ table, rowid, action });
    });
  }

  close(): void {
    this.sqlite.updateHook(null);
  }

  /** @param singleRow the statement is the DELETE of one record */
  before(sql: string, singleRow: boolean): void {
    this.singleRow = singleRow;
    this.changes = [];
    this.census = this.named = null;
    if (singleRow) return;
    const [, verb = "", quoted, bare] = TARGET.exec(sql) ?? [];
    this.verb = verb.toLowerCase();
    this.table = quoted?.replaceAll('""', '"') ?? bare?.toLowerCase();
    if (this.table === undefined) return;
    if (hidesDeletions(this.verb, sql)) this.census = this.rowids(`SELECT _rowid_ FROM ${quoteName(this.table)}`);
    else if (this.verb === "delete" && this.isCascadedInto(this.table)) {
      this.named = this.rowids(sql.replace(/delete/i, "SELECT _rowid_"));
    }
  }

  after(): RowChange[] {
    const { changes, table, named } = this;
    // A copy has no room to spare, which counts when a cascade keeps one for each of its rows.
    if (this.singleRow && changes.length === 1) return changes.slice();
    if (this.singleRow) for (const change of changes.slice(1)) change.byDatabase = true;
    else if (this.verb === "delete" || this.verb === "update") {
      for (const change of changes) {
        const own = change.table === table && change.action === this.verb && (named?.has(change.rowid) ?? true);
        if (!own) change.byDatabase = true;
      }
    }
    if (this.census && table !== undefined) this.reconcile(table, this.census);
    const written = changes.filter((change) => change.action !== "delete");
    for (const name of new Set(written.map((change) => change.table))) {
      const own = written.filter((change) => change.table === name);
      const rowids = own.map((change) => change.rowid);
      const rows = new Map(readStoredRows(this.sqlite, name, { rowids }).map((row) => [row.rowid, row.values]));
      for (const change of own) change.values = rows.get(change.rowid);
    }
    // A row that was nullified and then taken by another cascade has nothing left to show.
    return changes.filter((change) => change.action === "delete" || change.values);
  }

  private reconcile(table: string, before: Set<number>): void {
    for (const change of this.changes) {
      if (change.table !== table) continue;
      if (change.action === "delete") before.delete(change.rowid);
      else change.action = before.has(change.rowid) ? "update" : "insert";
    }
    const remaining = this.rowids(`SELECT _rowid_ FROM ${quoteName(table)}`);
    for (const rowid of before) if (!remaining?.has(rowid)) this.changes.push({ table, rowid, action: "delete" });
  }

  private isCascadedInto(table: string): boolean {
    const known = this.cascadedInto.get(table);
    if (known !== undefined) return known;
    const keys = this.sqlite.exec(`PRAGMA foreign_key_list(${quoteName(table)})`)[0]?.values ?? [];
    const cascades = keys.some((key) => key[6] === "CASCADE");
    this.cascadedInto.set(table, cascades);
    return cascades;
  }

  /** Null where SQLite refuses the query, as it will then refuse the statement itself. */
  private rowids(sql: string): Set<number> | null {
    try {
      return new Set(this.sqlite.exec(sql)[0]?.values.map(([rowid]) => Number(rowid)));
    } catch {
      return null;
    }
  }
}

/** The hook is silent when SQLite empties a whole table or replaces a row, and names only a changed key's new value. */
function hidesDeletions(verb: string, sql: string): boolean {
  if (verb === "delete") return !/\bwhere\b/i.test(sql);
  if (verb === "update") return /(\bset|,)\s+"?id"?\s*=/i.test(sql);
  return /^\s*(\w+\s+or\s+)?replace/i.test(sql);
}
