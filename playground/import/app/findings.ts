import type { Demonstration, Finding } from "../../explain/findings/finding.ts";
import { Inspection } from "../../explain/findings/inspection.ts";
import type { Engine } from "../../scenario/engine-api.ts";
import { Graph } from "../../scenario/infer/graph.ts";
import type { App } from "./app.ts";
import { inFile, outlineOf } from "./sources.ts";

const INSPECTIONS = new WeakMap<App, Inspection>();

export function inspectApp(app: App, engine: Engine): Inspection {
  const survey = () => ({
    graph: new Graph(app.described, app.tables),
    outline: outlineOf(app.sources, engine.parser),
    schemaInferred: app.schemaInferred,
  });
  const inspection = INSPECTIONS.get(app) ?? new Inspection(survey(), engine);
  INSPECTIONS.set(app, inspection);
  return inspection;
}

/** What could go wrong when the app deletes, worst first. Each error and warning about behaviour has been run. */
export function appFindings(app: App, engine: Engine): Finding[] {
  return inspectApp(app, engine)
    .findings({ confirm: true })
    .map((finding) => ({ ...finding, ...inFile(app.sources, finding.at) }));
}

export const demonstrateInApp = (app: App, id: string, engine: Engine): Demonstration | null =>
  inspectApp(app, engine).demonstrate(id);
