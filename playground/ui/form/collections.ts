import { singularize, underscore } from "../../active-record/inflector.ts";
import { type Facts, factsOf } from "../../explain/facts.ts";
import type { RowHistory } from "../../explain/rows/history.ts";
import type { AssociationInfo, ModelInfo, Result, Row } from "../../scenario/result.ts";

export interface Choice {
  id: string;
  label: string;
}

/** A collection that a form can edit, with the names that Rails' helpers would give its fields. */
export interface Collection {
  model: ModelInfo;
  association: AssociationInfo;
  /** `post` */
  paramKey: string;
  /** `tag_ids` */
  idsName: string;
  /** A column of the owner's for a text field beside the boxes. */
  textColumn?: string;
  owners: Choice[];
  boxes: Choice[];
}

function nameColumn({ catalog }: Facts, { table, primaryKey }: ModelInfo): string | undefined {
  const texts = (catalog.table(table)?.columns ?? [])
    .filter(({ name, sqlType }) => /char|text/i.test(sqlType) && name !== primaryKey && !/(^|_)(type|id)$/.test(name))
    .map(({ name }) => name);
  return texts.find((name) => name === "name" || name === "title") ?? texts[0];
}

function records({ catalog, start }: Facts, model: ModelInfo): [RowHistory, Row][] {
  const table = model.table ?? "";
  return [...start.rows(table)].filter(
    ([, row]) => !catalog.isSubclass(model) || catalog.isA(catalog.modelOf(table, row), model.name),
  );
}

function choices(facts: Facts, model: ModelInfo): Choice[] {
  const column = nameColumn(facts, model);
  return records(facts, model).map(([, row]) => ({
    id: String(row[model.primaryKey ?? ""]),
    label: String((column && row[column]) ?? ""),
  }));
}

/** Every collection that has an owner to edit and a record to tick, many-to-many ones first. */
export function collectionsOf(result: Result): Collection[] {
  const facts = factsOf(result);
  const all = result.models.flatMap((model) =>
    facts.catalog.ownAssociations(model).flatMap((association): Collection[] => {
      const target = facts.catalog.model(association.className);
      const isCollection = association.macro === "has_many" || association.macro === "has_and_belongs_to_many";
      if (!isCollection || association.problem || !model.primaryKey || !target?.primaryKey) return [];
      const paramKey = underscore(model.name).replaceAll("/", "_");
      const idsName = `${singularize(association.name)}_ids`;
      const [owners, boxes] = [choices(facts, model), choices(facts, target)];
      const textColumn = nameColumn(facts, model);
      return owners.length > 0 && boxes.length > 0
        ? [{ model, association, paramKey, idsName, textColumn, owners, boxes }]
        : [];
    }),
  );
  const isDirect = ({ association }: Collection) => Number(!association.through && !association.joinTable);
  return all.sort((a, b) => isDirect(a) - isDirect(b));
}

/** The starting rows that an association's keys lead to from these rows. A scope is not applied. */
function follow(facts: Facts, from: Set<RowHistory>, association: AssociationInfo | undefined): Set<RowHistory> {
  const { catalog, keys, start } = facts;
  if (!association || association.problem) return new Set();
  if (association.through) {
    const through = catalog.association({ model: association.declaredBy, name: association.through });
    const source = catalog.association({ model: through?.className ?? "", name: association.source ?? "" });
    return follow(facts, follow(facts, from, through), source);
  }
  const parentsOf = (history: RowHistory, side: string) =>
    keys
      .pointers(history.table, history.before ?? {})
      .filter((pointer) =>
        pointer.keys.some(
          (key) =>
            key.side === side &&
            key.association?.name === association.name &&
            key.association.declaredBy === association.declaredBy,
        ),
      )
      .flatMap((pointer) => start.find(pointer) ?? []);
  if (association.macro === "belongs_to") return new Set([...from].flatMap((row) => parentsOf(row, "child")));
  const children = [...start.rows(association.joinTable ?? catalog.targetTable(association) ?? "")]
    .map(([history]) => history)
    .filter((history) => parentsOf(history, "parent").some((parent) => from.has(parent)));
  return new Set(association.joinTable ? children.flatMap((link) => parentsOf(link, "child")) : children);
}

/** The ids whose boxes an edit page would tick. */
export function linkedIds(result: Result, { model, association }: Collection, ownerId: string): string[] {
  const facts = factsOf(result);
  const owner = facts.rowOf({ model: model.name, table: model.table ?? "", id: ownerId }, facts.start);
  const target = facts.catalog.model(association.className);
  return [...follow(facts, new Set(owner ? [owner] : []), association)]
    .filter(({ table }) => table === target?.table)
    .map(({ before }) => String(before?.[target?.primaryKey ?? ""]));
}
