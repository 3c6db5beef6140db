import * as prism from "@ruby/prism/src/nodes.js";
import { difference } from "../../scenario/agreement.ts";
import type { Engine, RunOptions } from "../../scenario/engine-api.ts";
import { Graph } from "../../scenario/infer/graph.ts";
import {
  argumentsOf,
  constantOf,
  constantsIn,
  descendants,
  endOf,
  isCall,
  type Node,
  textOf,
} from "../../scenario/infer/source/syntax.ts";
import type { Result } from "../../scenario/result.ts";
import type { Scenario } from "../../scenario/scenario.ts";

export interface Trimmed {
  scenario: Scenario;
  /** The models whose code it still holds. */
  models: string[];
}

/**
 * The scenario without the models, tables and rows that its run never concerns. The cut is kept only if it gives the
 * same SQL, output, error and rows; otherwise the scenario comes back whole.
 */
export function trimScenario(scenario: Scenario, engine: Engine, given?: RunOptions): Trimmed {
  const options = { sampleData: true, ...given };
  const result = engine.run(scenario, options);
  const names = ({ models }: Result) => models.filter((model) => !model.abstract).map((model) => model.name);
  const whole = { scenario, models: names(result) };
  // A run that stopped on a mistake does not show what it would have concerned.
  if (result.error && (result.error.phase !== "run" || !result.error.class.startsWith("ActiveRecord::"))) return whole;
  const graph = new Graph(result.models, result.schema);
  const tables = tablesConcerned(graph, result, scenario.run);
  const classes = new Set(
    result.models.filter(({ table }) => table !== null && !tables.has(table)).map(({ name }) => name),
  );
  if (classes.size === 0) return whole;

  const aboutTable = (node: Node) => {
    const [first, second] =
      isCall(node) && /^(?:create_table|add_\w+)$/.test(node.name) ? argumentsOf(node).map(textOf) : [];
    const others = isCall(node) && node.name === "add_foreign_key" ? [first, second] : [first];
    return others.some((name) => name !== undefined && !tables.has(name));
  };
  const trimmed = {
    ...scenario,
    schema: without(scenario.schema, engine, aboutTable),
    models: without(
      scenario.models,
      engine,
      (node) => node instanceof prism.ClassNode && classes.has(constantOf(node.constantPath) ?? ""),
    ),
    data: without(scenario.data, engine, (node) => constantsIn(node).some((name) => classes.has(name))),
  };
  const after = engine.run(trimmed, options);
  const kept = Object.fromEntries(Object.entries(result.tables).filter(([name]) => Object.hasOwn(after.tables, name)));
  return difference({ ...result, tables: kept }, after) === null ? { scenario: trimmed, models: names(after) } : whole;
}

/** Those in the log or in `run`, those that a deleted row leaves behind, and the parents that all these need. */
function tablesConcerned(graph: Graph, { log, causes }: Result, run: string): Set<string> {
  const tables = new Set<string>();
  const words = new Set(run.match(/[\w:]+/g));
  for (const { name, table } of graph.models) if (table && words.has(name)) tables.add(table);
  for (const entry of log) {
    if (!("sql" in entry)) continue;
    for (const [, name = ""] of entry.sql.matchAll(/(?:FROM|JOIN|INTO|UPDATE) "([^"]+)"/g)) tables.add(name);
    const deleted = /^DELETE FROM "([^"]+)"/.exec(entry.sql)?.[1];
    const changed = entry.changes?.map((change) => change.table) ?? [];
    for (const name of changed) tables.add(name);
    for (const name of deleted ? new Set([deleted, ...changed]) : [])
      for (const link of graph.linksTo(name)) tables.add(link.table.name);
  }
  // A destroy that was refused early would have gone on to these.
  const cascade = new Set(causes.flatMap(({ method, record }) => (method === "destroy" && record ? record.table : [])));
  for (const name of cascade) {
    for (const link of graph.linksTo(name)) {
      tables.add(link.table.name);
      if (link.downward.some(({ association }) => association.dependent === "destroy")) cascade.add(link.table.name);
    }
  }
  for (const name of tables) {
    for (const link of graph.linksFrom(name)) {
      const needed = link.constraint || link.upward.some(({ association }) => association.optional === false);
      if (needed && link.targets.length === 1) for (const target of link.targets) tables.add(target.table.name);
    }
  }
  return tables;
}

/** Takes out the outermost statements that match, each with the line that it leaves empty. */
function without(text: string, { parser }: Engine, matches: (statement: Node) => boolean): string {
  const { program, source } = parser.parse(text);
  const statements = (program ? descendants(program) : []).flatMap((node) =>
    node instanceof prism.StatementsNode ? node.body : [],
  );
  let [kept, position] = ["", 0];
  for (const statement of statements.sort((a, b) => a.location.startOffset - b.location.startOffset)) {
    const start = source.index(statement.location.startOffset);
    if (start < position || !matches(statement)) continue;
    kept += text.slice(position, start).replace(/[ \t]+$/, "");
    position = source.index(endOf(statement));
    position += /^[ \t]*;?[ \t]*\n?/.exec(text.slice(position, position + 200))?.[0].length ?? 0;
  }
  return (kept + text.slice(position)).replace(/\n{3,}/g, "\n\n");
}
