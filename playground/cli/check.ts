import { SEVERITIES } from "../explain/findings/finding.ts";
import { appFindings, demonstrateInApp, loadApp } from "../import/app/index.ts";
import { formatScenario } from "../scenario/file.ts";
import { loadEngine } from "../scenario/load-engine.ts";
import { readAppFolder } from "./check-files.ts";
import { type CheckReport, reportText } from "./check-report.ts";
import { printable } from "./printable.ts";
import { EXIT, parseCommand, UsageError } from "./usage.ts";

const HELP = `Lists what could go wrong when a Rails app deletes, worst first, without booting the app.
Only db/schema.rb and app/models are read.

Usage: what-gets-deleted check [options] APP_DIR

  --json            print the findings as JSON, each with its scenario
  --fail-on LEVEL   the least severity that fails: ${SEVERITIES.join(", ")} or never (default: error)
  --ignore NAME     leave out a check, or one finding by its id; may be repeated
  --scenario ID     print the scenario that shows one finding, for \`what-gets-deleted run -\`

Exit status: 0, or 1 if a finding is serious enough to fail, or 2 if an option or the folder cannot be used.`;

export async function check(args: string[]): Promise<number> {
  const { values, positionals } = parseCommand(args, {
    json: { type: "boolean" },
    "fail-on": { type: "string", default: "error" },
    ignore: { type: "string", multiple: true, default: [] },
    scenario: { type: "string" },
  });
  if (values.help) {
    console.log(HELP);
    return EXIT.success;
  }
  const [folder, ...extra] = positionals;
  if (folder === undefined || extra.length > 0) throw new UsageError("Name one folder: the top of a Rails app.");
  const threshold = SEVERITIES.map(String).indexOf(values["fail-on"]);
  if (threshold < 0 && values["fail-on"] !== "never") {
    throw new UsageError(`--fail-on takes ${SEVERITIES.join(", ")} or never, not '${values["fail-on"]}'.`);
  }

  const [{ files, unreadable }, engine] = await Promise.all([readAppFolder(folder), loadEngine()]);
  const app = loadApp(files, engine);
  const notes = [...unreadable, ...app.notes];
  if (app.models.length === 0)
    throw new UsageError(printable(`${folder}: ${notes.map(({ message }) => message).join("\n")}`));
  const scenarioOf = (id: string) => {
    const scenario = demonstrateInApp(app, id, engine)?.scenario;
    return scenario ? formatScenario(scenario) : null;
  };
  if (values.scenario !== undefined) {
    const scenario = scenarioOf(values.scenario);
    if (scenario === null) throw new UsageError(`No finding with a scenario has the id '${values.scenario}'.`);
    process.stdout.write(printable(scenario));
    return EXIT.success;
  }

  const findings = appFindings(app, engine).filter(
    ({ id, check }) => !values.ignore.includes(id) && !values.ignore.includes(check),
  );
  const report: CheckReport = { version: 1, models: app.models.length, tables: app.tables.length, findings, notes };
  const withScenarios = () => findings.map((finding) => ({ ...finding, scenario: scenarioOf(finding.id) }));
  console.log(values.json ? JSON.stringify({ ...report, findings: withScenarios() }) : printable(reportText(report)));
  return findings.some(({ severity }) => SEVERITIES.indexOf(severity) <= threshold) ? EXIT.failure : EXIT.success;
}
