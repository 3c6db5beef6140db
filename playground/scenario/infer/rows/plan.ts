import { typeOf } from "../../../active-record/schema/column-types.ts";
import type { TableInfo } from "../../result.ts";
import { columnOf, type Graph, type Link } from "../graph.ts";
import { associationScope, defaultScopes, equalities } from "../source/conditions.ts";
import type { Outline } from "../source/outline.ts";
import { linkRow, targetsOf } from "./parents.ts";
import { countsByItself, type PlannedRow, type PlanOptions, TIMESTAMP, uniqueSets } from "./row.ts";
import { rulesOf } from "./rules.ts";
import { LABEL, sampleValue } from "./values.ts";

/** A few linked rows for each table, within NOT NULL, unique indexes, foreign keys and validations. */
export function planRows(graph: Graph, outline: Outline, options: PlanOptions): PlannedRow[] {
  const rows = new Map(options.tables.map((table) => [table, blankRows(graph, table, options)]));
  for (const own of rows.values()) for (const row of own) fillAttributes(graph, outline, row);
  const dropped = new Set<PlannedRow>();
  for (const [table, own] of rows) {
    const taken = new Set<string>();
    for (const row of own) if (!linkRow(graph, row, rows, options, taken)) dropped.add(row);
    for (const link of graph.linksFrom(table.name)) meetScopes(graph, outline, link, own);
  }
  const kept = new Set<PlannedRow>();
  const isSound = (row: PlannedRow, seen = new Set<PlannedRow>()): boolean =>
    seen.has(row) || (!dropped.has(row) && [...row.parents.values()].every((parent) => isSound(parent, seen.add(row))));
  for (const row of [...rows.values()].flat()) if (!options.supporting?.has(row.table) && isSound(row)) kept.add(row);
  for (const row of kept) for (const parent of row.parents.values()) kept.add(parent);
  return [...rows.values()].flat().filter((row) => kept.has(row));
}

function blankRows(graph: Graph, table: TableInfo, options: PlanOptions): PlannedRow[] {
  const all = graph.modelsOn(table.name);
  const family = columnOf(table, "type") ? all : all.slice(0, 1);
  const { focus } = options;
  const classes = focus?.table === table.name ? [focus, ...family.filter((model) => model !== focus)] : family;
  const spread = graph.linksFrom(table.name).map((link) => {
    const targets = targetsOf(link, options);
    return targets.some((target) => target.table === table) ? 4 : targets.length + 1;
  });
  const length = Math.min(Math.max(3, classes.length, ...spread), 8);
  return Array.from({ length }, (_, index) => {
    return { table, model: classes[index % classes.length], number: index + 1, values: new Map(), parents: new Map() };
  });
}

function fillAttributes(graph: Graph, outline: Outline, row: PlannedRow): void {
  const { table, model, values } = row;
  const rules = model && rulesOf(outline, model).byAttribute;
  const linked = graph.linksFrom(table.name).flatMap((link) => [link.column.name, link.typeColumn]);
  const pointedAt = graph
    .linksTo(table.name)
    .flatMap((link) => link.targets.filter((target) => target.table === table));
  const unique = uniqueSets(graph, row).flat();
  const label = table.columns.find(
    (column) => LABEL.test(column.name) && /^(?:string|text)$/.test(typeOf(column.sqlType) ?? ""),
  );
  for (const column of table.columns) {
    const { name } = column;
    if (model && TIMESTAMP.test(name)) continue;
    if (linked.includes(name) || (name === table.primaryKey && countsByItself(table))) continue;
    if (name === "type" && model) {
      if (!column.nullable && graph.baseOf(model) === model) values.set(name, model.name);
      continue;
    }
    const given = rules?.get(name);
    const rule = { ...given, needed: given?.needed === true || model?.validations.presence.includes(name) === true };
    const hasDefault = column.default !== null || column.computedDefault !== undefined;
    const wanted =
      column === label ||
      name === model?.primaryKey ||
      pointedAt.some((target) => target.column === name) ||
      (unique.includes(name) &&
        (hasDefault || !column.nullable || model?.validations.uniqueness.flat().includes(name))) ||
      (!column.nullable && !hasDefault) ||
      (rule.needed && (!hasDefault || column.default === "" || rule.least !== undefined));
    if (wanted) values.set(name, sampleValue(column, row, rule));
  }
  for (const scope of model ? defaultScopes(outline, model) : []) {
    for (const [name] of model ? equalities(outline, model, scope) : []) values.delete(name);
  }
}

/** Each scoped association gets a row that it can see, while the rows last. */
function meetScopes(graph: Graph, outline: Outline, link: Link, rows: PlannedRow[]): void {
  const children = rows.filter((row) => row.parents.get(link)?.number === 1);
  const scopes = link.downward.flatMap(({ association }) =>
    association.joinTable ? [] : (associationScope(outline, association) ?? []),
  );
  const keys = graph.linksFrom(link.table.name).map((each) => each.column.name);
  for (const [index, scope] of scopes.entries()) {
    const row = children[index];
    for (const [name, value] of row?.model ? equalities(outline, row.model, scope) : []) {
      const column = columnOf(link.table, name);
      if (column && !keys.includes(name) && (value !== null || column.nullable)) row?.values.set(name, value);
    }
  }
}
