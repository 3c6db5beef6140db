import { installParameters } from "../../playground/bindings/action-controller/index.ts";
import { installActiveSupport } from "../../playground/bindings/active-support/index.ts";
import { installMinitest } from "../../playground/bindings/minitest/index.ts";
import { Runtime } from "../../playground/ruby/index.ts";
import { parser } from "../support/parser.ts";

/** Ruby with everything but Active Record, at the time of a scenario's `run`. */
export function railsRuntime({ expect = true, testHost = {}, ...options } = {}) {
  const rt = new Runtime({ parser, ...options });
  let now = Date.UTC(2025, 0, 2);
  installActiveSupport(rt, { now: () => now });
  installParameters(rt, { expect });
  installMinitest(rt, { setClock: (moved) => (now = moved), ...testHost });
  return rt;
}
