/**
 * The package's importable interface.
 *
 * @example
 * const engine = await loadEngine();
 * const result = engine.run(parseScenario(text), { rails: "8.1" });
 * console.log(explain(result).headline.text);
 */
import initSqlJs from "sql.js";
import { Database, type DatabaseOptions } from "./active-record/index.ts";

export * from "./active-record/index.ts";
export type { Explanation, Fate, RowReport, TableReport } from "./explain/explanation.ts";
export { type Finding, findFindings } from "./explain/findings/index.ts";
export { explain } from "./explain/index.ts";
export { type Imported, type ImportNote, importText } from "./import/paste/index.ts";
export { type RealRails, startRealRails } from "./real-rails/node.ts";
export { difference } from "./scenario/agreement.ts";
export { createEngine, type EngineFiles } from "./scenario/engine.ts";
export type { Description, Engine, RunOptions } from "./scenario/engine-api.ts";
export { toBugReport } from "./scenario/export/bug-report.ts";
export { toMarkdown } from "./scenario/export/markdown.ts";
export type { Report } from "./scenario/export/report.ts";
export { formatScenario, parseScenario } from "./scenario/file.ts";
export { type DecodedLink, decodeLink, encodeLink, type SharedScenario } from "./scenario/link.ts";
export { loadEngine } from "./scenario/load-engine.ts";
export type * from "./scenario/result.ts";
export {
  DEFAULT_VERSION,
  EMPTY_SCENARIO,
  RAILS_VERSIONS,
  type RailsVersion,
  type Scenario,
} from "./scenario/scenario.ts";

/** An empty database in memory, for Active Record's rules without Ruby. */
export async function openDatabase(options?: DatabaseOptions): Promise<Database> {
  return new Database(await initSqlJs(), options);
}
