import type { RecordRef, Result } from "../scenario/result.ts";
import { Catalog } from "./catalog.ts";
import { isAgent, type NearestCause, nearestCause } from "./causes.ts";
import { remembered } from "./collections.ts";
import { END, lastValues, type RowHistory, rowHistories, START, type Step, valuesAt } from "./rows/history.ts";
import { Keys } from "./rows/keys.ts";
import { RowIndex } from "./rows/row-index.ts";

/** A result, indexed once for everything that explains it. */
export class Facts {
  readonly result: Result;
  readonly catalog: Catalog;
  readonly keys: Keys;
  readonly histories: Map<string, RowHistory[]>;
  readonly start: RowIndex;
  readonly end: RowIndex;
  /** The rows that did not last, as they last stood. */
  readonly gone: RowIndex;
  /** The nearest line, callback or association that answers for a cause. */
  readonly agentOf: NearestCause;

  constructor(result: Result) {
    this.result = result;
    this.catalog = new Catalog(result);
    this.keys = new Keys(this.catalog);
    this.histories = rowHistories(result);
    this.start = this.at(START);
    this.end = this.at(END);
    this.gone = new RowIndex(this.histories, (history) =>
      valuesAt(history, END) || !history.events.some((event) => event.undoneBy === undefined)
        ? null
        : lastValues(history, END),
    );
    this.agentOf = nearestCause(result.causes, isAgent);
  }

  at(step: Step): RowIndex {
    return new RowIndex(this.histories, (history) => valuesAt(history, step));
  }

  cause(index: number | null | undefined) {
    return index === null || index === undefined ? undefined : this.result.causes[index];
  }

  rowOf(record: RecordRef | undefined, rows: RowIndex): RowHistory | undefined {
    const column = this.catalog.model(record?.model)?.primaryKey;
    return record && column ? rows.find({ table: record.table, column, value: record.id }) : undefined;
  }
}

export const factsOf = remembered((result: Result) => new Facts(result));
