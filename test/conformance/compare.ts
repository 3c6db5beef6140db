// Prints where the instant engine differs from Rails: from a recording if there is one, else from a run.
import { relative } from "node:path";
import { parseArgs } from "node:util";
import { startRealRails } from "../../playground/real-rails/node.ts";
import { difference } from "../../playground/scenario/agreement.ts";
import { loadEngine } from "../../playground/scenario/load-engine.ts";
import { CURRENT_VERSIONS, DEFAULT_VERSION } from "../../playground/scenario/scenario.ts";
import { CASES_DIRECTORY, otherVersionRecordings, readRecording, readScenario } from "./cases.ts";
import { describeDifference, runInstant } from "./report.ts";
import { scenarioFiles } from "./scenario-files.ts";

const USAGE = `npm run -s compare -- [--rails ${CURRENT_VERSIONS.join("|")}] [--context] FILE_OR_FOLDER...`;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rails: { type: "string", default: DEFAULT_VERSION }, context: { type: "boolean", short: "c" } },
});
const version = CURRENT_VERSIONS.find((each) => each === values.rails);
const files = scenarioFiles(version ? positionals : [], USAGE);
const withContext = values.context || files.length === 1;

const engine = await loadEngine();
const rails = await startRealRails();
const otherRecordings = otherVersionRecordings(values.rails);
const counts = { agree: 0, differ: 0, "have no recording": 0 };

for (const file of files) {
  const scenario = readScenario(file);
  const real =
    readRecording(file, version) ??
    otherRecordings.get(relative(CASES_DIRECTORY, file).replaceAll("\\", "/")) ??
    (version === DEFAULT_VERSION ? await rails.run(engine.complete(scenario)) : undefined);
  if (!real) {
    counts["have no recording"]++;
    continue;
  }
  const instant = runInstant(engine, scenario, { rails: version });
  const differs = difference(real, instant) !== null;
  counts[differs ? "differ" : "agree"]++;
  if (!differs) continue;
  const description = describeDifference(real, instant);
  const shownPath = relative(process.env.INIT_CWD ?? ".", file);
  console.log(`${shownPath}: ${withContext ? description : description.split("\n", 1)[0]}`);
}
rails.close();

const totals = Object.entries(counts).filter(([, count]) => count > 0);
console.log(totals.map(([label, count]) => `${count} ${label}`).join(", "));
process.exitCode = counts.differ > 0 ? 1 : 0;
