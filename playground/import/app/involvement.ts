import type { Graph, Link } from "../../scenario/infer/graph.ts";
import type { ModelInfo, TableInfo } from "../../scenario/result.ts";

/** The tables that destroying one record concerns. */
export interface Involvement {
  /** Rows of these may go, with or without their callbacks. The record's own comes first. */
  destroyed: Set<TableInfo>;
  /** Rows of these may be touched or recounted. */
  touched: Set<TableInfo>;
  /** All that get rows. */
  filled: Set<TableInfo>;
  /** Those filled only because a row needs a parent. */
  supporting: Set<TableInfo>;
}

const REMOVES = /^(?:destroy|delete|cascade)/;

export function involvementOf(graph: Graph, root: ModelInfo, rootTable: TableInfo): Involvement {
  const destroyed = new Set([rootTable]);
  const filled = new Set([rootTable]);
  const touched = new Set<TableInfo>();
  // A Set's loop takes in what is added on the way.
  for (const table of destroyed) {
    const take = (other: TableInfo | undefined, how: string | null | undefined) => {
      if (other && REMOVES.test(how ?? "")) destroyed.add(other);
    };
    filled.add(table);
    for (const link of graph.linksTo(table.name)) {
      filled.add(link.table);
      take(link.table, link.constraint?.onDelete);
      for (const { owner, association } of link.downward.filter((each) => each.owner.table === table.name)) {
        const through = owner.associations.filter((each) => each.through === association.name);
        for (const each of [association, ...through]) take(link.table, each.dependent);
      }
    }
    for (const link of graph.linksFrom(table.name)) {
      for (const { association } of link.upward) take(parentOf(link, filled), association.dependent);
    }
  }
  for (const { through, joinTable, className, source } of root.associations) {
    const join = root.associations.find((each) => each.name === through && !each.through);
    const isLinked = graph
      .model(join?.className)
      ?.associations.some((each) => each.name === source && each.macro === "belongs_to");
    const far = joinTable || isLinked ? graph.table(graph.model(className)?.table) : undefined;
    if (far) filled.add(far);
  }

  const supporting = new Set<TableInfo>();
  const upkeep = new Set(destroyed);
  for (const table of upkeep) {
    for (const link of graph.linksFrom(table.name)) {
      const parent =
        link.upward.some(({ association }) => association.touch || association.counterCache) && parentOf(link, filled);
      if (parent) for (const set of [upkeep, touched]) set.add(parent);
    }
  }
  const support = (table: TableInfo | undefined) => {
    if (table && !filled.has(table)) for (const set of [filled, supporting]) set.add(table);
  };
  for (const table of touched) support(table);
  for (const table of filled) {
    for (const link of graph.linksFrom(table.name)) {
      const expected = destroyed.has(table) && link.upward.some(({ association }) => association.optional === false);
      if (expected || !link.column.nullable) support(parentOf(link, filled));
    }
  }
  return { destroyed, touched, filled, supporting };
}

/** Of a polymorphic key's targets, one that is there already. */
const parentOf = ({ targets }: Link, filled: Set<TableInfo>) =>
  (targets.find(({ table }) => filled.has(table)) ?? targets[0])?.table;
