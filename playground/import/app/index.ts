export * from "./app.ts";
export { appFindings, demonstrateInApp } from "./findings.ts";
export { loadApp } from "./load.ts";
export { scenarioForModel } from "./model-scenario.ts";
export { type Trimmed, trimScenario } from "./trim.ts";
