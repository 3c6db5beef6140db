/** Builds the query that leads from an owner, through any join tables, to its target. */
import { polymorphicName } from "../inheritance.ts";
import { aliasCandidate, type ChainLink } from "../reflection/reflection.ts";
import { AliasTracker } from "../relation/aliases.ts";
import { associatedTable, compare, conditionOn, conditionTable } from "../relation/conditions.ts";
import { joinTree, linkScopes } from "../relation/join-dependency.ts";
import { Relation } from "../relation/relation.ts";
import { type JoinValue, NO_VALUES } from "../relation/values.ts";
import { column, type Predicate, tableRef, union } from "../sql/nodes.ts";
import type { Association } from "./association.ts";

interface Step {
  link: ChainLink;
  /** The step's table, with no conditions. */
  bare: Relation;
}

function stepsOf({ reflection, klass }: Association): Step[] {
  const aliases = new AliasTracker().startFrom(klass.tableName);
  return reflection.chain.map((link, index) => {
    const model = index === 0 ? klass : link.reflection.klass;
    const candidate = () => aliasCandidate(link.reflection, reflection.name);
    const table = index === 0 ? tableRef(model.tableName) : aliases.tableFor(model.tableName, candidate);
    return { link, bare: new Relation(model, NO_VALUES, table) };
  });
}

/** @param comparesNil write `= NULL` for an owner's nil key, where a condition would say `IS NULL` */
export function associationScope(association: Association, comparesNil = false): Relation {
  const { owner, reflection, klass } = association;
  const steps = stepsOf(association);
  const where: Predicate[] = [];
  const joins: JoinValue[] = [];

  for (const [index, { link, bare }] of steps.entries()) {
    const table = conditionTable(bare.model, bare.table.as);
    const { type, joinForeignKey } = link.reflection;
    const key = link.reflection.joinPrimaryKey(bare.model);
    const next = steps[index + 1]?.bare;
    // Rails names a table on the way as in `where(table => {...})`, which looks for an association of that name.
    const named = () => (index === 0 ? table : associatedTable(klass.unscoped(), conditionTable(klass), table.as));
    const isBareAlias = () => table.as !== bare.table.name && named().model === null;
    const marked = (node: Predicate): Predicate =>
      node.kind === "compare" && isBareAlias() ? { ...node, column: { ...node.column, bareAlias: true } } : node;
    const typed = type ? [marked(conditionOn(named(), type, polymorphicName(next?.model ?? owner.model)))] : [];
    if (next) {
      const on: Predicate = {
        kind: "link",
        column: column(table.as, key),
        other: column(next.table.as, joinForeignKey),
      };
      joins.push({ kind: "join", outer: false, table: next.table, on: [on] });
      where.push(...typed);
    } else {
      const value = owner.get(joinForeignKey);
      where.unshift(
        marked(comparesNil ? compare(named(), key, "=", value) : conditionOn(named(), key, value)),
        ...typed,
      );
    }
  }

  let scope = klass
    .unscoped()
    .whereAll(where)
    .with({ joins, extensions: reflection.options.extensions ?? [] });
  for (const [index, step] of [...steps.entries()].reverse()) {
    const items = linkScopes(step.link, step.bare, owner);
    for (const [position, item] of items.entries()) {
      const isOwn = index === 0 && reflection.options.scope !== undefined && position === items.length - 1;
      scope = applyDeclaredScope(scope, item, isOwn, index === 0);
    }
  }
  return reflection.isCollection ? scope : scope.limit(1);
}

/** All of the association's own scope applies; of the others on the way, only their conditions, joins and order. */
function applyDeclaredScope(base: Relation, item: Relation, isOwn: boolean, isOnTarget: boolean): Relation {
  const { where, order, includes, eagerLoad, unscope, references, joins, leftJoins } = item.values;
  let scope = base;
  if (isOwn) scope = scope.merge(item.with({ where: [], includes: [], unscope: [], order: [] }));
  else if (references.length > 0) {
    scope = scope.merge(item.with({ ...NO_VALUES, joins, leftJoins }));
    const included = [...eagerLoad, ...includes];
    if (included.length > 0) scope = scope.with({ joins: [...scope.values.joins, joinTree(item, included, true)] });
  }
  if (isOnTarget) scope = scope.with({ includes: union(scope.values.includes, includes) });
  scope = scope.unscope(...unscope).whereAll(where);
  return scope.with({ order: union(order, scope.values.order) });
}
