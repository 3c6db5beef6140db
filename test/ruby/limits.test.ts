import { expect, test } from "vitest";
import { runInstantly } from "./snippets.ts";

const limits = { steps: 200_000, stringLength: 100_000, collectionSize: 10_000, output: 1_000, milliseconds: 100_000 };
const doubled = "a = [1]; 40.times { a = [a, a] };";

test.for([
  ["loop { }", "200,000 steps"],
  ["nil while true", "steps"],
  ["begin; raise 'x'; rescue; retry; end", "steps"],
  ["begin; loop { }; rescue Exception; 1; ensure; puts 2; end", "steps"],
  ["(1..).each_slice(5) { }", "steps"],
  ["x = nil; loop { x = [x, {}] }", "steps"],
  ["loop { Class.new }", "steps"],
  ["('a' * 40 + '!') =~ /^(a+)+$/", "steps"],
  ["/((a{999}){999}){999}/ =~ ''", "steps"],
  ["s = 'a'; loop { s += s }", "A string grew"],
  ["s = +'a'; loop { s << s }", "A string grew"],
  ["s = 'a'; loop { s = \"#{s}#{s}\" }", "A string grew"],
  ["'a' * 10**12", "A string grew"],
  ["'a'.ljust(10**9)", "A string grew"],
  ["'%999999999d' % 1", "A string grew"],
  ["('a' * 1000).gsub('a', 'b' * 1000)", "A string grew"],
  [`${doubled} a.inspect`, "steps"],
  [`${doubled} a.to_json`, "steps"],
  [`${doubled} a.flatten`, "An array or hash grew"],
  ["a = []; loop { a << 1 }", "An array or hash grew"],
  ["a = []; a[10**9] = 1", "An array or hash grew"],
  ["Array.new(10**9)", "An array or hash grew"],
  ["(1..10**12).to_a", "An array or hash grew"],
  ["[*1..200].then { _1.product(_1, _1, _1) }", "An array or hash grew"],
  ["h = {}; (1..).each { h[_1] = 1 }", "An array or hash grew"],
  ["x = 3; loop { x *= x }", "An integer grew"],
  ["9**9**9", "An integer grew"],
  ["puts 'a' * 2000", "printed more than 1,000"],
])("%s is stopped", ([code, reason]) => {
  const answer = runInstantly(code, { limits });
  expect(answer).toMatch(/^LimitExceeded: /);
  expect(answer).toContain(reason);
});

test.for(["[s].tally", "{ s => 1 }", "Set[s]", "/a/.match(s)", "-s", "s.dup"])(
  "keeping %s of a growing string is charged for its length",
  (keep) => {
    const answer = runInstantly(`s = "a" * 90_000; kept = []; 100.times { s << "b"; kept << ${keep} }`, { limits });
    expect(answer).toMatch(/^LimitExceeded: .* steps/);
  },
);

test("very deep nesting is refused", () => {
  expect(runInstantly("[".repeat(5000) + "]".repeat(5000))).toBe(
    "LimitExceeded: The code is nested too deeply to read.",
  );
});

test("the clock stops a run too", () => {
  expect(runInstantly("loop { }", { limits: { steps: Number.POSITIVE_INFINITY, milliseconds: 50 } })).toContain(
    "0.05 seconds",
  );
});

test.for([
  "def f = f; f",
  "f = -> { [1].each { f.call } }; f.call",
  "def method_missing(*) = missing; missing",
  "a = []; 100_000.times { a = [a] }; a.inspect",
])("%s runs out of stack", (code) => expect(runInstantly(code)).toBe("SystemStackError: stack level too deep"));
