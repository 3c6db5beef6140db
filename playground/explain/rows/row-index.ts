import type { Cell, Row } from "../../scenario/result.ts";
import { fetchOr } from "../collections.ts";
import type { RowHistory } from "./history.ts";

export interface RowAddress {
  table: string;
  column: string;
  value: Cell;
}

/** Finds rows by a column's value, among those for which `valuesOf` gives a row. */
export class RowIndex {
  readonly valuesOf: (history: RowHistory) => Row | null;
  readonly #histories: Map<string, RowHistory[]>;
  readonly #indexes = new Map<string, Map<string, Map<string, RowHistory>>>();

  constructor(histories: Map<string, RowHistory[]>, valuesOf: (history: RowHistory) => Row | null) {
    this.#histories = histories;
    this.valuesOf = valuesOf;
  }

  /** A string column may hold an integer key, so values are compared as text. */
  find({ table, column, value }: RowAddress): RowHistory | undefined {
    if (value === null) return undefined;
    const columns = fetchOr(this.#indexes, table, () => new Map<string, Map<string, RowHistory>>());
    const index = fetchOr(columns, column, () => {
      const byValue = new Map<string, RowHistory>();
      for (const [history, row] of this.rows(table)) {
        if (row[column] !== null) byValue.set(String(row[column]), history);
      }
      return byValue;
    });
    return index.get(String(value));
  }

  *rows(table?: string): Generator<[RowHistory, Row]> {
    for (const histories of table === undefined ? this.#histories.values() : [this.#histories.get(table) ?? []]) {
      for (const history of histories) {
        const row = this.valuesOf(history);
        if (row) yield [history, row];
      }
    }
  }
}
