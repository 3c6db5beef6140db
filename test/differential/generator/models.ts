import type { Draw } from "./draw.ts";
import { type Association, type Graph, isCollection, type Model } from "./graph.ts";

const DESTROY_CALLBACKS = ["before_destroy", "before_destroy", "after_destroy", "after_destroy"];
const SAVE_CALLBACKS = [
  "before_validation",
  "after_validation",
  "before_save",
  "after_save",
  "before_create",
  "after_create",
  "before_update",
  "after_update",
  "after_touch",
];
const TRANSACTION_CALLBACKS = [
  "after_commit",
  "after_commit",
  "after_destroy_commit",
  "after_create_commit",
  "after_update_commit",
  "after_save_commit",
  "after_rollback",
  "after_rollback",
];

/** One declaration a line, in a random order, which matters to Rails. */
export function writeModels(draw: Draw, graph: Graph): string[] {
  return graph.models.flatMap((model) => {
    const direct = model.associations.filter((association) => !association.through);
    const lines = draw.shuffle([...direct.map(declaration), ...behaviour(draw, model), ...model.furtherLines]);
    for (const association of model.associations.filter((each) => each.through)) {
      const earliest = lines.indexOf(declaration(association.through)) + 1;
      lines.splice(draw.between(earliest, lines.length), 0, declaration(association));
    }
    for (const { name, nested } of model.associations) {
      if (nested !== undefined) lines.push(`accepts_nested_attributes_for :${name}${nested}`);
    }
    const subclassLines = model.subclass ? draw.times(0, 2, () => callback(draw, model, model.subclass)) : [];
    return [
      ...classBody(`${model.name} < ApplicationRecord`, lines),
      ...(model.subclass ? classBody(`${model.subclass} < ${model.name}`, subclassLines) : []),
    ];
  });
}

const classBody = (heading: string, lines: string[]) => [
  `class ${heading}`,
  ...lines.map((line) => `  ${line}`),
  "end",
];

function declaration({ macro, name, scope, options }: Association): string {
  const given = Object.entries(options).flatMap(([option, value]) => (value ? `${option}: ${value}` : []));
  return [`${macro} :${name}`, ...(scope ? [scope] : []), ...given].join(", ");
}

function behaviour(draw: Draw, model: Model): string[] {
  const optional: [odds: number, line: string][] = [
    [
      0.07,
      draw.pick([
        "default_scope { where(active: true) }",
        "default_scope { where(active: true) }",
        "default_scope { order(id: :desc) }",
      ]),
    ],
    [0.2, "validates :name, presence: true"],
    [0.05, "validates :name, uniqueness: true"],
    [0.04, 'validate { errors.add(:base, "Too faulty") if name == "faulty" }'],
    [0.03, 'def readonly? = name == "locked"'],
    [0.03, 'def destroy = name == "locked" ? update_columns(active: false) : super'],
    [0.5, `after_destroy { puts "${model.name} #{id} destroyed" }`],
  ];
  return [
    ...optional.filter(([odds]) => draw.feature(odds)).map(([, line]) => line),
    ...[0.6, 0.5, 0.4, 0.2].filter((odds) => draw.feature(odds)).map(() => callback(draw, model, model.name)),
  ];
}

function callback(draw: Draw, model: Model, label: string): string {
  const say = (what: string) => `puts "${label} #{id} ${what}"`;
  const plain = (macros: string[]) => {
    const macro = draw.pick(macros);
    const options = draw.chance(0.25)
      ? draw.pick(["(prepend: true)", "(if: :active?)", "(unless: -> { rank == 1 })"])
      : "";
    return `${macro}${options} { ${say(macro)} }`;
  };
  const peek = () => {
    const association = draw.pick(model.associations);
    if (!association) return "destroyed?";
    return isCollection(association)
      ? `${association.name}.${draw.pick(["size", "count", "length"])}`
      : `${association.name}&.id`;
  };
  const refusing = () =>
    draw.pick([
      "before_destroy",
      "before_destroy",
      "before_destroy(prepend: true)",
      "before_save",
      "before_update",
      "before_validation",
    ]);
  const raising = () => draw.pick(["before_destroy", "after_destroy", "after_destroy", "after_save", "after_commit"]);
  return draw.weighted([
    [4, () => plain(DESTROY_CALLBACKS)],
    [4, () => plain(SAVE_CALLBACKS)],
    [6, () => plain(TRANSACTION_CALLBACKS)],
    [1, () => `after_commit(on: ${draw.pick([":destroy", ":update", "[:create, :destroy]"])}) { ${say("committed")} }`],
    [2, () => `${draw.pick(DESTROY_CALLBACKS)} { ${say("by #{destroyed_by_association&.name}")} }`],
    [2, () => `${draw.pick(DESTROY_CALLBACKS)} { ${say(`sees #{${peek()}}`)} }`],
    [
      1,
      () =>
        `around_destroy { |_, block| ${say("around")}; block.call${draw.pick(["", ' unless name == "locked"'])}; ${say("done")} }`,
    ],
    [4, () => `${refusing()} { throw :abort if name == "locked" }`],
    [
      1,
      () =>
        'before_destroy { (errors.add(:base, "Locked"); throw :abort) if name == "locked" && !destroyed_by_association }',
    ],
    [
      2,
      () =>
        `${raising()} { raise ${draw.pick(['"faulty"', '"faulty"', "ActiveRecord::Rollback"])} if name == "faulty" }`,
    ],
  ]);
}
