import { startRealRails } from "../../playground/real-rails/node.ts";
import { difference } from "../../playground/scenario/agreement.ts";
import { loadEngine } from "../../playground/scenario/load-engine.ts";
import { caseNames, casePath, readScenario } from "../conformance/cases.ts";
import { elapsed, type Figure, median, medians, speedUp } from "./measure.ts";

/** Both engines, each already used once on the scenarios. Speed counts only where their answers agree. */
export async function warmEngines(scenarios) {
  const engine = await loadEngine();
  const rails = await startRealRails({ silentSeconds: 120, totalSeconds: 600 });
  const started = performance.now();
  for (const scenario of scenarios) {
    const found = difference(await rails.run(scenario), engine.run(scenario));
    if (found) throw new Error(`The engines differ: ${found}`);
  }
  // That pass was nearly all real Rails' time. V8 compiles by use, so the instant engine warms up for as long.
  const until = performance.now() + Math.min(performance.now() - started, 10_000);
  while (performance.now() < until) for (const scenario of scenarios) engine.run(scenario);
  return { engine, rails };
}

export async function ordinaryScenarios(): Promise<Figure[]> {
  const names = caseNames().filter((name) => name.startsWith("questions/"));
  const scenarios = names.map((name) => readScenario(casePath(name)));
  const { engine, rails } = await warmEngines(scenarios);
  const medianOf = (run) => async () => {
    const times = [];
    for (const scenario of scenarios) times.push(await elapsed(() => run(scenario)));
    return median(times);
  };
  const [instant, real] = await medians(
    3,
    medianOf((scenario) => engine.run(scenario)),
    medianOf(rails.run),
  );
  rails.close();
  return [speedUp(`An ordinary scenario, warm (median of ${scenarios.length})`, instant, real, 30)];
}
