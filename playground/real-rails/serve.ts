import type { SqlJsStatic } from "sql.js";
import { messageOf } from "../error-message.ts";
import type { Phase } from "../scenario/result.ts";
import type { Scenario } from "../scenario/scenario.ts";
import { inMebibytes, RUBY_MEMORY_BYTES, Stopped } from "./limits.ts";
import { compileRuby } from "./machine/compile.ts";
import { bootMachine, type Machine, type Pulse } from "./machine/machine.ts";
import type { WorkerMessage } from "./messages.ts";

const PULSE_MILLISECONDS = 100;

/** The JavaScript engine's stack, or the fixed buffer into which ruby.wasm saves its own. */
const STACK_OVERFLOW = /call stack|too much recursion|asyncify_stop_unwind/;

export interface Platform {
  loadRuby(): Promise<Uint8Array>;
  loadSqlite(): Promise<SqlJsStatic>;
  send(message: WorkerMessage): void;
}

/** The worker's side, in Node and in a browser alike. The supervisor sends one scenario at a time. */
export function createServer({ loadRuby, loadSqlite, send }: Platform): (scenario: Scenario) => Promise<void> {
  let parts: [WebAssembly.Module, SqlJsStatic] | undefined;
  let machine: Machine | undefined;

  async function prepare(): Promise<Machine> {
    if (machine && !machine.isWorn()) {
      machine.reset();
      return machine;
    }
    machine = undefined;
    parts ??= await Promise.all([loadRuby().then(compileRuby), loadSqlite()]);
    send({ kind: "starting" });
    machine = await bootMachine(...parts);
    return machine;
  }

  function throttledPulse(): Pulse {
    let last: { phase: Phase; time: number } | undefined;
    return (phase) => {
      const time = performance.now();
      if (last?.phase === phase && time - last.time < PULSE_MILLISECONDS) return;
      last = { phase, time };
      send({ kind: "running", phase });
    };
  }

  return (scenario) =>
    prepare().then(
      (ready) => {
        try {
          send({ kind: "finished", outcome: ready.run(scenario, throttledPulse()) });
        } catch (error) {
          send({ kind: "crashed", ...describeCrash(error) });
        }
      },
      (error: unknown) => send({ kind: "failed", message: messageOf(error) }),
    );
}

function describeCrash(error: unknown): { class: string; message: string } {
  const message = messageOf(error);
  if (error instanceof Stopped) return { class: error.errorClass, message };
  if (error instanceof Error && STACK_OVERFLOW.test(`${message} ${error.stack}`)) {
    return {
      class: "LimitExceeded",
      message: "Calls were nested more deeply than ruby.wasm allows. Is there an endless recursion?",
    };
  }
  if (message.includes("NoMemoryError")) {
    return { class: "LimitExceeded", message: `Ruby needed more than ${inMebibytes(RUBY_MEMORY_BYTES)} of memory.` };
  }
  return { class: "Crashed", message: `Ruby stopped without a result: ${message.split("\n", 1)[0]}` };
}
