import { typeOf } from "../../../active-record/schema/column-types.ts";
import type { ModelInfo, TableInfo } from "../../result.ts";
import { columnOf, type Graph, type Link, type LinkTarget } from "../graph.ts";
import type { RubyValue } from "../ruby-code.ts";
import { associationScope, defaultScopes, equalities } from "../source/conditions.ts";
import type { Outline } from "../source/outline.ts";
import { rulesOf } from "./rules.ts";
import { LABEL, sampleValue } from "./values.ts";

export interface PlannedRow {
  table: TableInfo;
  /** None in a HABTM join table. */
  model?: ModelInfo;
  /** From 1, and the id where the table counts by itself. */
  number: number;
  values: Map<string, RubyValue>;
  parents: Map<Link, PlannedRow>;
}

export interface PlanOptions {
  /** The tables to fill. */
  tables: TableInfo[];
  /** Its table's first row is of this class. */
  focus?: ModelInfo;
  /** Tables that are there only because other rows need a parent: all share one where they can. */
  supporting?: ReadonlySet<TableInfo>;
}

/**
 * Which parent each of three rows takes. A table's keys alternate between the two, so that whichever first parent is
 * deleted, it has a child that it shares, one that it shares with a bystander, and a row that is none of its business.
 */
const PATTERNS = [
  [0, 0, 1],
  [0, 1, 0],
];
/** In a tree: a root, its child, its grandchild and a bystander. */
const TREE = [undefined, 0, 1];

/** Rails fills these in. */
export const TIMESTAMP = /^(?:created|updated)_(?:at|on)$/;

export const countsByItself = (table: TableInfo) => /^integer$/i.test(columnOf(table, table.primaryKey)?.sqlType ?? "");

/** The value by which a link points at a row. */
export const keyOf = (row: PlannedRow, column: string): RubyValue => row.values.get(column) ?? row.number;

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

const targetsOf = (link: Link, { tables }: PlanOptions) =>
  tables.flatMap((table) => link.targets.filter((target) => target.table === table));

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

/** The sets of columns in which no two rows may be alike. */
function uniqueSets(graph: Graph, { table, model }: PlannedRow): string[][] {
  const keyFor = (name: string) => model?.associations.find((each) => each.name === name)?.foreignKey ?? name;
  const links = graph.linksFrom(table.name);
  const single = links.filter(
    ({ downward }) => downward.length > 0 && downward.every((each) => each.association.macro === "has_one"),
  );
  return [
    ...table.indexes.filter((index) => index.unique && index.columns.length > 0).map((index) => index.columns),
    ...(model?.validations.uniqueness ?? []).map((names) => names.map(keyFor)),
    ...single.map((link) => [link.column.name, ...(link.typeColumn ? [link.typeColumn] : [])]),
    table.primaryKey ? [table.primaryKey] : table.columns.map((column) => column.name),
  ];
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

/** Gives the row its parents. False where every choice would repeat an earlier row. */
function linkRow(
  graph: Graph,
  row: PlannedRow,
  rows: Map<TableInfo, PlannedRow[]>,
  options: PlanOptions,
  taken: Set<string>,
): boolean {
  const index = row.number - 1;
  const choices = graph.linksFrom(row.table.name).flatMap((link) => {
    const targets = targetsOf(link, options);
    const target =
      targets[link.typeColumn ? Math.max(index - 1, 0) % targets.length : 0] ?? anyTarget(graph, link, options);
    const candidates = (target ? (rows.get(target.table) ?? []) : []).filter(
      ({ model }) => !target?.model || !model || graph.lineage(model).includes(target.model),
    );
    if (target && candidates.length > 0) return { link, target, candidates, spread: targets.length > 1 };
    if (!link.column.nullable) row.values.set(link.column.name, sampleValue(link.column, row));
    if (link.typeColumn && !link.column.nullable) row.values.set(link.typeColumn, row.model?.name ?? "");
    return [];
  });
  const point = ({ link, target }: (typeof choices)[number], parent: PlannedRow) => {
    row.parents.set(link, parent);
    if (link.typeColumn && parent.model) row.values.set(link.typeColumn, graph.baseOf(parent.model).name);
    row.values.set(link.column.name, keyOf(parent, target.column));
  };
  let turn = 0;
  for (const choice of choices) {
    const { link, target, candidates } = choice;
    const shared = options.supporting?.has(target.table) || (choice.spread && index > 1);
    const inTree = target.table === row.table && !link.typeColumn;
    const wanted = inTree
      ? (TREE[index] ?? (link.column.nullable ? undefined : index))
      : shared
        ? 0
        : (PATTERNS[turn++ % 2]?.[index] ?? index - 1);
    if (wanted === undefined) continue;
    const rotated = candidates.map((_, step) => candidates[(wanted + step) % candidates.length]);
    const parent =
      rotated.find((each) => inTree || ![row, ...row.parents.values()].some((used) => used === each)) ?? rotated[0];
    if (parent) point(choice, parent);
  }

  const sets = uniqueSets(graph, row);
  const signature = (set: string[]) => {
    const values = set.map((name) => row.values.get(name) ?? columnOf(row.table, name)?.default ?? null);
    return values.includes(null) && row.table.primaryKey ? undefined : JSON.stringify([set, values]);
  };
  const clashes = () => sets.filter((set) => taken.has(signature(set) ?? ""));
  for (const choice of choices.toReversed()) {
    for (const parent of choice.candidates) {
      if (clashes().some((set) => set.includes(choice.link.column.name))) point(choice, parent);
    }
  }
  if (clashes().length > 0) return false;
  for (const set of sets) taken.add(signature(set) ?? "none");
  return true;
}

/** A polymorphic key that no `as:` answers may point at any other model's row. */
function anyTarget(graph: Graph, link: Link, { tables }: PlanOptions): LinkTarget | undefined {
  if (!link.typeColumn || link.targets.length > 0) return undefined;
  const table = tables.find((each) => each !== link.table && each.primaryKey && graph.modelsOn(each.name).length > 0);
  return table?.primaryKey ? { table, column: table.primaryKey } : undefined;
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
