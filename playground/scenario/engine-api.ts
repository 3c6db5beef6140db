import type { RubyParser } from "../ruby/parser.ts";
import type { ModelInfo, Note, Phase, Result, ScenarioError, TableInfo } from "./result.ts";
import type { RailsVersion, Scenario } from "./scenario.ts";

export interface RunOptions {
  rails?: RailsVersion;
  /**
   * Stand sample rows in for a blank `data` section, and plain classes for models that are named but missing.
   * By default, only where `schema` is blank too.
   */
  sampleData?: boolean;
  /** Told as each phase starts, and `done` when `run` has ended but the tables are not yet read. */
  onPhase?: (phase: Phase | "done") => void;
}

/** What loading `schema` and `models` declares, with no row made. */
export interface Description {
  schema: TableInfo[];
  models: ModelInfo[];
  notes: Note[];
  error: ScenarioError | null;
}

/** The instant engine. Each call starts from an empty database, and reports the reader's mistakes in its result. */
export interface Engine {
  run(scenario: Scenario, options?: RunOptions): Result;
  /** Infers nothing: with a blank `schema` the models are described without tables. */
  describe(scenario: Pick<Scenario, "schema" | "models">, options?: RunOptions): Description;
  /** The scenario with blank `schema` and `data` filled in as `run` fills them, for real Rails and for exports. */
  complete(scenario: Scenario, options?: RunOptions): Scenario;
  readonly parser: RubyParser;
}
