/** Takes out of an exported bug report the lines that stand in for what a scenario has anyway. */
import * as scaffolding from "../../scenario/export/scaffolding.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import { joinLines, type Line } from "./lines.ts";

const { DATA_CLOCK, DROP_JOBS, JOB_SETTINGS, NEW_APP_SETTINGS, PARAMS_END, PARAMS_START, RUN_CLOCK } = scaffolding;
const [JOBS_START, ...JOBS_REST] = scaffolding.PERFORM_JOBS.split("\n");
const NEEDLESS = new Set([...JOB_SETTINGS, DATA_CLOCK, RUN_CLOCK, DROP_JOBS]);

// `params` and `perform_enqueued_jobs` belong to the top level of `run`, which a test reaches through this.
const CONSOLE = "CONSOLE";

/** `finish` adds to the sorted scenario what the lines that were taken out held. Other text is left as it is. */
export function withoutScaffolding(pasted: Line[]): { lines: Line[]; finish(scenario: Scenario): Scenario } {
  const text = joinLines(pasted);
  if (!text.includes(RUN_CLOCK) || !text.includes(NEW_APP_SETTINGS.join("\n"))) {
    return { lines: pasted, finish: (scenario) => scenario };
  }
  const lines: Line[] = [];
  let [params, needsConsole] = ["", false];
  const rest = pasted.values();
  const nextCode = () => rest.next().value?.text.trim();
  for (const line of rest) {
    const code = line.text.trim();
    if (code === PARAMS_START) {
      for (let pair = nextCode(); pair && pair !== PARAMS_END; pair = nextCode()) params += `# ${pair}\n`;
      lines.push({ ...line, text: line.text.replace(PARAMS_START, `params = ${CONSOLE}.params`) });
      needsConsole = true;
    } else if (code === JOBS_START && text.includes(scaffolding.PERFORM_JOBS)) {
      JOBS_REST.forEach(nextCode);
      lines.push({ ...line, text: `${JOBS_START} = ${CONSOLE}.perform_enqueued_jobs` });
      needsConsole = true;
    } else if (!NEEDLESS.has(code)) lines.push(line);
  }
  const prelude = needsConsole ? `${CONSOLE} = self\n\n` : "";
  return { lines, finish: (scenario) => ({ ...scenario, params, run: prelude + scenario.run }) };
}
