import type { Draw } from "./draw.ts";
import { type Association, type Graph, isCollection, type Model } from "./graph.ts";

/** Callbacks that write, keys other than the id, subclasses as targets, and scopes that reach other tables. */
export function addRareFeatures(draw: Draw, graph: Graph): void {
  for (const link of graph.links) {
    if (link.constraint || link.polymorphic || !draw.chance(0.12)) continue;
    const [parent] = link.parents;
    const isDirect = (each: Association, target: Model) => !each.through && each.targets[0] === target;
    const sides = [
      ...link.child.associations.filter((each) => isDirect(each, parent) && each.name === link.name),
      ...parent.associations.filter((each) => isDirect(each, link.child) && /^has_(one|many)/.test(each.macro)),
    ];
    for (const side of sides) side.options.primary_key = ":rank";
  }
  for (const model of graph.models) {
    for (const association of model.associations) {
      vary(draw, association);
      if (draw.feature(0.3)) model.furtherLines.push(writingCallback(draw, association));
    }
    model.furtherLines.push(...OTHER_LINES.filter(() => draw.feature(0.05)));
  }
}

const OTHER_LINES = [
  'before_commit { puts "#{self.class} #{id} before_commit" }',
  'after_save { puts "#{self.class} #{id} saved #{saved_changes.keys}" }',
  'around_save { |_, block| puts "saving #{id}"; block.call; puts "saved #{id}" }',
  'after_find { puts "#{self.class} #{id} found" }',
  "before_save { self.rank ||= 3 }",
  "before_destroy { update_column(:active, false) if persisted? }",
  "before_destroy { reload if persisted? }",
  'default_scope { where.not(name: "faulty") }',
];

function vary(draw: Draw, association: Association): void {
  const {
    options,
    through,
    targets: [target],
  } = association;
  if (options.polymorphic) return;
  if (target.subclass && !options.source_type && association.macro !== "has_and_belongs_to_many" && draw.chance(0.3)) {
    options.class_name = `"${target.subclass}"`;
  }
  if (options.touch && draw.chance(0.2)) options.touch = target.timestamps ? ":created_at" : "true";
  if (association.scope || association.macro === "belongs_to" || !draw.feature(0.22)) return;
  const onward = target.associations.filter(
    (each) => each.macro === "belongs_to" && !each.options.polymorphic && !each.scope,
  );
  const joinTable = through?.targets[0].table;
  association.scope = `-> { ${draw.pick([
    `where("${target.table}.rank > ?", 1)`,
    "order(:id).limit(1)",
    "order(id: :desc).limit(2)",
    "where(rank: 2..)",
    'where(name: "new").or(where(active: true))',
    "readonly",
    ...onward.flatMap(({ name }) => [`joins(:${name})`, `includes(:${name})`]),
    ...(through
      ? [`where(${joinTable}: { active: true })`, `where(${joinTable}: { rank: 2 })`, `order("${joinTable}.rank", :id)`]
      : []),
  ])} }`;
}

function writingCallback(draw: Draw, association: Association): string {
  const { name } = association;
  if (isCollection(association)) {
    return draw.pick([
      `before_destroy { ${name}.${draw.pick(["clear", "destroy_all", "delete_all(:delete_all)", "update_all(rank: 0)", "load", "reset"])} }`,
      `before_destroy(prepend: true) { throw :abort if ${name}.${draw.pick(["any?", "exists?", "many?", "where(active: false).any?"])} }`,
      `after_update { ${name}.where(active: false).delete_all }`,
      `after_create { ${name}.create(name: "child") if name == "new" }`,
      `after_save { puts ${name}.${draw.pick(["size", "length", "map(&:id).inspect"])} }`,
      `validates :${name}, ${draw.pick(["presence: true", "length: { minimum: 1 }", "length: { maximum: 2 }"])}`,
      `validates_associated :${name}`,
    ]);
  }
  const when = draw.pick(["before_destroy", "after_destroy", "after_destroy", "after_destroy_commit"]);
  return draw.pick([
    `${when} { ${name}&.${draw.pick(["touch", "update(rank: 3)", "update_columns(active: false)", "delete", "reload"])} }`,
    `after_destroy { ${name}&.destroy if rank == 1 }`,
    `validates :${name}, presence: true`,
  ]);
}
