import { column, type Select, type Target } from "../sql/nodes.ts";
import type { AliasTracker } from "./aliases.ts";
import { buildJoins } from "./joins.ts";
import type { Relation } from "./relation.ts";

export function toTarget(relation: Relation, aliases?: AliasTracker): Target {
  const { where, group, having, order, limit, offset, distinct, lock, comments } = relation.values;
  const joins = buildJoins(relation, aliases);
  return {
    from: relation.table,
    joins,
    where,
    group,
    having,
    order,
    limit,
    offset,
    distinct: distinct === true,
    lock,
    comments,
  };
}

export function toSelect(relation: Relation): Select {
  const { model, table, values } = relation;
  const projections = values.select.length
    ? values.select
    : model.settings.ignoredColumns.length
      ? Array.from(model.layout.columns.keys(), (name) => column(table.as, name))
      : [{ kind: "star", table: table.as } as const];
  return { ...toTarget(relation), projections };
}
