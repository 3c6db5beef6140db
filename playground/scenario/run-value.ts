import type { Bridge } from "../bindings/active-record/bridge.ts";
import { unsupported, type Value } from "../ruby/index.ts";

const MOST_ELEMENTS = 20;
const LONGEST_TEXT = 2000;

/** A value as the console would show it, cut short, and without the SQL that the console might run to show it. */
export function showValue(bridge: Bridge, value: Value): string {
  const { rt, database } = bridge;
  const { meter } = database.journal;
  bridge.isPeeking = true;
  database.journal.meter = {
    ...meter,
    statement() {
      throw unsupported("A query made by `inspect`");
    },
  };
  try {
    const more = Array.isArray(value) ? value.length - MOST_ELEMENTS : 0;
    const text =
      Array.isArray(value) && more > 0
        ? `${rt.inspect(value.slice(0, MOST_ELEMENTS)).slice(0, -1)}, … ${more} more]`
        : rt.inspect(value);
    return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)} …` : text;
  } catch {
    // The reader did not ask for this `inspect`, so its failure is not the scenario's.
    return `#<${rt.classOf(value).displayName}>`;
  } finally {
    database.journal.meter = meter;
    bridge.isPeeking = false;
  }
}
