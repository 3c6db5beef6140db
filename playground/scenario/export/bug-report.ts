import { quoteName } from "../../active-record/sql/quoting.ts";
import type { RubyParser } from "../../ruby/parser.ts";
import type { Cell, Result } from "../result.ts";
import { reindent, rubyString } from "../ruby-text.ts";
import { CURRENT_VERSIONS, DEFAULT_VERSION, type Scenario } from "../scenario.ts";
import { asRun, type Report } from "./report.ts";
import {
  DATA_CLOCK,
  DROP_JOBS,
  JOB_SETTINGS,
  NEW_APP_SETTINGS,
  PERFORM_JOBS,
  paramsCode,
  RUN_CLOCK,
} from "./scaffolding.ts";

/** A longer table is asserted by its count. */
const ROWS_LISTED = 50;
const NO_ANSWER = ["Unsupported", "LimitExceeded"];

type Indent = (code: string, spaces: number) => string;

const lines = (...parts: (string | false | undefined)[]) => parts.filter(Boolean).join("\n");
const paragraphs = (...parts: (string | false | undefined)[]) => parts.filter(Boolean).join("\n\n");

const asComment = (text: string) =>
  lines(...text.split(/[\r\n]+/).map((line) => (line.startsWith("#") ? line : line && `# ${line}`)));

const usesJobs = (scenario: Scenario) =>
  /destroy_async|perform_\w+|ActiveJob/.test(scenario.models + scenario.data + scenario.run);

/** Rails' single-file bug report: it runs with `ruby FILE`, and asserts the rows that the result has. */
export function toBugReport(report: Report, parser: RubyParser): string {
  const scenario = asRun(report);
  const indent: Indent = (code, spaces) => reindent(code, spaces, parser);
  const schema =
    /^(ActiveRecord::Schema|class .*Migration)/m.test(scenario.schema) && !/^(create|add)_/m.test(scenario.schema);
  const script = paragraphs(
    // A comment on the first two lines could be a magic one, or a shebang.
    header(report, scenario),
    asComment(scenario.comment),
    schema ? indent(scenario.schema, 0) : lines("ActiveRecord::Schema.define do", indent(scenario.schema, 2), "end"),
    "class ApplicationRecord < ActiveRecord::Base\n  primary_abstract_class\nend",
    indent(scenario.models, 0),
    /\bperform_enqueued_jobs\b/.test(scenario.data + scenario.run) && PERFORM_JOBS,
    /^class .*< *\S*(Test|TestCase)[ \t]*$/m.test(scenario.run)
      ? paragraphs(indent(scenario.data, 0), indent(scenario.run, 0))
      : testClass(scenario, report.result, indent),
  );
  return `${script}\n`;
}

function header({ rails, link }: Report, scenario: Scenario): string {
  const current = CURRENT_VERSIONS.find((version) => version === rails);
  const gems = ['source "https://rubygems.org"', `gem "rails", "~> ${current ?? DEFAULT_VERSION}.0"`, 'gem "sqlite3"'];
  const libraries = [
    "logger",
    "active_support/all",
    "active_record",
    ...(usesJobs(scenario) ? ["active_job"] : []),
    ...(scenario.params.trim() || /\bparams\b/.test(scenario.run) ? ["action_controller", "rack/utils"] : []),
    "minitest/autorun",
  ];
  return paragraphs(
    'require "bundler/inline"',
    link && asComment(`Run it in the browser: ${link}`),
    !current && `# The assertions give the rows of the modelled era "${rails}", which today's Rails may not match.`,
    lines("gemfile(true) do", ...gems.map((line) => `  ${line}`), "end"),
    lines(...libraries.map((library) => `require "${library}"`)),
    lines(
      'ActiveRecord::Base.establish_connection(adapter: "sqlite3", database: ":memory:", prepared_statements: false)',
      "ActiveRecord::Base.logger = Logger.new(STDOUT)",
    ),
    lines("# The settings of a new app.", ...NEW_APP_SETTINGS, ...(usesJobs(scenario) ? JOB_SETTINGS : [])),
  );
}

function testClass(scenario: Scenario, result: Result, indent: Indent): string {
  const { error } = result;
  const answered = !error || (error.phase === "run" && !NO_ANSWER.includes(error.class));
  const raises = answered && error && /^[A-Z][\w:]*$/.test(error.class) ? error.class : undefined;
  const run = raises
    ? lines(`    assert_raises(${raises}) do`, indent(scenario.run, 6), "    end")
    : indent(scenario.run, 4);
  const hasParams = scenario.params.trim() !== "" || /\bparams\b/.test(scenario.run);
  return lines(
    "class BugTest < ActiveSupport::TestCase",
    "  setup do",
    `    ${DATA_CLOCK}`,
    indent(scenario.data, 4),
    usesJobs(scenario) && `    ${DROP_JOBS}`,
    "  end\n",
    '  test "what gets deleted" do',
    paragraphs(
      lines(`    ${RUN_CLOCK}`, hasParams && paramsCode(scenario.params), run),
      answered
        ? indent(rowAssertions(result), 4)
        : `    flunk ${rubyString(`Add assertions: the playground stopped with ${error.class}.`)}`,
    ),
    "  end",
    "end",
  );
}

const rubyValue = (cell: Cell | undefined) => (typeof cell === "string" ? rubyString(cell) : String(cell ?? "nil"));

/** Reads by SQL, since scopes would hide rows and some tables have no model. */
function rowAssertions({ tables }: Result): string {
  const assertions = Object.entries(tables).map(([table, rows]) => {
    const [first] = rows;
    const query = (sql: string) => (/['\\\p{C}]/u.test(sql) ? rubyString(sql) : `'${sql}'`);
    if (!first || rows.length > ROWS_LISTED) {
      return `assert_equal ${rows.length}, connection.select_value(${query(`SELECT COUNT(*) FROM ${quoteName(table)}`)})`;
    }
    const columns = Object.keys(first);
    const values = rows.map((row) => `[${columns.map((column) => rubyValue(row[column])).join(", ")}]`);
    const expected = values.join(", ").length > 70 ? `[\n  ${values.join(",\n  ")}\n]` : `[${values.join(", ")}]`;
    const sql = `SELECT ${columns.map(quoteName).join(", ")} FROM ${quoteName(table)} ORDER BY rowid`;
    return `assert_equal ${expected}, connection.select_rows(${query(sql)})`;
  });
  return lines("connection = ActiveRecord::Base.connection", ...assertions);
}
