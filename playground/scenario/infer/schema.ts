import type { RubyParser } from "../../ruby/parser.ts";
import type { ModelInfo } from "../result.ts";
import type { Scenario } from "../scenario.ts";
import { AttributeScan } from "./attribute-scan.ts";
import { Draft } from "./draft.ts";
import { dumpSchema } from "./dump.ts";
import { type Declared, Graph } from "./graph.ts";
import { Outline } from "./source/outline.ts";

const HEADING = "# Inferred from the code. Add foreign_key: true and null: false where your app has them.\n";

/**
 * A migration with the tables and columns that the code needs; "" where there is no model. It guesses no
 * constraints, since a wrong one would change the answer.
 */
export function inferSchema(models: ModelInfo[], scenario: Partial<Scenario>, parser: RubyParser): string {
  const graph = new Graph(models, []);
  const draft = new Draft();
  for (const model of models) {
    if (model.table !== null) draft.table(model.table, model.primaryKey ?? "id");
    if (graph.lineage(model).length > 1) draft.column(model.table, "type", "string");
    for (const [name, values] of Object.entries(model.enums)) {
      draft.column(
        model.table,
        name,
        Object.values(values).some((value) => typeof value === "string") ? "string" : "integer",
      );
    }
  }
  new AttributeScan(graph, Outline.of(scenario.models ?? "", parser), draft).scan(scenario, parser);
  for (const { table } of models)
    if (table !== null && draft.isBare(table) && !isLink(graph, table)) draft.column(table, "name");
  for (const declared of graph.declarations()) addKeys(draft, graph, declared);
  for (const declared of graph.declarations()) addUpkeep(draft, graph, declared);
  const tables = draft.toTables();
  return tables.length > 0 ? HEADING + dumpSchema(tables) : "";
}

/** A join model's rows are told apart by their keys, and need no name. */
const isLink = (graph: Graph, table: string) =>
  graph.modelsOn(table).some((model) => model.associations.filter(({ macro }) => macro === "belongs_to").length > 1);

function addKeys(draft: Draft, graph: Graph, { owner, association }: Declared): void {
  const { macro, foreignKey, foreignType, joinTable } = association;
  if (association.through) return;
  const other = graph.model(association.className);
  const [child, parent] = macro === "belongs_to" ? [owner, other] : [other, owner];
  const primaryKey = association.primaryKey ?? parent?.primaryKey ?? "id";
  const table = joinTable ?? child?.table;
  if (joinTable) draft.table(joinTable, null);
  draft.column(parent?.table, primaryKey);
  draft.column(table, foreignType, "string");
  draft.column(table, foreignKey, draft.typeOf(parent?.table, primaryKey));
  draft.column(joinTable, association.associationForeignKey, draft.typeOf(other?.table, other?.primaryKey ?? "id"));
}

/** The columns that `counter_cache:` and `touch:` write to. */
function addUpkeep(draft: Draft, graph: Graph, { owner, association }: Declared): void {
  const { counterCache, touch, macro } = association;
  if (!counterCache && !touch) return;
  const answering = graph.models.filter((model) => model.associations.some((each) => each.as === association.name));
  const possible = answering.length > 0 ? answering : graph.models.filter((model) => model !== owner);
  const targets = association.polymorphic ? possible : [graph.model(association.className)];
  for (const target of targets) {
    if (counterCache) draft.counter(macro === "belongs_to" ? target?.table : owner.table, counterCache);
    if (touch) draft.column(target?.table, "updated_at");
    if (typeof touch === "string") draft.column(target?.table, touch, "datetime");
  }
}
