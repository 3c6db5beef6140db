// npm run differential -- [--from SEED] [--count N] [--shrink N]
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { formatScenario } from "../../playground/scenario/file.ts";
import { loadEngine } from "../../playground/scenario/load-engine.ts";
import { describeDifference } from "../conformance/report.ts";
import { generateScenario } from "./generator/index.ts";
import { compare, isTooDeep, shrinkDifference, startCachedRails } from "./judge.ts";

const { values } = parseArgs({
  options: {
    from: { type: "string", default: "1" },
    count: { type: "string", default: "5000" },
    shrink: { type: "string", default: "5" },
  },
});
const [from, count, mostShrunk] = [values.from, values.count, values.shrink].map(Number);
if (![from, count, mostShrunk].every((number) => Number.isInteger(number) && number >= 0)) {
  console.error("Usage: npm run differential -- [--from SEED] [--count N] [--shrink N]");
  process.exit(2);
}

const engine = await loadEngine();
const rails = await startCachedRails();
const totals = { scenarios: 0, differ: 0, "stop before `run`": 0, "too deep to compare": 0, "statements compared": 0 };
let folder: string | undefined;

for (let seed = from; seed < from + count; seed++) {
  const scenario = await generateScenario(seed);
  const { real, instant, differs } = await compare(engine, rails, scenario);
  totals.scenarios++;
  totals["statements compared"] += real.log.filter((entry) => "sql" in entry).length;
  if (real.error && real.error.phase !== "run") totals["stop before `run`"]++;
  if (isTooDeep(real)) totals["too deep to compare"]++;
  if (totals.scenarios % 500 === 0) console.error(`${totals.scenarios} of ${count}`);
  if (!differs) continue;

  const kept = ++totals.differ <= mostShrunk ? await shrinkDifference(engine, rails, scenario) : scenario;
  folder ??= mkdtempSync(join(tmpdir(), "differential-"));
  const file = join(folder, `seed-${seed}.rb`);
  writeFileSync(file, formatScenario(kept));
  const shown = kept === scenario ? { real, instant } : await compare(engine, rails, kept);
  console.log(`${file}: ${describeDifference(shown.real, shown.instant)}\n`);
}
rails.close();

for (const [label, total] of Object.entries(totals)) console.log(`${total} ${label}`);
process.exitCode = totals.differ > 0 ? 1 : 0;
