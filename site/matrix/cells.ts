import { explain, type Fate } from "../../playground/explain/index.ts";
import type { Result } from "../../playground/scenario/result.ts";
import { EMPTY_SCENARIO, type Scenario } from "../../playground/scenario/scenario.ts";
import { printedLines } from "../examples/stated-outcome.ts";
import { KINDS, type Kind, type Operation } from "./kinds.ts";

const lines = (list: string[]) => `${list.join("\n")}\n`;

/** Every callback prints its name, so that comparing the output with real Rails' checks the callbacks too. */
function modelsOf({ classes, collection }: Kind, dependent: string): string {
  const options = [
    dependent === "none" ? "" : `, dependent: :${dependent}`,
    collection ? ',\n    before_remove: ->(_owner, _record) { puts "before_remove" }' : "",
  ].join("");
  const code = Object.entries(classes).map(([name, associations], index) => {
    const declared = index === 0 ? associations.with(-1, `${associations.at(-1)}${options}`) : associations;
    const body = [...declared, `after_destroy { puts "${name}" }`].map((line) => `  ${line}`);
    return lines([`class ${name} < ApplicationRecord`, ...body, "end"]);
  });
  return code.join("\n");
}

export function cellScenario(kind: Kind, operation: Operation, dependent: string): Scenario {
  const [ownerClass] = Object.keys(kind.classes);
  const jobs = dependent === "destroy_async" ? ["perform_enqueued_jobs"] : [];
  return {
    ...EMPTY_SCENARIO,
    schema: lines(kind.schema),
    models: modelsOf(kind, dependent),
    data: lines(kind.data),
    run: lines([`${kind.owner} = ${ownerClass}.find(1)`, operation.code, ...jobs]),
  };
}

export const everyCell = () =>
  KINDS.flatMap((kind) =>
    kind.operations.flatMap((operation) =>
      kind.dependents.map((dependent) => ({
        name: `${kind.title}, ${operation.code}, ${dependent}`,
        scenario: cellScenario(kind, operation, dependent),
      })),
    ),
  );

export interface CellSummary {
  /** `raises DeleteRestrictionError`, or `returns false`. */
  refusal: string | undefined;
  /** What happened to the owner, then the join rows, then the targets. */
  fates: { rows: string; fate: Fate }[];
  /** The tables of which no row was touched. */
  kept: string[];
  /** The models whose destroy callbacks ran, and `before_remove`. */
  callbacks: string[];
  job: boolean;
}

function rowsName(table: string, count: number, of: number): string {
  const plural = table === "posts_tags" ? "links" : table;
  const noun = count === 1 ? plural.replace(/s$/, "") : plural;
  return count === of && count === 1 ? noun : `${count} ${noun}`;
}

export function summaryOf(kind: Kind, result: Result): CellSummary {
  const { error, value, log } = result;
  if (error && !error.class.startsWith("ActiveRecord::")) {
    throw new Error(`A cell of the matrix for ${kind.title} failed with ${error.class}: ${error.message}`);
  }
  const reports = kind.tables.flatMap((name) => explain(result).tables.filter((table) => table.name === name));
  const fates = reports.flatMap(({ name, rows, counts }) =>
    [...new Set(rows.map(({ fate }) => fate))]
      .filter((fate) => fate !== "kept")
      .map((fate) => ({ rows: rowsName(name, counts[fate], rows.length), fate })),
  );
  const kept = reports
    .filter(({ rows, counts }) => counts.kept === rows.length)
    .map(({ name, rows }) => rowsName(name, rows.length, rows.length).replace(/^\d+ /, ""));
  const raised = error && `raises ${error.class.replace("ActiveRecord::", "")}`;
  return {
    refusal: raised ?? (value === "false" ? "returns false" : undefined),
    fates,
    kept,
    callbacks: [...new Set(printedLines(result))],
    job: log.some((entry) => "job" in entry),
  };
}
