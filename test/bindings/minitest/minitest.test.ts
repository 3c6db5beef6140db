import { expect, test } from "vitest";
import { runTests } from "../../../playground/bindings/minitest/index.ts";
import { railsRuntime } from "../../ruby/runtime.ts";

function run(code) {
  const outcome = { printed: "", assertions: [], error: null };
  const rt = railsRuntime({ stdout: (text) => (outcome.printed += text) });
  rt.evaluate("run", code);
  try {
    runTests(rt, { report: (assertion) => outcome.assertions.push(assertion) });
  } catch (error) {
    outcome.error = `${error.rubyClass}: ${error.message}`;
  }
  return outcome;
}

const inTest = (body) => run(`class T < ActiveSupport::TestCase; test("it") { ${body} }; end`);

test("tests run in the order written, and a failure ends only its own", () => {
  const { printed, assertions } = run(`class BugTest < Minitest::Test
    def setup = print("<")
    def teardown = print(">")
    def test_z
      assert true
      assert_equal 1, 2
      print "never"
    end
    def test_skipped = skip
    def test_a = refute_nil(1)
  end`);
  expect(printed).toBe("<><><>");
  expect(assertions.map(({ test, passed, message, at }) => [test, passed, message, at.line])).toEqual([
    ["BugTest#test_z", true, "assert true", 5],
    ["BugTest#test_z", false, "Expected: 1\n  Actual: 2", 6],
    ["BugTest#test_a", true, "refute_nil(1)", 10],
  ]);
});

test("each test of Active Job starts with no job waiting", () => {
  const calls = [];
  const rt = railsRuntime({
    testHost: { clearJobs: () => calls.push("clear"), performJobs: () => void calls.push("perform") },
  });
  rt.evaluate("run", "class T < ActiveJob::TestCase; def test_a = 1; def test_b = perform_enqueued_jobs; end");
  runTests(rt, { report: () => {} });
  expect(calls).toEqual(["clear", "clear", "perform"]);
});

test("any other error ends the run, after the teardown", () => {
  const { printed, error } = run(`class T < ActiveSupport::TestCase
    setup { print 1 }
    teardown { print 3 }
    test("first one") { print 2; raise "no" }
    test("second") { print 4 }
  end`);
  expect([printed, error]).toEqual(["123", "RuntimeError: no"]);
});

test.for([
  'list = []; assert_difference("list.size", 2) { list << 1 << 2 }',
  "n = 0; assert_difference(-> { n } => -1, -> { n * 2 } => -2) { n -= 1 }",
  '@n = 0; assert_no_difference(["@n", "1"]) { }',
  "n = 0; assert_changes(-> { n }, from: 0, to: 1) { n += 1 }",
  'assert_equal "a", assert_raises(KeyError, IndexError) { raise KeyError, "a" }.message',
  'assert_raises(RuntimeError, match: /b/) { raise "abc" }',
  "assert_nothing_raised { 1 }",
  "assert_not_includes [1], 2; assert_empty []; assert_predicate 0, :zero?; assert_operator 1, :<, 2",
  'assert_match "a.", "a."; assert_no_match "a.", "ab"; assert_kind_of Numeric, 1; assert_in_delta 1, 1.0001',
  "travel(1.day) { assert_equal Date.new(2025, 1, 3), Date.current }; assert_equal 2, Time.now.day",
])("%s passes", (body) => {
  const { assertions, error } = inTest(body);
  expect([error, new Set(assertions.map(({ passed }) => passed))]).toEqual([null, new Set([true])]);
});

test.for([
  ["assert nil", "Expected nil to be truthy."],
  ['assert false, "mine"', "mine"],
  ['assert_nil 1, "mine"', "mine.\nExpected 1 to be nil."],
  ["assert_not_equal 1, 1", "Expected 1 to not be equal to 1."],
  ["assert_raises(KeyError) { }", "KeyError expected but nothing was raised."],
  ['assert_raises(KeyError) { raise "a" }', 'KeyError exception expected, not\nClass: <RuntimeError>\nMessage: <"a">'],
  ['assert_difference("1") { }', '"1" didn\'t change by 1, but by 0.\nExpected: 2\n  Actual: 1'],
  ["begin; flunk; rescue => e; end", "Epic Fail!"],
])("%s fails", ([body, message]) => {
  expect(inTest(body).assertions).toMatchObject([{ test: "T#test_it", passed: false, message }]);
});
