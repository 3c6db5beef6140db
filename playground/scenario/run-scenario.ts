import { describeModels } from "../bindings/active-record/index.ts";
import type { Value } from "../ruby/index.ts";
import type { Description, RunOptions } from "./engine-api.ts";
import type { Phase, Result, StoredRow } from "./result.ts";
import { MOST_ROWS, tooManyRows } from "./run-limits.ts";
import { type Libraries, Session } from "./run-session.ts";
import { showValue } from "./run-value.ts";
import { DEFAULT_VERSION, type Scenario } from "./scenario.ts";

function withSession<T>(
  libraries: Libraries,
  { rails = DEFAULT_VERSION }: RunOptions,
  body: (session: Session) => T,
): T {
  const session = new Session(libraries, rails);
  try {
    return body(session);
  } finally {
    session.database.close();
  }
}

const descriptionOf = ({ bridge, database, error }: Session): Description => ({
  schema: database.describeTables(),
  models: describeModels(bridge),
  notes: bridge.remarks,
  error,
});

export function describeScenario(libraries: Libraries, scenario: Scenario, options: RunOptions): Description {
  return withSession(libraries, options, (session) => {
    session.attempt("schema", () => session.loadSchema(scenario));
    session.attempt("models", () => session.loadModels(scenario));
    return descriptionOf(session);
  });
}

/** Tables that are too large to show end the run, unless something else already has. */
function readRows(session: Session, phase: Phase): Map<string, StoredRow[]> {
  const rows = session.database.storedRows(MOST_ROWS);
  if (rows) return rows;
  session.attempt(phase, () => {
    throw tooManyRows();
  });
  return new Map();
}

export function runScenario(libraries: Libraries, scenario: Scenario, options: RunOptions): Omit<Result, "inferred"> {
  return withSession(libraries, options, (session) => {
    const { bridge, database, assertions } = session;
    const { journal, traits } = database;
    const phase = (name: Phase, body: () => void) => {
      options.onPhase?.(name);
      session.attempt(name, body);
    };
    phase("schema", () => session.loadSchema(scenario));
    phase("models", () => session.loadModels(scenario));
    phase("data", () => session.loadData(scenario));
    const startRows = readRows(session, "data");
    let value: Value = null;
    phase("run", () => {
      value = session.run(scenario);
    });
    options.onPhase?.("done");
    journal.stop();
    const endRows = readRows(session, "run");
    return {
      rails: traits.release,
      log: journal.log,
      tables: Object.fromEntries(Array.from(endRows, ([table, rows]) => [table, rows.map(({ values }) => values)])),
      value: session.error ? null : showValue(bridge, value),
      causes: journal.causes,
      startRows: Object.fromEntries(startRows),
      ...descriptionOf(session),
      partial: bridge.isPartial,
      ...(assertions.length > 0 && { assertions }),
    };
  });
}
