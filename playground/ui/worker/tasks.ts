/** All that the worker does. Input and output are plain data; whatever the first result can do without loads late. */
import type { WhatIfQuestion } from "../../explain/what-if-question.ts";
import type { App, AppFile } from "../../import/app/app.ts";
import type { Engine } from "../../scenario/engine-api.ts";
import type { SharedScenario } from "../../scenario/link.ts";
import type { Result } from "../../scenario/result.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import { suggestedRun } from "../operations/suggestion.ts";

/** A result with what gave it. `scenario` gives that result anywhere: it has the `suggested` sections in it. */
export interface Run extends SharedScenario {
  result: Result;
  /** What stands in for blank sections, where the engine would not fill them of its own accord. */
  suggested: { data?: string; run?: string };
}

/** Sent with every task about an app, so that a new worker needs no loading. */
export interface OpenApp {
  key: string;
  app: App;
}

let lastApp: OpenApp | undefined;

/** What is worked out about an app is cached on its identity, which each message would lose. */
function sameApp(open: OpenApp): App {
  if (lastApp?.key !== open.key) lastApp = open;
  return lastApp.app;
}

const findingsModule = () => import("../../explain/findings/index.ts");
const appModule = () => import("../../import/app/index.ts");

function run(engine: Engine, { scenario, rails }: SharedScenario): Run {
  const options = { rails, sampleData: true };
  const suggested: Run["suggested"] = {};
  let result = engine.run(scenario, options);
  const suggestion = scenario.run.trim() === "" && !result.error ? suggestedRun(result) : null;
  if (suggestion !== null) {
    suggested.run = suggestion;
    result = engine.run({ ...scenario, ...suggested }, options);
  }
  if (result.inferred.data && scenario.schema.trim() !== "") suggested.data = result.inferred.data;
  return { scenario: { ...scenario, ...suggested }, rails, result, suggested };
}

export const TASKS = {
  run,

  /** The value of an expression against the starting rows. */
  evaluate(engine: Engine, { scenario, rails, ruby }: SharedScenario & { ruby: string }) {
    return engine.run({ ...engine.complete(scenario, { rails, sampleData: true }), run: ruby }, { rails }).value;
  },

  /** What real Rails is to run, and the result that it should agree with. */
  prepareCheck(engine: Engine, shared: SharedScenario) {
    const { scenario, rails, result } = run(engine, shared);
    return { scenario: engine.complete(scenario, { rails, sampleData: true }), result };
  },

  async whatIf(engine: Engine, { scenario, question }: { scenario: Scenario; question: WhatIfQuestion }) {
    const { whatIf } = await import("../../explain/what-if.ts");
    return whatIf(engine, scenario, question);
  },

  async importText(engine: Engine, input: string) {
    const { importText } = await import("../../import/paste/index.ts");
    return importText(input, engine.parser);
  },

  async bugReport(engine: Engine, report: SharedScenario & { result: Result; link?: string }) {
    const { toBugReport } = await import("../../scenario/export/bug-report.ts");
    return toBugReport(report, engine.parser);
  },

  async findings(engine: Engine, { scenario, rails }: SharedScenario) {
    return (await findingsModule()).findFindings(engine, scenario, { rails });
  },

  async demonstrate(engine: Engine, { scenario, rails, id }: SharedScenario & { id: string }) {
    return (await findingsModule()).demonstrate(engine, scenario, id, { rails });
  },

  async loadApp(engine: Engine, { key, files }: { key: string; files: AppFile[] }): Promise<OpenApp> {
    lastApp = { key, app: (await appModule()).loadApp(files, engine) };
    return lastApp;
  },

  async appFindings(engine: Engine, open: OpenApp) {
    return (await appModule()).appFindings(sameApp(open), engine);
  },

  async demonstrateInApp(engine: Engine, { open, id }: { open: OpenApp; id: string }) {
    return (await appModule()).demonstrateInApp(sameApp(open), id, engine);
  },

  async scenarioForModel(engine: Engine, { open, model }: { open: OpenApp; model: string }) {
    return (await appModule()).scenarioForModel(sameApp(open), model, engine);
  },

  async trimScenario(engine: Engine, scenario: Scenario) {
    return (await appModule()).trimScenario(scenario, engine);
  },
};
