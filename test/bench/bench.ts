// npm run bench -- [PART...]   docs/performance.md gives the method.
import { availableParallelism, cpus } from "node:os";
import { loadEngine } from "../../playground/scenario/load-engine.ts";
import { generateApp, loadAndCheck } from "./app-scaling.ts";
import { sharedLink } from "./browser.ts";
import { cascade, commandLine, replay, scaling } from "./cascade.ts";
import { ordinaryScenarios } from "./engines.ts";
import { elapsed, type Figure, medians, passes, TABLE_HEAD, tableRow, time } from "./measure.ts";

async function app(): Promise<Figure[]> {
  const engine = await loadEngine();
  const sides = [generateApp(50), generateApp(500)].map((files) => () => elapsed(() => loadAndCheck(files, engine)));
  await sides[0]();
  const [small, large] = await medians(3, ...sides);
  const measured = `${time(large)}; 50 models ${time(small)}`;
  return [{ what: "Loading and checking 500 models", measured, value: large / small, unit: "×", atMost: 12 }];
}

const PARTS = new Map(
  Object.entries({
    ordinary: ordinaryScenarios,
    cascade,
    process: commandLine,
    replay,
    scaling,
    app,
    browser: sharedLink,
  }),
);

const chosen = process.argv.length > 2 ? process.argv.slice(2) : [...PARTS.keys()];
if (!chosen.every((name) => PARTS.has(name))) {
  console.error(`Usage: npm run bench -- [${[...PARTS.keys()].join(" | ")}]...`);
  process.exit(2);
}

console.log(`${cpus()[0]?.model}, ${availableParallelism()} cores, Node ${process.versions.node}\n\n${TABLE_HEAD}`);
let missed = false;
for (const name of chosen) {
  try {
    const figures = await PARTS.get(name)();
    console.log(figures.map(tableRow).join("\n"));
    missed ||= !figures.every(passes);
  } catch (error) {
    console.log(`| ${name} | ${error.message.split("\n", 1)[0]} | | | FAIL |`);
    missed = true;
  }
}
// A part that threw may have left its worker or its browser running.
process.exit(missed ? 1 : 0);
