import type { ModelInfo, TableInfo } from "../../result.ts";
import { columnOf, type Graph, type Link } from "../graph.ts";
import type { RubyValue } from "../ruby-code.ts";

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

/** Rails fills these in. */
export const TIMESTAMP = /^(?:created|updated)_(?:at|on)$/;

export const countsByItself = (table: TableInfo) => /^integer$/i.test(columnOf(table, table.primaryKey)?.sqlType ?? "");

/** The value by which a link points at a row. */
export const keyOf = (row: PlannedRow, column: string): RubyValue => row.values.get(column) ?? row.number;

/** The sets of columns in which no two rows may be alike. */
export function uniqueSets(graph: Graph, { table, model }: PlannedRow): string[][] {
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
