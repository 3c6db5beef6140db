import type { RubyParser } from "../../ruby/parser.ts";
import type { ModelInfo, TableInfo } from "../result.ts";
import type { Scenario } from "../scenario.ts";
import { Graph } from "./graph.ts";
import { planRows } from "./rows/plan.ts";
import { rulesOf } from "./rows/rules.ts";
import { writeRows } from "./rows/write.ts";
import { Outline } from "./source/outline.ts";
import { callsIn, constantOf } from "./source/syntax.ts";

const HEADING = "# Sample rows: a few that are linked, and some bystanders.\n";
const MAKES_RECORDS = /^(?:new|create|insert|insert_all|upsert|upsert_all|find_or_create_by|first_or_create)!?$/;

/** Ruby that makes a few linked rows for each model; "" where `run` makes its own records and looks for no others. */
export function sampleData(
  models: ModelInfo[],
  tables: TableInfo[],
  scenario: Partial<Scenario>,
  parser: RubyParser,
): string {
  const graph = new Graph(models, tables);
  const used = tables.filter(
    ({ name }) => graph.modelsOn(name).length > 0 || graph.linksFrom(name).some((link) => link.downward.length > 0),
  );
  if (used.length === 0 || bringsItsOwnRows(graph, scenario.run ?? "", parser)) return "";
  const outline = Outline.of(scenario.models ?? "", parser);
  const position = (table: TableInfo) => models.findIndex((model) => model.table === table.name) >>> 0;
  const rows = planRows(graph, outline, { tables: used.sort((a, b) => position(a) - position(b)) });
  return (
    HEADING +
    writeRows(rows, (model) => rulesOf(outline, model).simple && !actsOnCreate(model) && !redeclares(outline, model))
  );
}

/** The first thing that `run` does with a model decides. */
function bringsItsOwnRows(graph: Graph, run: string, parser: RubyParser): boolean {
  const { program } = parser.parse(run);
  const first =
    program && callsIn(program).find((call) => graph.model(constantOf(call.receiver)) && call.name !== "transaction");
  return first ? MAKES_RECORDS.test(first.name) : false;
}

const actsOnCreate = (model: ModelInfo) =>
  model.callbacks.some(
    ({ event, on }) => /^(?:validation|save|create|commit)$/.test(event) && (on?.includes("create") ?? true),
  );

/** A `belongs_to` that is declared anew leaves its validation behind. */
function redeclares(outline: Outline, model: ModelInfo): boolean {
  const names = outline.macros(model.name, /^(?:belongs_to|has_one|has_many)$/).map(({ subjects }) => subjects[0]);
  return new Set(names).size < names.length;
}
