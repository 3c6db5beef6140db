import type { SqlJsStatic } from "sql.js";
import { Instant } from "../active-record/attributes/values.ts";
import type { Database } from "../active-record/database.ts";
import { installParameters, parseParams } from "../bindings/action-controller/index.ts";
import { Bridge } from "../bindings/active-record/bridge.ts";
import { translateError } from "../bindings/active-record/exceptions.ts";
import { installActiveRecord, newConsole } from "../bindings/active-record/index.ts";
import { aroundClassStatement, reviewOwnMethods } from "../bindings/active-record/tolerance.ts";
import { installActiveSupport } from "../bindings/active-support/index.ts";
import { installMinitest, runTests } from "../bindings/minitest/index.ts";
import { installSchema } from "../bindings/schema/index.ts";
import { Halt, RubyError, type RubyParser, Runtime, type Site, type Value } from "../ruby/index.ts";
import { withMigrationsRun } from "./infer/migrations.ts";
import type { Assertion, Phase, ScenarioError } from "./result.ts";
import { applyLimits } from "./run-limits.ts";
import type { RailsVersion, Scenario } from "./scenario.ts";

export interface Libraries {
  sql: SqlJsStatic;
  parser: RubyParser;
}

const DATA_TIME = Date.UTC(2025, 0, 1);
const RUN_TIME = Date.UTC(2025, 0, 2);
const LONGEST_LABEL = 120;

export const skipsUnsupported = (models: string): boolean => /^#\s*skip-unsupported:\s*true\s*$/m.test(models);

function labelOf({ text }: Site): string {
  const [line = ""] = text.split("\n");
  return line.length < text.length || line.length > LONGEST_LABEL ? `${line.slice(0, LONGEST_LABEL)} …` : line;
}

/** One Ruby runtime and one database, taken through a scenario's phases. */
export class Session {
  readonly bridge: Bridge;
  readonly database: Database;
  readonly assertions: Assertion[] = [];
  error: ScenarioError | null = null;
  private readonly rt: Runtime;
  private now = DATA_TIME;

  constructor({ sql, parser }: Libraries, rails: RailsVersion) {
    this.rt = new Runtime({
      parser,
      translateError,
      aroundClassStatement,
      stdout: (text) => this.database.journal.print(text),
    });
    this.bridge = new Bridge(this.rt, sql, rails);
    this.database = this.bridge.database;
    this.database.clock = () => new Instant(this.now * 1000);
    applyLimits(this.database, this.rt.budget);
    installActiveSupport(this.rt, {
      now: () => this.now,
      note: (message) => this.bridge.remark("note", message),
      inspectsWeekday: this.database.traits.inspectsWeekday,
    });
    installParameters(this.rt, { expect: this.database.traits.hasParamsExpect });
    installMinitest(this.rt, {
      setClock: (now) => {
        this.now = now;
      },
      performingJobsAtOnce: (body) => this.database.jobs.performingAtOnce(body),
      performJobs: () => this.database.jobs.performAll(),
      clearJobs: () => this.database.jobs.clear(),
    });
    installActiveRecord(this.bridge);
  }

  /** Runs a phase unless an earlier one failed, and keeps what it raises as the scenario's error. */
  attempt(phase: Phase, body: () => void): void {
    if (this.error) return;
    try {
      body();
    } catch (thrown) {
      const error = this.rt.translate(thrown);
      if (!(error instanceof RubyError || error instanceof Halt)) throw error;
      const cause = this.database.journal.causeOfFailure();
      this.error = { phase, class: error.rubyClass, message: error.message, at: error.at, cause };
    }
  }

  loadSchema(scenario: Scenario): void {
    const builder = this.database.schemaBuilder();
    this.bridge.finishSchema = () => builder.finish();
    try {
      this.rt.evaluate("schema", withMigrationsRun(scenario), installSchema(this.rt, builder));
    } finally {
      builder.finish();
    }
  }

  loadModels({ models }: Scenario): void {
    const { bridge, rt } = this;
    bridge.skipsUnsupported = skipsUnsupported(models);
    for (const [index, line] of models.split("\n").entries()) {
      const left = /^\s*# not-loaded: (.*\S)/.exec(line)?.[1];
      if (!left) continue;
      const at = { section: "models", line: index + 1, column: 1, endLine: index + 1, endColumn: line.length + 1 };
      bridge.remark("warning", `\`${left}\` is not loaded here, so the result may differ from your app.`, at);
      bridge.isPartial = true;
    }
    rt.evaluate("models", models);
    for (const model of this.database.models) reviewOwnMethods(rt, model);
  }

  loadData({ data }: Scenario): void {
    this.rt.evaluate(
      "data",
      data,
      newConsole(this.bridge, () => null),
    );
    this.database.jobs.clear();
  }

  /** Gives the last statement's value. */
  run({ run, params }: Scenario): Value {
    const { rt, database } = this;
    const { journal } = database;
    this.now = RUN_TIME;
    database.record();
    const parameters = params.trim() === "" ? undefined : parseParams(rt, params);
    let given = parameters;
    const self = newConsole(this.bridge, () => {
      given ??= parseParams(rt, "");
      return given;
    });
    const value = rt.evaluate("run", run, self, (statement, body) =>
      journal.within(() => ({ kind: "line", label: labelOf(statement), at: statement.range }), body),
    );
    runTests(rt, {
      report: (assertion) => this.assertions.push(assertion),
      aroundTest: (name, site, body) => journal.within(() => ({ kind: "line", label: name, at: site.range }), body),
    });
    return value;
  }
}
