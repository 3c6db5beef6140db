import type { AssociationInfo, Result } from "../scenario/result.ts";
import { fetchOr } from "./collections.ts";
import type { Fate, TableReport } from "./explanation.ts";
import { type Facts, factsOf } from "./facts.ts";
import { explain } from "./index.ts";
import { deletionPath, type PathStep } from "./path.ts";
import type { Key } from "./rows/keys.ts";

export interface EdgeLabel {
  text: string;
  /** `through: :taggings`, `dependent: :destroy` */
  options: string[];
  /** What the deletion did by way of it. */
  fate?: Fate;
}

/** One foreign key, from the table that it points at to the table that holds it, with all that is declared on it. */
export interface GraphEdge {
  parent: string;
  child: string;
  labels: EdgeLabel[];
  /** The deletion went from parent to child, or from child to parent. */
  down?: Fate;
  up?: Fate;
}

export interface ModelGraph {
  nodes: TableReport[];
  edges: GraphEdge[];
  path: PathStep[];
  /** Tables left out of a large diagram, for lying away from the deletion. */
  omitted: number;
}

const MOST_TABLES = 10;

const isSame = (a: AssociationInfo | undefined, b: AssociationInfo | undefined) =>
  a !== undefined && a.name === b?.name && a.declaredBy === b.declaredBy;

/** A polymorphic key has an edge to each table that claims it, or that its rows name. */
function parentsOf({ keys, start }: Facts, key: Key): Set<string> {
  if (key.toTable) return new Set([key.toTable]);
  const claimed = keys.all.filter(({ table, column }) => table === key.table && column === key.column);
  const named = [...start.rows(key.table)].flatMap(([, row]) => keys.pointers(key.table, row));
  return new Set([
    ...claimed.flatMap(({ toTable }) => toTable ?? []),
    ...named.filter((pointer) => pointer.keys.includes(key)).map(({ table }) => table),
  ]);
}

/** A through acts on join rows, so it is written on the key of the association that it goes through. */
function declaredOn({ side, model, association }: Key): AssociationInfo[] {
  if (!association || (association.joinTable && side === "child")) return [];
  const reached = [association];
  for (const { name } of reached) {
    reached.push(...(model?.associations ?? []).filter((other) => other.through === name && !reached.includes(other)));
  }
  return reached;
}

export function modelGraph(result: Result): ModelGraph {
  const facts = factsOf(result);
  const path = deletionPath(result);
  const edges = new Map<string, GraphEdge>();
  const sides = ["parent", "child", "database"];

  for (const key of facts.keys.all.toSorted((a, b) => sides.indexOf(a.side) - sides.indexOf(b.side))) {
    for (const parent of parentsOf(facts, key)) {
      // A table has room for one loop, so its keys to itself share it.
      const id = parent === key.table ? parent : [parent, key.table, key.column].join("\n");
      const edge = fetchOr(edges, id, (): GraphEdge => ({ parent, child: key.table, labels: [] }));
      const byKey = path.find((step) => step.key === key)?.fate;
      // A dangling polymorphic key says nothing of the tables that lost no row.
      if (key.toTable || !facts.gone.rows(parent).next().done) edge.down ??= byKey;
      if (key.constraint) {
        const { onDelete } = key.constraint;
        edge.labels.push({
          text: "foreign key",
          options: onDelete ? [`on_delete: :${onDelete}`] : [],
          fate: byKey,
        });
      }
      for (const association of declaredOn(key)) {
        const reached = key.side === "child" ? parent : key.table;
        const fate = path.find((step) => isSame(step.association, association) && step.table === reached)?.fate;
        edge[key.side === "child" ? "up" : "down"] ??= fate;
        const { macro, name, through, dependent } = association;
        const options = [through && `through: :${through}`, dependent && `dependent: :${dependent}`].flatMap(
          (option) => option || [],
        );
        const own = association === key.association ? byKey : undefined;
        edge.labels.push({ text: `${macro} :${name}`, options, fate: fate ?? own });
      }
    }
  }

  const { tables } = explain(result);
  const shown = new Set(
    tables.filter((table) => tables.length <= MOST_TABLES || table.involved).map(({ name }) => name),
  );
  const involved = new Set(shown);
  for (const { parent, child } of edges.values()) {
    if (shown.size < MOST_TABLES && (involved.size === 0 || involved.has(parent) || involved.has(child)))
      shown.add(parent).add(child);
  }
  const nodes = tables.filter(({ name }) => shown.has(name));
  const drawn = new Set(nodes.map(({ name }) => name));
  return {
    nodes,
    edges: [...edges.values()].filter(({ parent, child }) => drawn.has(parent) && drawn.has(child)),
    path,
    omitted: tables.length - nodes.length,
  };
}
