import type { Declared, Graph } from "../../scenario/infer/graph.ts";
import type { Member } from "../../scenario/infer/source/bodies.ts";
import { addTo, type Outline } from "../../scenario/infer/source/outline.ts";
import type { ModelInfo } from "../../scenario/result.ts";
import type { Involvement } from "./involvement.ts";
import { type Event, eventsOf } from "./roles.ts";
import { Selection } from "./selection.ts";

/** Words by which a callback may start more work on any record at hand. */
const TRIGGERS: [RegExp, Event][] = [
  [/^destroy(?:!|_all|_by)?$/, "destroy"],
  [/^(?:(?:save|update|create|toggle|(?:find_or|first_or)_create(?:_by)?)!?|update_attribute|touch)$/, "save"],
];

/** The code that can take part when a record is destroyed among the tables involved. */
export function selectForModel(
  graph: Graph,
  outline: Outline,
  involved: Involvement,
  failed: ReadonlySet<number>,
): Selection {
  const withRows = [...involved.filled].flatMap((table) => graph.modelsOn(table.name));
  const declarations = new Map<Member, Declared[]>();
  const prepared = new Set<string>();

  const selection = new Selection(outline, {
    failed,
    onClass(name) {
      const owner = graph.model(name);
      for (const association of owner?.associations ?? []) {
        const member = outline.memberAt(name, association.at);
        if (!owner || !member) continue;
        addTo(declarations, member, { owner, association });
        if (selection.members.has(member)) complete({ owner, association });
      }
    },
    onKeep: (member) => declarations.get(member)?.forEach(complete),
    onWord(word) {
      for (const [pattern, event] of TRIGGERS)
        if (pattern.test(word)) for (const model of withRows) prepare(model, event);
    },
  });

  function keep(model: ModelInfo | undefined, name: string | undefined): void {
    const member = model && outline.memberAt(model.name, model.associations.find((each) => each.name === name)?.at);
    if (!model || !member) return;
    selection.addClass(model.name);
    selection.keep(member);
  }

  /** An association needs its target, its steps and its inverse. */
  function complete(declared: Declared): void {
    const { owner, association } = declared;
    const target = graph.model(association.className);
    if (target) selection.addClass(target.name);
    keep(owner, association.through);
    keep(
      graph.model(owner.associations.find(({ name }) => name === association.through)?.className),
      association.source,
    );
    keep(target, association.inverseOf);
    const link = association.through || association.macro === "belongs_to" ? undefined : graph.linkOf(declared);
    for (const inverse of link?.upward ?? []) keep(inverse.owner, inverse.association.name);
  }

  function prepare(model: ModelInfo, event: Event): void {
    if (prepared.has(`${event} ${model.name}`)) return;
    prepared.add(`${event} ${model.name}`);
    for (const member of outline.membersOf(model.name)) if (eventsOf(member).includes(event)) selection.keep(member);
    for (const { name, macro, dependent, joinTable, touch, counterCache } of model.associations) {
      const keepsUp = touch || (macro === "belongs_to" && counterCache);
      if (keepsUp || (event === "destroy" && (dependent || joinTable))) keep(model, name);
    }
  }

  for (const model of withRows) selection.addClass(model.name);
  for (const table of involved.filled) {
    for (const model of graph.modelsOn(table.name)) {
      if (involved.destroyed.has(table)) prepare(model, "destroy");
      if (involved.touched.has(table)) prepare(model, "touch");
    }
    // These show which rows are left as orphans.
    for (const link of involved.supporting.has(table) ? [] : graph.linksFrom(table.name)) {
      for (const { owner, association } of [
        ...link.upward,
        ...link.downward.filter((each) => !each.association.scoped),
      ]) {
        const parents =
          association.macro === "belongs_to" ? link.targets.map((target) => target.table) : [graph.table(owner.table)];
        if (parents.some((parent) => parent && involved.destroyed.has(parent))) keep(owner, association.name);
      }
    }
  }
  return selection;
}
