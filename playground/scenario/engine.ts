import initSqlJs from "sql.js";
import { createParser } from "../ruby/parser.ts";
import type { Engine } from "./engine-api.ts";
import { completeScenario } from "./run-completion.ts";
import { describeScenario, runScenario } from "./run-scenario.ts";
import { EMPTY_SCENARIO } from "./scenario.ts";

export interface EngineFiles {
  /** The bytes of sql.js's `sql-wasm.wasm`. */
  sqlWasm: BufferSource;
  /** The bytes of Prism's `prism.wasm`. */
  prismWasm: BufferSource;
}

export async function createEngine({ sqlWasm, prismWasm }: EngineFiles): Promise<Engine> {
  const [sql, parser] = await Promise.all([initSqlJs({ wasmBinary: sqlWasm as ArrayBuffer }), createParser(prismWasm)]);
  const libraries = { sql, parser };
  return {
    parser,
    describe: ({ schema, models }, options = {}) =>
      describeScenario(libraries, { ...EMPTY_SCENARIO, schema, models }, options),
    complete: (scenario, options = {}) => completeScenario(libraries, scenario, options).scenario,
    run(given, options = {}) {
      const runCompleted = (mayLackClasses: boolean) => {
        const { scenario, inferred, notes } = completeScenario(libraries, given, options, mayLackClasses);
        const result = runScenario(libraries, scenario, options);
        return { ...result, inferred, notes: [...notes, ...result.notes] };
      };
      const result = runCompleted(false);
      const lacksClass = result.models.some(({ associations }) => associations.some(({ problem }) => problem));
      return lacksClass && options.sampleData ? runCompleted(true) : result;
    },
  };
}
