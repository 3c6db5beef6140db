/** Loading associations in the same query as their owners, through outer joins. */
import type { Value } from "../attributes/values.ts";
import { NotCovered } from "../errors.ts";
import { type Configure, instantiate } from "../record/instantiation.ts";
import type { ModelRecord } from "../record/record.ts";
import { column, type Expression, fingerprint, raw } from "../sql/nodes.ts";
import { flattenNodes, type JoinNode, joinTree, rootOf } from "./join-dependency.ts";
import { branchesOf, buildJoins } from "./joins.ts";
import { toSelect, toTarget } from "./query.ts";
import type { Relation } from "./relation.ts";
import type { JoinTree } from "./values.ts";

export function isEagerLoading(relation: Relation): boolean {
  const { eagerLoad, includes, joins, references } = relation.values;
  if (eagerLoad.length > 0) return true;
  if (includes.length === 0) return false;
  const joined = new Set(branchesOf(joins).map(fingerprint));
  if (includes.some((branch) => joined.has(fingerprint(branch)))) return true;
  const tables = buildJoins(relation).flatMap((join) =>
    join.kind === "join" ? [join.table.as] : (join.sql.match(/[a-zA-Z_][.\w]+(?=.?\.)/g) ?? []),
  );
  const known = new Set([relation.table.as, ...tables].map((table) => table.toLowerCase()));
  return references.some(({ table }) => !known.has(table));
}

const eagerTree = (relation: Relation) =>
  joinTree(relation, [...relation.values.eagerLoad, ...relation.values.includes], true);

/** @param countsOwners a limit is to count owners, not joined rows, which may take a query for their ids */
export function eagerJoined(
  relation: Relation,
  countsOwners = relation.values.group.length === 0,
  tree: JoinTree = eagerTree(relation),
): Relation {
  const { joins, leftJoins } = relation.values;
  const joined = relation.with({ includes: [], eagerLoad: [], preload: [], joins: [...joins, tree] });
  const multiplies = (one: JoinTree) => flattenNodes(rootOf(one)).some(({ reflection }) => reflection?.isCollection);
  if (!countsOwners || !relation.isBounded) return joined;
  if (!multiplies(tree) && !multiplies(joinTree(relation, branchesOf([...joins, ...leftJoins]), false))) return joined;
  const { connection, compiler } = relation.model.database;
  const owners = joined.with({ select: [raw(compiler.expression(joined.keyColumn))], distinct: true });
  const ids = connection.select(compiler.select(toSelect(owners))).rows.map(([id]) => id);
  const limited = ids.length ? joined.whereColumn(relation.model.keyName, ids) : joined.none();
  return limited.with({ limit: null, offset: null });
}

const columnNames = ({ model }: JoinNode) => [...model.layout.columns.keys()];

function selectAllTables(joined: Relation, tree: JoinTree): string {
  if (joined.values.select.length) throw new NotCovered("`select` together with eager loading is not covered");
  // Writing the joins settles each node's alias, which the columns need.
  const target = toTarget(joined);
  const projections = flattenNodes(rootOf(tree)).flatMap((node, table) =>
    columnNames(node).map(
      (name, index): Expression => ({ kind: "aliased", of: column(node.table.as, name), as: `t${table}_r${index}` }),
    ),
  );
  return joined.model.database.compiler.select({ ...target, projections });
}

export function eagerSql(relation: Relation): string {
  const tree = eagerTree(relation);
  return selectAllTables(eagerJoined(relation, undefined, tree), tree);
}

export function eagerLoad(relation: Relation, configure: Configure | undefined): ModelRecord[] {
  const tree = eagerTree(relation);
  const joined = eagerJoined(relation, undefined, tree);
  if (joined.isNone) return [];
  const { rows } = relation.model.database.connection.select(selectAllTables(joined, tree));
  const root = rootOf(tree);
  const assembler = new Assembler(root);
  const owners = new Set<ModelRecord>();
  for (const row of rows) {
    const owner = assembler.recordFor(root, row, configure);
    owners.add(owner);
    assembler.attach(owner, root, row);
  }
  return [...owners];
}

/** Builds each table's records once from the joined rows, and puts them into their owners' associations. */
class Assembler {
  private readonly parts = new Map<JoinNode, { names: string[]; start: number; records: Map<string, ModelRecord> }>();
  private readonly attached = new Map<object, Set<ModelRecord>>();

  constructor(root: JoinNode) {
    let start = 0;
    for (const node of flattenNodes(root)) {
      const names = columnNames(node);
      this.parts.set(node, { names, start, records: new Map() });
      start += names.length;
    }
  }

  recordFor(node: JoinNode, row: Value[], configure: Configure | undefined): ModelRecord {
    const { names = [], start = 0, records } = this.parts.get(node) ?? {};
    const id = node.model.primaryKey === null ? "" : String(this.cell(node, row, node.model.primaryKey));
    const record =
      records?.get(id) ?? instantiate(node.model, names, row.slice(start, start + names.length), configure);
    records?.set(id, record);
    return record;
  }

  attach(owner: ModelRecord | null, parent: JoinNode, row: Value[]): void {
    for (const node of parent.children) {
      const { reflection } = node;
      if (!owner || !reflection) continue;
      const known = !reflection.isCollection && owner.cachedAssociation(reflection.name);
      if (known) {
        this.attach(known.targets[0] ?? null, node, row);
        continue;
      }
      const association = owner.association(reflection.name);
      association.markLoaded();
      if (this.cell(node, row, node.model.primaryKey ?? reflection.joinPrimaryKey()) === null) continue;
      const record = this.recordFor(node, row, (fresh) => association.setInverse(fresh));
      const seen = this.attached.get(association) ?? new Set();
      if (!seen.has(record)) association.appendLoaded(record);
      this.attached.set(association, seen.add(record));
      this.attach(record, node, row);
    }
  }

  private cell(node: JoinNode, row: Value[], name: string): Value {
    const { names = [], start = 0 } = this.parts.get(node) ?? {};
    return row[start + names.indexOf(name)] ?? null;
  }
}
