import { EMPTY_SCENARIO, type Scenario } from "../../../playground/scenario/scenario.ts";
import { addAssociations } from "./associations.ts";
import { Console } from "./console.ts";
import { Draw } from "./draw.ts";
import { type Graph, generateGraph } from "./graph.ts";
import { writeModels } from "./models.ts";
import { look, operation } from "./operations.ts";
import { addRareFeatures } from "./rare-models.ts";
import { rareOperation } from "./rare-operations.ts";
import { writeData, writeSchema } from "./schema.ts";

/** Prints what an operation returns or raises, and lets the next one run. Wording counts for Rails' own errors. */
const ATTEMPT = [
  "def attempt",
  "  p yield",
  "rescue ActiveRecord::ActiveRecordError => error",
  '  puts "#{error.class}: #{error.message.lines.first}"',
  "rescue => error",
  "  puts error.class",
  "end",
];

/** The wording of this error holds object ids, which no two runs share. */
const ATTEMPT_WITH_SUBCLASSES = ATTEMPT.toSpliced(
  2,
  0,
  "rescue ActiveRecord::AssociationTypeMismatch",
  '  puts "mismatch"',
);

/** Later seeds add rarer features, which would otherwise crowd out the everyday ones. */
export const LAST_COMMON_SEED = 10_000;

const text = (lines: string[]) => `${lines.join("\n")}\n`;

/** A random graph of models with rows, and a sequence of operations on them. */
export async function generateScenario(seed: number): Promise<Scenario> {
  const draw = await Draw.fromSeed(seed);
  const graph = generateGraph(draw);
  addAssociations(draw, graph);
  const withRarities = seed > LAST_COMMON_SEED;
  if (withRarities) addRareFeatures(draw, graph);
  return {
    ...EMPTY_SCENARIO,
    schema: text(writeSchema(graph)),
    models: text(writeModels(draw, graph)),
    data: text(writeData(draw, graph)),
    run: text(writeRun(draw, graph, withRarities)),
  };
}

function writeRun(draw: Draw, graph: Graph, withRarities: boolean): string[] {
  const console = new Console(draw);
  const subject = console.declare(draw.chance(0.5) ? graph.models[0] : draw.pick(graph.models));
  if (draw.chance(0.4)) console.declare(draw.pick(graph.models));
  const variable = () => (draw.chance(0.65) ? subject : draw.pick(console.variables));
  const act = () => (withRarities && draw.chance(0.4) ? rareOperation : operation)(console, variable());
  const transaction = (options: string, body: string[]) =>
    `ApplicationRecord.transaction${options} { ${[...body, ...(draw.chance(0.4) ? ["raise ActiveRecord::Rollback"] : [])].join("; ")} }`;
  const step = () =>
    draw.weighted([
      [14, act],
      [5, () => look(console, variable())],
      [2, () => transaction("", draw.times(1, 3, act))],
      [1, () => transaction("", [act(), transaction(draw.pick(["", "(requires_new: true)"]), [act()])])],
    ]);

  const steps = [
    ...draw.times(0, 1, () => look(console, subject)),
    ...draw.times(1, 5, step),
    ...(draw.chance(0.4) ? [`${subject.name}.${draw.pick(["destroy", "destroy", "save"])}`] : []),
    ...draw.times(0, 3, () => look(console, variable())),
  ];
  const options = graph.models.flatMap((model) => model.associations.map((each) => each.options));
  const hasJobs = options.some((each) => each.dependent === ":destroy_async");
  const targetsSubclass = options.some((each) => each.class_name?.includes("Rare"));
  return [
    ...(targetsSubclass ? ATTEMPT_WITH_SUBCLASSES : ATTEMPT),
    ...console.assignments,
    ...steps.map((each) => `attempt { ${each} }`),
    ...(hasJobs && draw.chance(0.8) ? ["perform_enqueued_jobs"] : []),
  ];
}
