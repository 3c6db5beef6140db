import { demodulize, underscore } from "../../active-record/inflector.ts";
import type { Engine } from "../../scenario/engine-api.ts";
import { dumpSchema } from "../../scenario/infer/dump.ts";
import { columnOf, Graph, type Link } from "../../scenario/infer/graph.ts";
import { trackedAttribute } from "../../scenario/infer/record-methods.ts";
import { planRows } from "../../scenario/infer/rows/plan.ts";
import { keyOf, TIMESTAMP } from "../../scenario/infer/rows/row.ts";
import { LABEL } from "../../scenario/infer/rows/values.ts";
import { writeRows } from "../../scenario/infer/rows/write.ts";
import { rubyValue } from "../../scenario/infer/ruby-code.ts";
import { placeOf } from "../../scenario/infer/source/bodies.ts";
import type { Outline } from "../../scenario/infer/source/outline.ts";
import { stemOf } from "../../scenario/infer/source/syntax.ts";
import type { ModelInfo, Result, SourceRange, TableInfo } from "../../scenario/result.ts";
import { EMPTY_SCENARIO, type Scenario } from "../../scenario/scenario.ts";
import type { App } from "./app.ts";
import { type Involvement, involvementOf } from "./involvement.ts";
import { Listing } from "./listing.ts";
import { isAssociation } from "./roles.ts";
import { ModelSelector } from "./select-for-model.ts";
import { outlineOf } from "./sources.ts";

const MOST_REPAIRS = 25;

const OBSTACLE = /^(?:Unsupported|NameError|NoMethodError|ActiveRecord::StatementInvalid)$/;

/** Where a run met code that is not here or not covered, innermost first. Such an error tells nothing of the deletion. */
function obstaclePlaces({ error, causes }: Result): (SourceRange | undefined)[] {
  if (!error || (error.phase === "run" && !OBSTACLE.test(error.class))) return [];
  const places = [error.at];
  for (let cause = causes[error.cause ?? -1]; cause; cause = causes[cause.parent ?? -1]) places.push(cause.at);
  return places;
}

/**
 * A scenario that destroys one record of the model among sample rows. It holds only the tables, columns and code
 * that can take part, and no validations. Code that cannot run here is marked `# not-loaded:`.
 *
 * @throws where `name` is not among `app.models`
 */
export function scenarioForModel(app: App, name: string, engine: Engine): Scenario {
  const graph = new Graph(app.described, app.tables);
  const root = graph.model(name);
  const table = graph.table(root?.table);
  if (!root || !table) throw new Error(`This app has no model ${name} with a table.`);
  const involved = involvementOf(graph, root, table);
  const outline = outlineOf(app.sources, engine.parser);
  const failed = new Set([...app.failedLines, ...associationsToNowhere(graph, outline, involved)]);
  for (let repairs = 0; ; repairs++) {
    const selector = new ModelSelector(graph, outline, involved, failed);
    const listing = new Listing(selector.selection, new Map(app.tableNames));
    const scenario = { ...EMPTY_SCENARIO, ...setUp(graph, root, involved, selector), models: listing.text };
    const result = engine.run(scenario);
    const culprit = obstaclePlaces(result).flatMap((at) => listing.memberAt(at) ?? [])[0];
    if (!culprit || repairs === MOST_REPAIRS) return scenario;
    failed.add(placeOf(culprit).line);
  }
}

/** The lines of associations whose class or table belongs to a gem or to another database. */
function associationsToNowhere(graph: Graph, outline: Outline, { filled }: Involvement): number[] {
  return [...filled]
    .flatMap((table) => graph.modelsOn(table.name))
    .flatMap((model) =>
      model.associations.flatMap(({ className, at }) => {
        const member =
          className && !graph.table(graph.model(className)?.table) ? outline.memberAt(model.name, at) : undefined;
        return member && isAssociation(member) ? placeOf(member).line : [];
      }),
    );
}

function setUp(whole: Graph, root: ModelInfo, involved: Involvement, { selection, words: mentioned }: ModelSelector) {
  const models = whole.models.filter((model) => selection.has(model.name));
  const named = models.flatMap((model) => [model.table, ...model.associations.map((each) => each.joinTable)]);
  const present = new Set([...involved.filled, ...[...named, ...mentioned].flatMap((name) => whole.table(name) ?? [])]);
  const words = new Set([...mentioned].flatMap((word) => [word, trackedAttribute(stemOf(word)), `${word}_id`]));
  const tables = [...present].map((table) => narrowed(whole, table, present, words));
  const graph = new Graph(models, tables);
  const own = (set: Set<TableInfo>) => [...set].flatMap(({ name }) => graph.table(name) ?? []);
  const rows = planRows(graph, selection.outline, {
    tables: own(involved.filled),
    focus: root,
    supporting: new Set(own(involved.supporting)),
  });

  const first = rows.find((row) => row.model === root);
  const key = columnOf(first?.table, root.primaryKey)?.name ?? first?.table.primaryKey;
  const variable = underscore(demodulize(root.name)).replace(
    /^(?:alias|case|class|module|end|next|return|self|retry)$/,
    "record",
  );
  const finder = `${root.defaultScope ? ".unscoped" : ""}.${first && key ? `find(${rubyValue(keyOf(first, key))})` : "take"}`;
  return {
    comment: `# What destroying a ${root.name} record takes, leaves and trips over.\n`,
    schema: `# The tables involved, without the columns that play no part.\n${dumpSchema(tables)}`,
    data: `# Sample rows, inserted past validations and callbacks.\n${writeRows(rows, () => false)}`,
    run: `${variable} = ${root.name}${finder}\n${variable}.destroy\n`,
  };
}

const isTouching = (link: Link) => [...link.upward, ...link.downward].some(({ association }) => association.touch);

const SAVES = ["save", "update", "update_attribute", "toggle", "touch"];

/** The table without the columns that nothing here mentions, unless a row must be given a value for them. */
function narrowed(graph: Graph, table: TableInfo, present: Set<TableInfo>, words: Set<string>): TableInfo {
  const links = graph
    .linksFrom(table.name)
    .filter(({ targets, typeColumn }) => typeColumn || targets.some((target) => present.has(target.table)));
  const children = graph.linksTo(table.name);
  const needed = new Set([
    table.primaryKey,
    "type",
    "lock_version",
    ...(SAVES.some((word) => words.has(word)) || children.some(isTouching) ? ["updated_at", "updated_on"] : []),
    table.columns.find(({ name }) => LABEL.test(name))?.name,
    ...links.flatMap((link) => [link.column.name, link.typeColumn]),
    ...children.flatMap((link) => link.targets.map((target) => target.column)),
    ...children
      .flatMap((link) => [...link.upward, ...link.downward])
      .flatMap(({ association }) => [association.counterCache, association.touch]),
    ...graph.modelsOn(table.name).flatMap((model) => [model.primaryKey, ...Object.keys(model.enums)]),
  ]);
  const columns = table.columns.filter(
    (column) =>
      table.primaryKey === null ||
      needed.has(column.name) ||
      words.has(column.name) ||
      (!column.nullable && column.default === null && !column.computedDefault && !TIMESTAMP.test(column.name)),
  );
  const has = (name: string) => columns.some((column) => column.name === name);
  return {
    ...table,
    columns,
    foreignKeys: table.foreignKeys.filter((key) => has(key.column)),
    indexes: table.indexes.filter((index) => index.columns.every(has)),
  };
}
