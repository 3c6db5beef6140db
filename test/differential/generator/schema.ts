import type { Draw } from "./draw.ts";
import type { Graph, Link, Model } from "./graph.ts";

/** One column a line, so that shrinking can drop each. */
export function writeSchema(graph: Graph): string[] {
  return [
    ...graph.models.flatMap((model) => [
      `create_table(:${model.table}) do |t|`,
      ...columns(model, graph).map((column) => `  t.${column}`),
      "end",
    ]),
    ...graph.joinTables.map(({ left, right, constrained }) => {
      const options = constrained ? ", column_options: { foreign_key: true }" : "";
      return `create_join_table :${left.table}, :${right.table}${options}`;
    }),
  ];
}

function columns(model: Model, graph: Graph): string[] {
  return [
    "string :name",
    "boolean :active, default: true",
    "integer :rank",
    ...(model.subclass ? ["string :type"] : []),
    ...graph.links.filter((link) => link.child === model).map(reference),
    ...model.counters.map((counter) => `integer :${counter}, default: 0`),
    ...(model.locking ? ["integer :lock_version, default: 0"] : []),
    ...(model.timestamps ? ["timestamps"] : []),
  ];
}

function reference({ name, parents, polymorphic, required, constraint }: Link): string {
  const onDelete = constraint === "plain" ? "" : `, on_delete: :${constraint}`;
  return [
    `references :${name}`,
    polymorphic && "polymorphic: true",
    required && "null: false",
    constraint && `foreign_key: { to_table: :${parents[0].table}${onDelete} }`,
  ]
    .filter(Boolean)
    .join(", ");
}

/** Rows go in by SQL alone, so that no generated validation or callback can stop a scenario before its `run`. */
export function writeData(draw: Draw, graph: Graph): string[] {
  const rows = new Map(graph.models.map((model) => [model, model.ids.map((id) => plainRow(draw, model, id))]));
  const laterUpdates: string[] = [];
  for (const link of graph.links) {
    for (const row of rows.get(link.child)) {
      const parent = draw.pick(link.parents);
      const candidates = parent.ids.filter((id) => parent !== link.child || id < row.id);
      if (candidates.length === 0 || (!link.required && draw.chance(0.1))) continue;
      const ownNumber = link.single && candidates.includes(row.id) && draw.chance(0.85);
      const id = ownNumber ? row.id : Math.min(draw.pick(candidates), draw.pick(candidates));
      const key = { [`${link.name}_id`]: id, ...(link.polymorphic && { [`${link.name}_type`]: parent.name }) };
      if (graph.models.indexOf(parent) <= graph.models.indexOf(link.child)) Object.assign(row, key);
      else laterUpdates.push(`${link.child.name}.unscoped.where(id: ${row.id}).update_all(${pairs(key)})`);
      const parentRow = rows.get(parent)[id - 1];
      if (link.counter && draw.chance(0.95)) parentRow[link.counter] = (parentRow[link.counter] ?? 0) + 1;
    }
  }
  return [
    ...[...rows].flatMap(([model, list]) =>
      list.map((row) => `${model.name}.unscoped.insert_all([{ ${pairs(row)} }])`),
    ),
    ...laterUpdates,
    ...graph.joinTables.flatMap(({ table, left, right }) =>
      draw.times(2, 5, () => {
        const values = `(${left.singular}_id, ${right.singular}_id) VALUES (${draw.between(1, 2)}, ${draw.pick(right.ids)})`;
        return `ActiveRecord::Base.connection.execute("INSERT INTO ${table} ${values}")`;
      }),
    ),
  ];
}

/** Generated callbacks refuse a row named "locked", and raise on one named "faulty". */
function plainRow(draw: Draw, model: Model, id: number) {
  return {
    id,
    name: draw.chance(0.25) ? draw.pick(["locked", "locked", "faulty", ""]) : `${model.singular}${id}`,
    rank: draw.between(1, 3),
    ...(draw.chance(0.2) && { active: false }),
    // Left to itself, `insert_all` would read SQLite's clock, which does not stand still.
    ...(model.timestamps && { created_at: "2025-01-01", updated_at: "2025-01-01" }),
    ...(model.subclass && draw.chance(0.5) && { type: model.subclass }),
  };
}

const pairs = (row: object) =>
  Object.entries(row)
    .map(([column, value]) => `${column}: ${JSON.stringify(value)}`)
    .join(", ");
