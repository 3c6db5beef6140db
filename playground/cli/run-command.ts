import type { Outcome } from "../scenario/result.ts";
import { DEFAULT_VERSION, type Scenario } from "../scenario/scenario.ts";
import { type Answer, inputRefusal } from "./job.ts";
import { printable } from "./printable.ts";
import { readInput } from "./read-input.ts";
import { RUN_HELP, type RunOptions, readRunOptions } from "./run-options.ts";
import { EXIT } from "./usage.ts";
import { WatchedEngine } from "./watched-engine.ts";

interface RealRails {
  run(scenario: Scenario): Promise<Outcome>;
  close(): unknown;
}

export async function runCommand(args: string[]): Promise<number> {
  const options = readRunOptions(args);
  if (!options) {
    console.log(RUN_HELP);
    return EXIT.success;
  }
  const engine = new WatchedEngine();
  const answers: [file: string, answer: Answer][] = [];
  let status: number = EXIT.success;
  const show = (file: string, answer: Answer) => {
    status = Math.max(status, print(file, answer, options));
  };

  for (const file of options.files) {
    const bytes = await readInput(file);
    const output = options.real ? "completed" : options.output;
    const answer =
      "problem" in bytes ? inputRefusal(bytes.problem) : await engine.answer({ bytes, output, rails: options.rails });
    if (options.real) answers.push([file, answer]);
    else show(file, answer);
  }
  // Real Rails starts only now, so that its memory does not count against the instant engine's limit.
  await engine.close();

  let realRails: RealRails | undefined;
  for (const [file, answer] of answers) {
    if ("refusal" in answer) show(file, answer);
    else {
      realRails ??= await (await import("../real-rails/node.ts")).startRealRails();
      const outcome = await realRails.run(JSON.parse(answer.output));
      show(file, { ...answer, ...(await describe(outcome, options)) });
    }
  }
  await realRails?.close();
  return status;
}

async function describe(outcome: Outcome, { output }: RunOptions): Promise<{ output: string; failed: boolean }> {
  if (output === "json") return { output: `${JSON.stringify(outcome)}\n`, failed: false };
  return { output: (await import("./report.ts")).reportOutcome(outcome), failed: outcome.error !== null };
}

/** Results go to standard output, and remarks about the files to standard error. Gives this file's exit status. */
function print(file: string, answer: Answer, { output, files, rails = DEFAULT_VERSION }: RunOptions): number {
  const remark = (message: string) => console.error(printable(`${file}: ${message}`));
  if ("refusal" in answer) {
    const error = answer.refusal;
    if (output === "json") console.log(JSON.stringify({ rails, log: [], error, tables: {} }));
    if (output === "json" && error.class === "LimitExceeded") return EXIT.success;
    remark(error.phase === "input" ? error.message : `${error.class}: ${error.message}`);
    return error.phase === "input" ? EXIT.usage : EXIT.failure;
  }
  answer.notes.forEach(remark);
  const named = output === "text" && files.length > 1 ? `==> ${file} <==\n${answer.output}\n` : answer.output;
  process.stdout.write(output === "text" || process.stdout.isTTY ? printable(named) : named);
  return answer.failed ? EXIT.failure : EXIT.success;
}
