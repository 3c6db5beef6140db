import type { Console, Variable } from "./console.ts";
import { type Association, isCollection } from "./graph.ts";

/** A Ruby expression that acts on the variable, its associations or its class. */
export function operation(console: Console, variable: Variable): string {
  const { draw } = console;
  const { associations } = variable.model;
  // Through associations have the most rules, so they count twice.
  const association = draw.pick([...associations, ...associations.filter((each) => each.through)]);
  const onAssociation = association && (isCollection(association) ? onCollection : onSingular);
  return draw.weighted([
    [6, () => onRecord(console, variable)],
    [2, () => onClass(console, variable)],
    [association ? 13 : 0, () => onAssociation(console, variable.name, association)],
  ]);
}

/** A Ruby expression that shows what the variable holds in memory, or loads an association. */
export function look({ draw }: Console, { name, model }: Variable): string {
  const association = draw.chance(0.6) && draw.pick(model.associations);
  if (!association) {
    const state = `[${name}.destroyed?, ${name}.persisted?, ${name}.frozen?, ${name}.new_record?]`;
    return draw.pick([name, name, state, `${name}.errors.full_messages`]);
  }
  const reader = `${name}.${association.name}`;
  if (!isCollection(association)) return reader;
  const method = draw.pick([
    "to_a",
    "to_a",
    "to_a",
    "size",
    "size",
    "loaded?",
    "map(&:destroyed?)",
    "any?",
    "empty?",
    "count",
    "ids",
    "first",
    "last",
    "exists?",
    "pluck(:name)",
  ]);
  return draw.chance(0.1) ? `${name}.${idsName(association)}` : `${reader}.${method}`;
}

export const idsName = (association: Association) => `${association.name.slice(0, -1)}_ids`;

function onRecord(console: Console, { name }: Variable): string {
  const { draw } = console;
  const call = draw.weighted([
    [10, () => "destroy"],
    [3, () => "destroy!"],
    [2, () => "delete"],
    [3, () => draw.pick(["save", "save!"])],
    [2, () => `${draw.pick(["update", "update!", "update_columns"])}(${console.attributes()})`],
    [
      3,
      () => draw.pick(["touch", "reload", "reload.destroy", "increment!(:rank)", "update_attribute(:active, false)"]),
    ],
  ]);
  return `${name}.${call}`;
}

function onClass(console: Console, { model }: Variable): string {
  const { draw } = console;
  const joinable = model.associations.filter((each) => !each.options.polymorphic && !each.scope?.includes("owner"));
  const collections = model.associations.filter(isCollection);
  const filters = [
    "all",
    "where(active: true)",
    "where.not(rank: 2)",
    "where(id: [1, 2])",
    "order(id: :desc).limit(2)",
    "unscoped",
    ...joinable.map((each) => `joins(:${each.name})`),
  ];
  const removals = [
    "delete_all",
    "destroy_all",
    "destroy_all",
    "find_each(&:destroy)",
    "in_batches(of: 2).delete_all",
    "in_batches(of: 2).destroy_all",
  ];
  const withIds = (association: Association) =>
    `create(${console.attributes()}, ${idsName(association)}: ${console.ids(association.targets[0])})`;
  const call = draw.weighted([
    [5, () => `${draw.pick(filters)}.${draw.pick(removals)}`],
    [2, () => `${draw.pick(["delete", "destroy"])}(${draw.pick([console.id(model), "[1, 2]"])})`],
    [1, () => `${draw.pick(["delete_by", "destroy_by"])}(rank: ${draw.between(1, 3)})`],
    [collections.length > 0 ? 2 : 0, () => withIds(draw.pick(collections))],
  ]);
  return `${(draw.chance(0.4) && model.subclass) || model.name}.${call}`;
}

function onCollection(console: Console, owner: string, association: Association): string {
  const { draw } = console;
  const [target] = association.targets;
  const proxy = `${owner}.${association.name}`;
  const members = () =>
    draw.weighted([
      [4, () => console.records(target)],
      [3, () => `*${proxy}.${draw.pick(["first(1)", "last(1)", "to_a", "to_a.first(1)"])}`],
      // With `inverse_of`, a missing id gives an error that holds object ids, which no two runs share.
      [
        1,
        () => [`${console.id(target)}`, `*${proxy}.first(2)`][association.options.inverse_of?.startsWith(":") ? 1 : 0],
      ],
    ]);
  const nested = () => `[${draw.times(1, 2, () => console.nestedAttributes(association)).join(", ")}]`;
  const autosaves = association.nested !== undefined || association.options.autosave === "true";
  return draw.weighted([
    [5, () => `${proxy}.delete(${members()})`],
    [5, () => `${proxy}.destroy(${members()})`],
    [3, () => `${proxy}.delete_all${draw.pick(["", "", "(:nullify)", "(:delete_all)"])}`],
    [3, () => `${proxy}.destroy_all`],
    [2, () => `${proxy}.clear`],
    [3, () => `${proxy} = [${console.records(target, 0)}]`],
    [1, () => `${proxy}.replace([${console.records(target, 0)}])`],
    [4, () => `${owner}.${idsName(association)} = ${console.ids(target)}`],
    [2, () => `${owner}.update(${idsName(association)}: ${console.ids(target)}, ${console.attributes()})`],
    [3, () => `${proxy} << ${console.record(target)}`],
    [4, () => `${proxy}.${draw.pick(["build", "build", "create", "create!"])}(${console.attributes()})`],
    [2, () => `${proxy}.where(active: true).${draw.pick(["delete_all", "destroy_all", "update_all(rank: 0)"])}`],
    [
      2,
      () => `${proxy}.${draw.pick(["first&.destroy", "last&.delete", "each(&:destroy)", "reload.size", "reset.size"])}`,
    ],
    [autosaves ? 6 : 1, () => `${proxy}.to_a.${draw.pick(["first", "last"])}&.mark_for_destruction; ${owner}.save`],
    [association.nested === undefined ? 0 : 24, () => `${owner}.update(${association.name}_attributes: ${nested()})`],
  ]);
}

function onSingular(console: Console, owner: string, association: Association): string {
  const { draw } = console;
  const { name, options } = association;
  const target = draw.pick(association.targets);
  const reader = `${owner}.${name}`;
  const value = () => (draw.chance(0.35) ? "nil" : console.record(target));
  const constructible = !options.polymorphic && !options.through;
  const hasKey = association.macro === "belongs_to" && !options.polymorphic;
  const autosaves = association.nested !== undefined || options.autosave === "true";
  return draw.weighted([
    [4, () => `${reader} = ${value()}`],
    [3, () => `${owner}.update(${name}: ${value()})`],
    [hasKey ? 2 : 0, () => `${owner}.update(${name}_id: ${draw.pick(["nil", console.id(target)])})`],
    [
      constructible ? 4 : 0,
      () => `${owner}.${draw.pick([`build_${name}`, `create_${name}`, `create_${name}!`])}(${console.attributes()})`,
    ],
    [4, () => `${reader}&.${draw.pick(["destroy", "destroy", "delete"])}`],
    [1, () => `${owner}.reload_${name}`],
    [autosaves ? 5 : 1, () => `${reader}&.mark_for_destruction; ${owner}.save`],
    [
      association.nested === undefined ? 0 : 14,
      () => `${owner}.update(${name}_attributes: ${console.nestedAttributes(association)})`,
    ],
  ]);
}
