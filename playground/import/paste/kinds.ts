import { BeginNode, CallNode, ClassNode, DefNode, IfNode, ModuleNode, UnlessNode } from "@ruby/prism/src/nodes.js";
import type { Statement } from "./statements.ts";

export type Kind =
  | "boilerplate"
  | "setting"
  | "schema"
  | "migration"
  | "model"
  /** A line of a model, pasted without its class. */
  | "declaration"
  | "controller"
  | "test"
  | "code";

const anyOf = (...patterns: RegExp[]) => new RegExp(`^(?:::)?(?:${patterns.map(({ source }) => source).join("|")})`);

const BOILERPLATE = anyOf(
  /(require|require_relative|gem|gemfile|source|system)[ (]|gemfile do/,
  /(Bundler|Gem|GlobalID|Warning|Rails\.(application|logger|env =))\b/,
  /ENV\[[^\]]*\] *(\|\|)?= /,
  /Mini[tT]est::Test *=|Minitest\.(autorun|run)/,
  /\$(LOAD_PATH|:|VERBOSE|stdout\.sync)/,
  /Active\w+(::\w+)*\.(establish_connection|logger\b|configurations *=|verbose\w* *=|queue_adapter *=|test_order *=)/,
  /ActiveRecord::(Base\.connection|Tasks::DatabaseTasks)\.((re)?create|drop)(_database)?\b/,
  /\w*App(lication)?\.initialize!/,
);
const SETS_UP_GEMS = /require ["']bundler|Gemfile|Mini[tT]est::Test *=/;
const SETTING = anyOf(/(ActiveRecord(::Base)?|ApplicationRecord|Time)\.\w+ *= /);
const SCHEMA = anyOf(
  /ActiveRecord::(Schema|Migration)\b/,
  /(ActiveRecord::Base\.(lease_)?connection\.)?(create_(join_)?table|change_table|enable_extension|create_enum)\b/,
  /(ActiveRecord::Base\.(lease_)?connection\.)?add_(column|index|reference|belongs_to|foreign_key|timestamps)\b/,
);
const EXTENDS_MODELS = anyOf(
  /[A-Z][\w:]*\.(class_eval|include|prepend|extend|has_many|has_one|belongs_to|has_and_belongs_to_many)\b/,
  /[A-Z][\w:]* *= *(Class|Struct|Module)\.new|[A-Z][\w:]* *= *(["':\d[{]|%[wi])/,
  /ActiveSupport(\.on_load|::Inflector\.inflections)/,
);

export const MODEL_MACRO =
  /^[ \t]*(has_many|has_one|belongs_to|has_and_belongs_to_many|accepts_nested_attributes_for|(before|around|after)_(destroy|save|create|update|commit|destroy_commit)|validates\w*|default_scope)\b/m;

export const superclassOf = ({ node, code }: Statement): string | undefined =>
  node instanceof ClassNode ? /^class\s+[\w:]+\s*<\s*(?:::)?([\w:]+)/.exec(code)?.[1] : undefined;

export const definedName = ({ node, code }: Statement): string | undefined =>
  node instanceof ClassNode || node instanceof ModuleNode ? /^\w+\s+(?:::)?([\w:]+)/.exec(code)?.[1] : undefined;

function kindOfClass(statement: Statement): Kind {
  const superclass = superclassOf(statement) ?? "";
  if (superclass.startsWith("ActiveRecord::Migration")) return "migration";
  if (/^Mini[tT]est::|(TestCase|IntegrationTest)$/.test(superclass)) return "test";
  if (superclass === "Rails::Application") return "boilerplate";
  if (/Controller$|^ActionController::/.test(superclass)) return "controller";
  const isStockBase =
    /^class ApplicationRecord < ActiveRecord::Base[\s;]+(self.abstract_class = true|primary_abstract_class)[\s;]+end$/;
  return isStockBase.test(statement.code) ? "boilerplate" : "model";
}

export function kindOf(statement: Statement): Kind {
  const { node, code } = statement;
  if (node instanceof ClassNode) return kindOfClass(statement);
  if (node instanceof ModuleNode) return /< Rails::Application\b/.test(code) ? "boilerplate" : "model";
  // Only among the models is a method defined for tests and callbacks as well, as it is in a script.
  if (node instanceof DefNode) return /^def (self\.)?(change|up)\b/.test(code) ? "migration" : "model";
  const guarded = node instanceof BeginNode || node instanceof IfNode || node instanceof UnlessNode;
  if (BOILERPLATE.test(code) || (guarded && SETS_UP_GEMS.test(code))) return "boilerplate";
  if (SETTING.test(code)) return "setting";
  if (SCHEMA.test(code)) return "schema";
  if (EXTENDS_MODELS.test(code)) return "model";
  if (/^(RSpec\.)?describe\b/.test(code)) return "test";
  const isBareCall = node instanceof CallNode && node.receiver === null;
  return isBareCall && MODEL_MACRO.exec(code)?.index === 0 ? "declaration" : "code";
}
