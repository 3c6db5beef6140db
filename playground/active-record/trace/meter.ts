/** Lets whoever runs the engine stop work that grows without bound. Each method may throw. */
export interface Meter {
  /** Before each statement. */
  statement(sql: string): void;
  /** As one statement's rows are read, with their number so far and the length of the latest one's text. */
  rowsRead(count: number, characters: number): void;
  /** As the log grows, with its entries and changed rows so far. */
  logged(size: number): void;
  /** The error for SQLite running out of room. */
  databaseFull(): Error;
}

export const UNMETERED: Meter = {
  statement() {},
  rowsRead() {},
  logged() {},
  databaseFull: () => new RangeError("The database is full"),
};
