import { argumentError } from "../errors.ts";
import type { Model } from "../model.ts";
import type { Join } from "../sql/nodes.ts";
import { AliasTracker } from "./aliases.ts";
import { flattenNodes, JoinWriter, joinTree, rootOf } from "./join-dependency.ts";
import type { Relation } from "./relation.ts";
import type { JoinTree, JoinValue } from "./values.ts";

export const branchesOf = (joins: readonly JoinValue[]) =>
  joins.flatMap((join) => (join.kind === "named" ? [join.branch] : []));
const treesOf = (joins: readonly JoinValue[]) => joins.filter((join) => join.kind === "tree");
const isWritten = (join: JoinValue | undefined): join is Join => join?.kind === "join" || join?.kind === "sql";

/** A relation's joins in Rails' order: a through's own, then the named ones, then the rest that were written out. */
export function buildJoins(relation: Relation, aliases?: AliasTracker): Join[] {
  const { leftJoins, references } = relation.values;
  const joins = [...relation.values.joins];
  if (joins.length === 0 && leftJoins.length === 0) return [];
  if (leftJoins.some(isWritten)) throw argumentError("only Hash, Symbol and Array are allowed");
  const write = (main: JoinTree, others: JoinTree[], written: Join[]) =>
    new JoinWriter((aliases ?? new AliasTracker()).startFrom(relation.table.as, written), references).write(
      main,
      others,
    );

  const left = leftJoins.length ? [joinTree(relation, branchesOf(leftJoins), true), ...treesOf(leftJoins)] : [];
  if (joins.length === 0 && left[0]) return write(left[0], left.slice(1), []);

  const last = joins.at(-1);
  const eager = last?.kind === "tree" && last.model === relation.model ? treesOf(joins.splice(-1)) : [];
  const leading: Join[] = [];
  const trailing: Join[] = [];
  for (let first = joins[0]; isWritten(first); first = joins[0]) {
    joins.shift();
    (first.kind === "sql" && eager.length + left.length > 0 ? trailing : leading).push(first);
  }
  trailing.push(...joins.filter(isWritten));
  const named = write(
    joinTree(relation, branchesOf(joins), false),
    [...treesOf(joins), ...left, ...eager],
    [...leading, ...trailing],
  );
  return [...leading, ...named, ...trailing];
}

/** The model behind a table that the relation joins or includes by an association's name. */
export function joinedModel(relation: Relation, table: string): Model | null {
  const { joins, leftJoins, eagerLoad, includes } = relation.values;
  const all = [...joins, ...leftJoins];
  const trees = [joinTree(relation, [...branchesOf(all), ...eagerLoad, ...includes], false), ...treesOf(all)];
  return (
    trees.flatMap((tree) => flattenNodes(rootOf(tree))).find(({ model }) => model.tableName === table)?.model ?? null
  );
}
