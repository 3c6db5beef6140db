/** Bounds on the database and the log. docs/limits.md states each; the evaluator has its own in `ruby/budget.ts`. */
import { type Database, PAGE_BYTES } from "../active-record/database.ts";
import { type Budget, LimitExceeded } from "../ruby/index.ts";

export const MOST_LOG_ITEMS = 750_000;
export const MOST_ROWS = 500_000;
export const DATABASE_BYTES = 24 * 1024 * 1024;

const STEPS_PER_STATEMENT = 20;
const STEPS_PER_ROW = 12;

const count = (amount: number) => amount.toLocaleString("en-US");

export const tooManyRows = () => new LimitExceeded(`A query or the tables grew beyond ${count(MOST_ROWS)} rows.`);

export function applyLimits({ connection, journal }: Database, budget: Budget): void {
  connection.lookUp(`PRAGMA max_page_count = ${DATABASE_BYTES / PAGE_BYTES}`);
  connection.lookUp(`PRAGMA hard_heap_limit = ${DATABASE_BYTES * 4}`);
  journal.meter = {
    statement: (sql) => budget.charge(STEPS_PER_STATEMENT + (sql.length >> 4)),
    rowsRead(rows, characters) {
      if (rows > MOST_ROWS) throw tooManyRows();
      budget.charge(STEPS_PER_ROW + (characters >> 4));
    },
    logged(size) {
      if (size > MOST_LOG_ITEMS) {
        throw new LimitExceeded(
          `The log grew beyond ${count(MOST_LOG_ITEMS)} entries and changed rows. Is there an endless loop?`,
        );
      }
    },
    databaseFull: () =>
      new LimitExceeded(`The database, or a value in it, grew beyond ${DATABASE_BYTES / 1024 / 1024} MiB.`),
  };
}
