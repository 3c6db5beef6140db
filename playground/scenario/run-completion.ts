import type { RunOptions } from "./engine-api.ts";
import { sampleData } from "./infer/data.ts";
import { missingModels } from "./infer/missing-models.ts";
import { inferSchema } from "./infer/schema.ts";
import type { Note, Result } from "./result.ts";
import { describeScenario } from "./run-scenario.ts";
import { type Libraries, skipsUnsupported } from "./run-session.ts";
import type { Scenario } from "./scenario.ts";

export interface Completion {
  scenario: Scenario;
  inferred: Result["inferred"];
  notes: Note[];
}

const isBlank = (code: string) => code.trim() === "";

/**
 * Fills in what the reader left out: the schema, classes that the models name, and the starting rows.
 * @param mayLackClasses look for missing classes even beside a written schema, which costs a load of the models
 */
export function completeScenario(
  libraries: Libraries,
  given: Scenario,
  options: RunOptions,
  mayLackClasses = true,
): Completion {
  const scenario = { ...given };
  const inferred: Result["inferred"] = {};
  const notes: Note[] = [];
  const describe = () => describeScenario(libraries, scenario, { rails: options.rails });
  const infersSchema = isBlank(given.schema);
  // Stand-ins must outlive the reader's first edit of an inferred schema. An opened app says what it lacks by itself.
  if (infersSchema || (mayLackClasses && options.sampleData && !skipsUnsupported(given.models))) {
    let { models, schema, error } = describe();
    const missing = error ? "" : missingModels(models, infersSchema ? null : schema);
    if (missing) {
      scenario.models = `${given.models}\n${missing}`;
      inferred.models = scenario.models;
      const known = new Set(models.map(({ name }) => name));
      models = describe().models;
      const added = models.filter(({ name }) => !known.has(name)).map(({ name }) => `\`${name}\``);
      const message = `Not among your models, so a plain class stands in: ${added.join(", ")}. Its own callbacks and \`dependent:\` options are unknown here.`;
      notes.push({ level: "warning", message });
    }
    if (infersSchema) scenario.schema = inferSchema(models, scenario, libraries.parser);
    if (infersSchema && scenario.schema) inferred.schema = scenario.schema;
  }
  if (isBlank(given.data) && (options.sampleData ?? infersSchema)) {
    const { models, schema, error } = describe();
    scenario.data = error ? "" : sampleData(models, schema, scenario, libraries.parser);
    if (scenario.data) inferred.data = scenario.data;
  }
  return { scenario, inferred, notes };
}
