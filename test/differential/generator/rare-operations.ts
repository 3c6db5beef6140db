import type { Console, Variable } from "./console.ts";
import { type Association, isCollection } from "./graph.ts";
import { idsName } from "./operations.ts";

/** Less usual ways to reach the same rules, and closer looks at a record's state. */
export function rareOperation(console: Console, { name, model }: Variable): string {
  const { draw } = console;
  const association = draw.chance(0.75) && draw.pick(model.associations);
  if (!association) {
    const call = draw.pick([
      "valid?",
      "changes",
      "saved_changes",
      "changed_for_autosave?",
      "previously_new_record?",
      "dup.save",
      "readonly!",
      "save(validate: false)",
      "save(touch: false)",
      `with_lock { ${name}.destroy }`,
      "toggle!(:active)",
      "decrement!(:rank, touch: true)",
      'name = "changed"',
      "rank = 2",
    ]);
    return `${name}.${call}`;
  }
  const onClass = [
    `${draw.pick(["preload", "eager_load", "includes"])}(:${association.name}).${draw.pick(["destroy_all", "first&.destroy", "delete_all"])}`,
    `where.${draw.pick(["missing", "associated"])}(:${association.name}).${draw.pick(["destroy_all", "delete_all"])}`,
  ];
  if (draw.chance(0.15)) return `${model.name}.${draw.pick(onClass)}`;
  return draw.pick((isCollection(association) ? onCollection : onSingular)(console, name, model.name, association))();
}

function onCollection(console: Console, owner: string, model: string, association: Association) {
  const { draw } = console;
  const [target] = association.targets;
  const proxy = `${owner}.${association.name}`;
  return [
    () => `${owner}.${idsName(association)} ${draw.pick(["-=", "+=", "|=", "&="])} [${console.id(target)}]`,
    () => `${proxy} ${draw.pick(["-=", "+="])} [${console.record(target)}]`,
    () => `${proxy} = ${target.name}.where(active: true)`,
    () =>
      `${proxy}.${draw.pick(["delete", "destroy"])}(${draw.pick([`${target.name}.where(rank: 1)`, `${proxy}.where(rank: 2)`, proxy])})`,
    () =>
      `${proxy}.${draw.pick(["delete_by", "destroy_by", "find_by", "find_or_create_by", "find_or_initialize_by"])}(rank: 2)`,
    () => `${proxy}.find(${console.id(target)}).destroy`,
    () => `${proxy}.include?(${console.record(target)})`,
    () => `${proxy}.push(${console.records(target)}).size`,
    () =>
      `${proxy}.${draw.pick(["take&.destroy", "second&.destroy", "limit(1).delete_all", "order(:rank).limit(1).destroy_all", "find_each(&:destroy)", "in_batches.delete_all", "update_all(rank: 1)", "sum(:rank)", "many?", "none?"])}`,
    () => `${proxy}.each { |record| record.${console.attributes().replace(":", " =")} }; ${owner}.save`,
    () =>
      `${model}.create(${console.attributes()}, ${association.name}: [${console.records(target)}]).${draw.pick(["destroy", "errors.full_messages"])}`,
    () => `${model}.reset_counters(1, :${association.name})`,
  ];
}

function onSingular(console: Console, owner: string, model: string, { name, targets }: Association) {
  const { draw } = console;
  return [
    () => `${owner}.${name}&.${console.attributes().replace(":", " =")}; ${owner}.save`,
    () => `${owner}.${name}&.${draw.pick(["touch", "save", "reload", `update(${console.attributes()})`])}`,
    () => `${owner}.reset_${name}`,
    () =>
      `${model}.create(${console.attributes()}, ${name}: ${console.record(draw.pick(targets))}).${draw.pick(["destroy", "errors.full_messages"])}`,
  ];
}
