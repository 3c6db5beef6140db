import type { Draw } from "./draw.ts";
import { type Association, type Graph, isCollection, type Link, type Model } from "./graph.ts";

const RESTRICT = [":restrict_with_error", ":restrict_with_exception"];
const DEPENDENT = {
  has_many: [
    ":destroy",
    ":destroy",
    ":destroy",
    ":destroy",
    ":delete_all",
    ":delete_all",
    ":nullify",
    ":nullify",
    ":destroy_async",
    ...RESTRICT,
  ],
  has_one: [
    ":destroy",
    ":destroy",
    ":destroy",
    ":delete",
    ":delete",
    ":nullify",
    ":nullify",
    ":destroy_async",
    ...RESTRICT,
  ],
  belongs_to: [":destroy", ":destroy", ":destroy", ":delete", ":destroy_async"],
};

const SCOPES = [
  "-> { where(active: true) }",
  "-> { where(active: true) }",
  "-> { where(active: false) }",
  "-> { where.not(rank: 1) }",
  "-> { where(rank: [1, 2]) }",
  "-> { order(id: :desc) }",
  "-> { order(:rank, :id) }",
  "-> { unscope(where: :active) }",
  "->(owner) { where(rank: owner.rank) }",
];

/** Declares the associations of every link and join table, then some that go through those. */
export function addAssociations(draw: Draw, graph: Graph): void {
  for (const link of graph.links) addLink(draw, link);
  for (const { left, right } of graph.joinTables) {
    addHabtm(draw, left, right);
    if (draw.chance(0.7)) addHabtm(draw, right, left);
  }
  for (const model of graph.models) {
    for (const through of [...model.associations]) {
      for (const source of [...through.targets[0].associations]) {
        const isJoin = through.macro !== "belongs_to" && source.macro === "belongs_to" && !source.through;
        const leadsHome = source.name === through.options.as?.slice(1) || source.targets[0] === model;
        if (draw.chance(isJoin && !leadsHome ? 0.85 : 0.05)) addThrough(draw, model, through, source);
      }
    }
  }
}

function addLink(draw: Draw, link: Link): void {
  const { child, parents, name, polymorphic } = link;
  const conventional = name === parents[0].singular;
  const base = link.single ? child.singular : child.table;
  const inverseName = conventional ? base : `${name}_${base}`;
  const hasBelongsTo = draw.chance(0.93);
  const hasInverse = !hasBelongsTo || draw.chance(0.93);
  const inverseOf = (other: string) =>
    draw.chance(conventional ? 0.12 : 0.5) ? draw.pick([other, other, other, "false"]) : undefined;

  if (hasBelongsTo) {
    declare(draw, child, "belongs_to", name, parents, {
      polymorphic: polymorphic ? "true" : undefined,
      class_name: conventional || polymorphic ? undefined : `"${parents[0].name}"`,
      optional: draw.chance(0.65) ? "true" : undefined,
      dependent: draw.feature(0.14) ? draw.pick(DEPENDENT.belongs_to) : undefined,
      counter_cache: link.counter && (conventional ? "true" : `:${link.counter}`),
      touch: draw.feature(parents[0].timestamps ? 0.5 : 0.06) ? "true" : undefined,
      inverse_of: hasInverse ? inverseOf(`:${inverseName}`) : undefined,
    });
  }
  if (!hasInverse) return;
  const macro = link.single ? "has_one" : "has_many";
  for (const parent of parents) {
    for (const each of draw.feature(0.12) ? [inverseName, `other_${inverseName}`] : [inverseName]) {
      declare(draw, parent, macro, each, [child], {
        as: polymorphic ? `:${name}` : undefined,
        class_name: each === base ? undefined : `"${child.name}"`,
        foreign_key: conventional || polymorphic ? undefined : `:${name}_id`,
        dependent: draw.chance(0.72) ? draw.pick(DEPENDENT[macro]) : undefined,
        counter_cache: link.counter && !conventional && draw.chance(0.6) ? `:${link.counter}` : undefined,
        touch: link.single && draw.feature(0.1) ? "true" : undefined,
        inverse_of: hasBelongsTo ? inverseOf(`:${name}`) : undefined,
      });
    }
  }
}

function addHabtm(draw: Draw, model: Model, target: Model): void {
  const name = freeName(model, target.table);
  declare(draw, model, "has_and_belongs_to_many", name, [target], {
    class_name: name === target.table ? undefined : `"${target.name}"`,
  });
}

function addThrough(draw: Draw, model: Model, through: Association, source: Association): void {
  if (through.options.polymorphic) return;
  const target = draw.pick(source.targets);
  const macro = isCollection(through) || isCollection(source) || draw.chance(0.1) ? "has_many" : "has_one";
  const name = freeName(model, macro === "has_many" ? target.table : target.singular);
  const implied = through.targets[0].associations.filter((each) => name === each.name || name === `${each.name}s`);
  const sourceIsImplied = implied.length === 1 && implied[0] === source && draw.chance(0.8);
  const association = declare(draw, model, macro, name, [target], {
    through: `:${through.name}`,
    source: sourceIsImplied ? undefined : `:${source.name}`,
    source_type: source.options.polymorphic ? `"${target.name}"` : undefined,
    dependent: draw.chance(0.4) ? draw.pick(DEPENDENT[macro]) : undefined,
  });
  association.through = through;
}

/** Adds the options that every kind of association may have. */
function declare(
  draw: Draw,
  model: Model,
  macro: Association["macro"],
  name: string,
  targets: Model[],
  options: Association["options"],
) {
  const association: Association = { macro, name, targets, options };
  const collection = isCollection(association);
  if (draw.feature(macro === "belongs_to" ? 0.03 : 0.14) || name.startsWith("other_")) {
    association.scope = draw.pick(collection ? [...SCOPES, "-> { distinct }"] : SCOPES);
  }
  if (draw.feature(0.1)) options.autosave = draw.pick(["true", "true", "true", "false"]);
  if (draw.feature(0.04)) options.validate = draw.pick(["true", "false"]);
  if (draw.feature(macro === "belongs_to" ? 0.05 : 0.2) && !options.polymorphic) {
    association.nested = draw.pick([
      "",
      ", allow_destroy: true",
      ", allow_destroy: true",
      ", allow_destroy: true, reject_if: :all_blank",
      ', allow_destroy: true, reject_if: proc { |attributes| attributes["name"].blank? }',
      ", allow_destroy: true, update_only: true",
    ]);
  }
  for (const hook of collection ? ["before_add", "after_add", "before_remove", "after_remove"] : []) {
    if (!draw.feature(hook.endsWith("add") ? 0.06 : 0.15)) continue;
    const guard = hook.startsWith("before") && draw.chance(0.3) ? '; throw :abort if record.name == "locked"' : "";
    options[hook] = `->(owner, record) { puts "${name} ${hook} #{owner.id} #{record.id}"${guard} }`;
  }
  model.associations.push(association);
  return association;
}

/** Keeps clear of the names that direct associations and their inverses may take. */
function freeName(model: Model, wanted: string): string {
  let name = wanted;
  while (model.associations.some((each) => each.name === name)) name = `far_${name}`;
  return name;
}
