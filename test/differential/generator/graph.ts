import type { Draw } from "./draw.ts";

export interface Model {
  name: string;
  singular: string;
  table: string;
  timestamps: boolean;
  locking: boolean;
  subclass: string | undefined;
  counters: string[];
  associations: Association[];
  furtherLines: string[];
  /** The ids of its starting rows. */
  ids: number[];
}

export interface Association {
  macro: "belongs_to" | "has_one" | "has_many" | "has_and_belongs_to_many";
  name: string;
  /** More than one for a polymorphic `belongs_to`. */
  targets: Model[];
  /** As Ruby. */
  options: Record<string, string | undefined>;
  scope?: string;
  /** The `belongs_to` or `has_many` that a through association goes by. */
  through?: Association;
  /** The options of `accepts_nested_attributes_for`. */
  nested?: string;
}

/** A foreign key column. */
export interface Link {
  child: Model;
  parents: Model[];
  name: string;
  polymorphic: boolean;
  required: boolean;
  constraint: "plain" | "cascade" | "nullify" | "restrict" | undefined;
  counter: string | undefined;
  /** Seen from the parent as a `has_one`. */
  single: boolean;
}

export interface Graph {
  models: Model[];
  links: Link[];
  joinTables: { table: string; left: Model; right: Model; constrained: boolean }[];
}

const NAMES = ["Author", "Book", "Club", "Deal", "Event"];
const JOIN_NAMES = ["Link", "Seat"];
const ROLES = ["owner", "keeper", "maker", "patron", "sponsor", "judge"];

export const isCollection = (association: Association) => /many/.test(association.macro);

/** Tables and keys, in an order in which their rows can be inserted. */
export function generateGraph(draw: Draw): Graph {
  const models = NAMES.slice(0, draw.pick([2, 2, 3, 3, 3, 4, 5])).map((name) => generateModel(draw, name));
  const graph: Graph = { models: [...models], links: [], joinTables: [] };
  const joinNames = [...JOIN_NAMES];

  function link(child: Model, parents: Model[], polymorphic = false, single = draw.chance(0.22)): void {
    const taken = graph.links.filter((each) => each.child === child).map((each) => each.name);
    const conventional = !polymorphic && parents[0] !== child && draw.chance(0.9) ? [parents[0].singular] : [];
    const name = [...conventional, ...ROLES].find((each) => !taken.includes(each));
    const counter = name === parents[0].singular ? `${child.table}_count` : `${name}_${child.table}_count`;
    const pointsBack = parents.every((parent) => graph.models.indexOf(parent) < graph.models.indexOf(child));
    const counted = !single && draw.feature(0.25);
    const constrained = !polymorphic && draw.feature(0.3);
    if (counted) for (const parent of parents) parent.counters.push(counter);
    graph.links.push({
      child,
      parents,
      name,
      polymorphic,
      single,
      required: pointsBack && draw.feature(0.12),
      constraint: constrained ? draw.pick(["plain", "plain", "cascade", "nullify", "restrict"]) : undefined,
      counter: counted ? counter : undefined,
    });
  }

  function joinModel(left: Model, right: Model) {
    if (joinNames.length === 0) return link(right, [left]);
    const join = generateModel(draw, joinNames.shift());
    graph.models.push(join);
    link(join, [left], draw.chance(0.1), draw.chance(0.15));
    link(join, [right], draw.chance(0.1), draw.chance(0.05));
  }

  function joinTable(left: Model, right: Model): void {
    const table = [left.table, right.table].sort().join("_");
    if (left === right || graph.joinTables.some((each) => each.table === table)) return;
    graph.joinTables.push({ table, left, right, constrained: draw.feature(0.25) });
  }

  const connect = (parent: Model, child: Model) =>
    draw.weighted([
      [10, () => link(child, [parent])],
      [2, () => link(child, [...new Set([parent, draw.pick(models)])], true)],
      [6, () => joinModel(parent, child)],
      [2, () => joinTable(parent, child)],
    ]);

  for (const [index, child] of models.slice(1).entries()) connect(draw.pick(models.slice(0, index + 1)), child);
  // These close cycles, and make self-references and second paths.
  for (let extra = 0; extra < 2 && draw.feature(0.4); extra++) connect(draw.pick(models), draw.pick(models));
  return graph;
}

function generateModel(draw: Draw, name: string): Model {
  return {
    name,
    singular: name.toLowerCase(),
    table: `${name.toLowerCase()}s`,
    timestamps: draw.chance(0.35),
    locking: draw.feature(0.1),
    subclass: draw.feature(0.12) ? `Rare${name}` : undefined,
    counters: [],
    associations: [],
    furtherLines: [],
    ids: draw.times(JOIN_NAMES.includes(name) ? 3 : 2, JOIN_NAMES.includes(name) ? 5 : 4, (index) => index + 1),
  };
}
