/** Writes playground/ruby/core/real-names.json from real Ruby. Run it after adding a native class. */
import { writeFileSync } from "node:fs";
import { startRealRails } from "../../playground/real-rails/node.ts";
import { EMPTY_SCENARIO } from "../../playground/scenario/scenario.ts";

const MODELLED = `BasicObject Object Kernel Module Class NilClass TrueClass FalseClass Proc Method UnboundMethod
  Comparable Numeric Integer Float Symbol String Regexp MatchData Enumerable Enumerator Array Hash Range Set Struct Data
  Exception NameError NoMethodError KeyError FrozenError StopIteration UncaughtThrowError LocalJumpError
  NoMatchingPatternKeyError Enumerator::Lazy Rational Math IO Thread JSON Logger SecureRandom BigDecimal Time Date DateTime
  ActiveSupport::TimeWithZone ActiveSupport::TimeZone ActiveSupport::Duration ActiveSupport::HashWithIndifferentAccess
  ActiveSupport::Concern ActiveSupport::StringInquirer ActionController::Parameters ActionController::ParameterMissing
  Minitest::Test Minitest::Assertion ActiveSupport::TestCase`;

/** Only their constants and module functions are listed. */
const NAMESPACES = "ActiveSupport ActiveRecord ActiveModel ActiveJob ActionController Minitest";

/** Overrides that change nothing which is modelled, so that the inherited method may answer. */
const AS_INHERITED = {
  "#<Class:String>": "new",
  "#<Class:Enumerable>": "const_missing",
  "#<Class:ActiveSupport::Duration>": "===",

  Struct: "select filter",
  NoMethodError: "initialize",
  UncaughtThrowError: "to_s",
  "ActiveSupport::TestCase": "before_setup after_teardown assert_raises inspect",
};

const run = `
  require "pp"
  require "bigdecimal/util"
  modelled = %w[${MODELLED}].map(&:constantize)
  left_out = %w[to_js Harness JS ApplicationRecord respond_to? respond_to_missing? method_missing]
  list = ->(names) { (names.map(&:to_s) - left_out).grep_v(/simple_stub/).uniq.sort.join(" ") }
  methods_of = lambda do |owners|
    {
      public: list[owners.flat_map { _1.instance_methods(false) }],
      private: list[owners.flat_map { _1.private_instance_methods(false) }],
    }.compact_blank
  end
  names = {}
  (modelled + %w[${NAMESPACES}].map(&:constantize)).each do |mod|
    above = (mod.ancestors & modelled - [mod])
    owners = mod.ancestors - above.flat_map(&:ancestors)
    names[mod.name] = methods_of[owners].merge(constants: list[mod.constants(false)])
    inherited = above.grep(Class).flat_map { _1.singleton_class.ancestors } + mod.class.ancestors
    names["#<Class:#{mod.name}>"] = methods_of[mod.singleton_class.ancestors - inherited]
  end
  JSON.parse('${JSON.stringify(AS_INHERITED)}').each do |name, inherited|
    names[name] = names[name].transform_values { (_1.split - inherited.split).join(" ") }.compact_blank
  end
  puts JSON.pretty_generate(names.compact_blank)`;

const rails = await startRealRails({ silentSeconds: 60 });
const { log, error } = await rails.run({ ...EMPTY_SCENARIO, run });
rails.close();
if (error) throw new Error(error.message);
const json = log.map((entry) => ("out" in entry ? entry.out : "")).join("");
writeFileSync(new URL("../../playground/ruby/core/real-names.json", import.meta.url), json);
