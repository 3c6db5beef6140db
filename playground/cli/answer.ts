import { importText } from "../import/paste/index.ts";
import type { Engine } from "../scenario/engine-api.ts";
import { formatScenario } from "../scenario/file.ts";
import type { SharedScenario } from "../scenario/link.ts";
import { loadEngine } from "../scenario/load-engine.ts";
import type { Phase, Result } from "../scenario/result.ts";
import { DEFAULT_VERSION } from "../scenario/scenario.ts";
import { type Answer, inputRefusal, type Job } from "./job.ts";

/** Reads one file and writes what was asked of it. What only some outputs need is loaded only for them. */
export async function answer(
  { bytes, output, rails: chosenRails }: Job,
  onPhase: (phase: Phase) => void,
): Promise<Answer> {
  const engine = await loadEngine();
  const imported = importText(bytes, engine.parser);
  if (!imported.ok) return inputRefusal(imported.message);
  const { scenario } = imported;
  const rails = chosenRails ?? imported.rails ?? DEFAULT_VERSION;
  const reply = (text: string, failed = false) => ({
    output: text,
    notes: imported.notes.map((note) => note.message),
    failed,
  });

  if (output === "scenario") return reply(formatScenario(scenario));
  if (output === "completed") return reply(JSON.stringify(engine.complete(scenario, { rails })));
  if (output === "link") {
    const { encodeLink } = await import("../scenario/link.ts");
    return reply(`/playground/#${encodeLink({ scenario, rails })}\n`);
  }
  const result = engine.run(scenario, { rails, onPhase: (phase) => phase !== "done" && onPhase(phase) });
  const failed = result.error !== null || (result.assertions ?? []).some((assertion) => !assertion.passed);
  return reply(await write(output, { scenario, rails, result }, engine), output === "text" && failed);
}

async function write(output: Job["output"], run: SharedScenario & { result: Result }, engine: Engine): Promise<string> {
  if (output === "json") return `${JSON.stringify(run.result)}\n`;
  if (output === "bug-report")
    return (await import("../scenario/export/bug-report.ts")).toBugReport(run, engine.parser);
  if (output === "text") return (await import("./report.ts")).reportResult(run.scenario, run.result);
  const explanation = (await import("../explain/index.ts")).explain(run.result);
  return (await import("../scenario/export/markdown.ts")).toMarkdown({ ...run, summary: explanation.headline.text });
}
