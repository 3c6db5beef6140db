/** Runs every check, even after one has failed, and ends with the totals. */
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

interface TestReport {
  testResults: { name: string; status: string; assertionResults: { fullName: string; status: string }[] }[];
}

const failures: string[] = [];
let passed = 0;

function succeeds(command: string): boolean {
  console.log(`\n$ ${command}`);
  return spawnSync(command, { shell: true, stdio: "inherit" }).status === 0;
}

function count(name: string, success: boolean): void {
  if (success) passed++;
  else failures.push(name);
}

/** A skipped test counts as failed, and so does a file that could not load or set up. */
function countTests({ testResults }: TestReport): void {
  for (const { name, status, assertionResults } of testResults) {
    for (const test of assertionResults) count(test.fullName, test.status === "passed");
    if (status === "failed" && assertionResults.every((test) => test.status === "passed")) failures.push(name);
  }
}

// The build comes first, since it generates types that the type check reads.
for (const script of ["build", "lint", "types", "build:package"]) count(script, succeeds(`npm run -s ${script}`));

const folder = mkdtempSync(join(tmpdir(), "test-report-"));
const report = join(folder, "report.json");
const earlierFailures = failures.length;
const testsPassed = succeeds(`vitest run --reporter=default --reporter=json --outputFile.json="${report}"`);
if (existsSync(report)) countTests(JSON.parse(readFileSync(report, "utf8")));
if (!testsPassed && failures.length === earlierFailures) failures.push("an error outside any test");
rmSync(folder, { recursive: true });

for (const failure of failures) console.log(`Failed: ${failure}`);
console.log(`${passed} passed, ${failures.length} failed`);
process.exitCode = failures.length === 0 ? 0 : 1;
