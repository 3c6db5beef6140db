import { RubyVM } from "@ruby/wasm-wasi";
import type { SqlJsStatic } from "sql.js";
import type { Outcome, Phase } from "../../scenario/result.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import { RUBY_MEMORY_BYTES } from "../limits.ts";
import { HARNESS_RB } from "../ruby/harness.ts";
import { HOST_RB } from "../ruby/host.ts";
import { RAILS_RB } from "../ruby/rails.ts";
import { SQLITE3_RB } from "../ruby/sqlite3.ts";
import { ScenarioDatabase } from "./database.ts";
import { parseRequest } from "./requests.ts";
import { createSystem, cutOffJavaScript } from "./sandbox.ts";
import { WARM_UP } from "./warm-up.ts";

const LOAD_GEMS = `require "/bundle/setup"; require "wasmify/rails/shim"; require "tzinfo/data"`;

const SCENARIOS_PER_MACHINE = 200;
const LOST_BYTES_PER_MACHINE = RUBY_MEMORY_BYTES / 8;

/** Hears of each new phase and each finished statement. */
export type Pulse = (phase: Phase) => void;

/** One Ruby VM with Rails loaded. It is of no more use once a call has thrown. */
export interface Machine {
  /** Undoes everything that the last scenario did to Ruby, patches to Rails and its settings included. */
  reset(): void;
  run(scenario: Scenario, pulse: Pulse): Outcome;
  /** Time for a fresh VM: wasm memory cannot shrink, so what a scenario added to it is lost at a reset. */
  isWorn(): boolean;
}

interface Job {
  scenario: Scenario;
  pulse: Pulse;
  phase: Phase;
  outcome?: Outcome;
}

export async function bootMachine(module: WebAssembly.Module, sqlite: SqlJsStatic): Promise<Machine> {
  const database = new ScenarioDatabase(sqlite);
  let job: Job | undefined;
  const system = createSystem((line) => (job && answer(line, job, database)) ?? "null");
  const { vm } = await RubyVM.instantiateModule({
    module,
    wasip1: system,
    args: ["ruby.wasm", "-EUTF-8", "-e_=0", "-W0"],
    addToImports: cutOffJavaScript,
  });
  const { memory } = system.inst.exports;

  // A handle that JavaScript collects is released inside Ruby's memory, which by then may have been put back.
  const handles: unknown[] = [];
  const evaluate = (code: string) => handles.push(vm.eval(code));
  for (const code of [LOAD_GEMS, HOST_RB, SQLITE3_RB, RAILS_RB, HARNESS_RB]) evaluate(code);

  let runs = 0;

  function run(scenario: Scenario, pulse: Pulse): Outcome {
    runs++;
    job = { scenario, pulse, phase: "schema" };
    evaluate("ScenarioHarness.run");
    if (!job.outcome) throw new Error("Ruby finished without an outcome.");
    return job.outcome;
  }

  const descriptors = [...system.fds];
  let snapshot = new Uint8Array(memory.buffer.slice(0));
  let warm = false;

  function reset(): void {
    if (!job) return;
    new Uint8Array(memory.buffer).set(snapshot);
    system.fds = [...descriptors];
    if (!warm) {
      run(WARM_UP, () => {});
      evaluate("ScenarioHarness.clean_up");
      snapshot = new Uint8Array(memory.buffer.slice(0));
      warm = true;
    }
    job = undefined;
  }

  const isWorn = () =>
    runs >= SCENARIOS_PER_MACHINE || memory.buffer.byteLength - snapshot.length > LOST_BYTES_PER_MACHINE;

  return { run, reset, isWorn };
}

function answer(line: string, job: Job, database: ScenarioDatabase): string | undefined {
  const request = parseRequest(line);
  if (request.ask === "scenario") return JSON.stringify(job.scenario);
  if (request.ask === "enter") job.phase = request.phase;
  if (request.ask === "open") database.open();
  if (request.ask === "finish") job.outcome = request.outcome;
  const reply = request.ask === "query" ? database.query(request.sql, request.binds) : undefined;
  job.pulse(job.phase);
  return reply;
}
