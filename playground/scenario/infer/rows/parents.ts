import type { TableInfo } from "../../result.ts";
import { columnOf, type Graph, type Link, type LinkTarget } from "../graph.ts";
import { keyOf, type PlannedRow, type PlanOptions, uniqueSets } from "./row.ts";
import { sampleValue } from "./values.ts";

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

export const targetsOf = (link: Link, { tables }: PlanOptions) =>
  tables.flatMap((table) => link.targets.filter((target) => target.table === table));

/** Gives the row its parents. False where every choice would repeat an earlier row. */
export function linkRow(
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
    const used = [...row.parents.values()];
    for (const parent of choice.candidates.toSorted((a, b) => Number(used.includes(a)) - Number(used.includes(b)))) {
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
