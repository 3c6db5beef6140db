import { expect, test } from "vitest";
import { modelGraph } from "../../playground/explain/graph.ts";
import { explain, isGone, tablesAt } from "../../playground/explain/index.ts";
import { logTree } from "../../playground/explain/log/tree.ts";
import { layOut } from "../../playground/ui/result/diagram-layout.ts";
import { caseNames, casePath, readScenario } from "../conformance/cases.ts";
import { generateScenario } from "../differential/generator/index.ts";
import { engine } from "./support.ts";

const SEEDS = Number(process.env.EXPLAIN_SEEDS ?? 100);

const existing = (tables) =>
  Object.fromEntries(
    tables.map(({ name, rows }) => [
      name,
      rows
        .filter(({ fate }) => !isGone(fate) && fate !== "discarded")
        .map(({ values }) => JSON.stringify(values))
        .sort(),
    ]),
  );
const stored = (tables, valuesOf = (row) => row) =>
  Object.fromEntries(
    Object.entries(tables).map(([name, rows]) => [name, rows.map((row) => JSON.stringify(valuesOf(row))).sort()]),
  );
const entriesOf = (nodes) =>
  nodes.flatMap(({ entry, children }) => [...(entry === undefined ? [] : [entry]), ...entriesOf(children)]);

function check(scenario) {
  const result = engine.run(scenario);
  const { headline, tables, totals } = explain(result);
  expect(headline.text).toMatch(/^[A-Z\d].*\.$/);
  if (result.error && result.error.phase !== "run") return;

  expect(existing(tables)).toEqual(stored(result.tables));
  expect(existing(tablesAt(result, -1))).toEqual(stored(result.startRows, ({ values }) => values));
  expect(entriesOf(logTree(result))).toEqual([...result.log.keys()]);

  const rows = tables.flatMap((table) => table.rows);
  expect(`${headline.text} ${rows.map(({ reason }) => reason?.text ?? "")}`).not.toMatch(/undefined|NaN|``/);
  const graph = modelGraph(result);
  expect(graph.path.filter(({ fate }) => isGone(fate)).reduce((sum, { count }) => sum + count, 0)).toBe(totals.gone);
  expect(JSON.stringify(layOut(graph).edges.map(({ path }) => path))).not.toContain("NaN");
}

test.each(caseNames())("the explanation of %s accounts for every row and entry", (name) => {
  check(readScenario(casePath(name)));
});

test.each(Array.from({ length: SEEDS }, (_, index) => index + 1))("and of the random scenario %i", async (seed) => {
  check(await generateScenario(seed));
});
