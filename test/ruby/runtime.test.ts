import { describe, expect, test } from "vitest";
import { methods, RHost, RModule, Runtime, str, sym, toText } from "../../playground/ruby/index.ts";
import { parser } from "../support/parser.ts";
import { runInstantly } from "./snippets.ts";

function failureOf(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}

class HostError extends Error {}

const BOX = methods({
  "put 1 twice:": (rt, self, [item], _block, keywords) =>
    self.host.push(toText(rt, item).repeat(keywords.get("twice") ? 2 : 1)),
  line: (rt) => rt.at.line,
  fail: () => {
    throw new HostError("jammed");
  },
  guard: (rt, _self, _args, block) => rt.catch(sym("abort"), () => block.call()).thrown,
});

function boxRuntime(options = {}) {
  const translateError = (error, rt) =>
    error instanceof HostError ? rt.error("Store::Jam", error.message) : undefined;
  const rt = new Runtime({ parser, translateError, ...options });
  rt.defineErrors("StandardError", { "Store::Error": { "Store::Jam": {} } });
  const include = [new RModule(rt, "module").define(BOX)];
  rt.defineClass("Store::Box", {
    include,
    allocate: (klass) => new RHost(klass, []),
    mayHave: (name) => name === "weigh",
  });
  return rt;
}

describe("native classes", () => {
  test("the reader's method reaches a native one through super", () => {
    const box = boxRuntime().evaluate(
      "run",
      'class Store::Box; def put(x) = super(x.upcase, twice: true); end; Store::Box.new.tap { _1.put("a") }',
    );
    expect(box.host).toEqual(["AA"]);
    expect(box.dispatch.addedMethods().map(([name, { site }]) => [name, site.range.column])).toEqual([["put", 19]]);
  });

  test.for([
    ["box.put", "ArgumentError", "wrong number of arguments (given 0, expected 1)"],
    ["box.put('a', thrice: 1)", "ArgumentError", "unknown keyword: :thrice"],
    ["box.fail", "Store::Jam", "jammed"],
    ["box.weigh rescue 1", "Unsupported", "Store::Box#weigh is not covered by the instant engine."],
    ["box.paint", "NoMethodError", "undefined method `paint' for an instance of Store::Box"],
  ])("%s fails at its own line", ([code, rubyClass, message]) => {
    const error = failureOf(() => boxRuntime().evaluate("run", `def go(box)\n  ${code}\nend\ngo(Store::Box.new)`));
    expect([error.rubyClass, error.message, error.at.line, error.at.column]).toEqual([rubyClass, message, 2, 3]);
  });

  test("a native method knows its call, catches a throw, and has its errors rescued", () => {
    const rt = boxRuntime();
    const code =
      "b = Store::Box.new\n[b.line, b.guard { throw :abort }, b.guard { 1 }, begin; b.fail; rescue Store::Error; 0; end]";
    expect(rt.evaluate("run", code)).toEqual([2, true, false, 0]);
  });
});

test("hooks see each statement, and a string tells of its changes", () => {
  const seen = [];
  const note = ({ text }, run) => seen.push(text) && run();
  const rt = boxRuntime({ aroundClassStatement: note });
  rt.setConstant("TITLE", Object.assign(str("a"), { onChange: (text) => seen.push(`is ${text}`) }));
  rt.evaluate("run", 'class A; TITLE << "b"; end\nTITLE.upcase!', rt.main, note);
  expect(seen).toEqual(['class A; TITLE << "b"; end', 'TITLE << "b"', "is ab", "TITLE.upcase!", "is AB"]);
});

test("classes can still be looked at once the budget is spent", () => {
  const rt = boxRuntime({ limits: { steps: 5000 } });
  expect(
    failureOf(() => rt.evaluate("models", "class A; def f = 1; include Comparable; loop { }; end")).rubyClass,
  ).toBe("LimitExceeded");
  const klass = rt.constant("A");
  expect([klass.findMethod("f").site.text, klass.singleton.findMethod("g"), rt.isA(null, "Set")]).toEqual([
    "def f = 1",
    null,
    false,
  ]);
});

test("each section has its own locals", () => {
  const rt = boxRuntime();
  rt.evaluate("data", "x = 1");
  expect(failureOf(() => rt.evaluate("run", "x")).rubyClass).toBe("NameError");
});

test("nothing leaks from one runtime to the next", () => {
  const change = "class String; def upcase = 1; undef size; end; class Array; private :first; end; X = 1; $x = 1;";
  const look = "['a'.upcase, 'a'.respond_to?(:size), [].respond_to?(:first), defined?(X), $x]";
  expect(runInstantly(change + look)).toBe('=> [1, false, false, "constant", 1]');
  expect(runInstantly(look)).toBe('=> ["A", true, true, nil, nil]');
});

test.for([
  ["x = 1\nclass A\n  def f = 1\n", 2, "Expected an `end` to close the `class` statement."],
  ["class A\nend\nend", 3, "Unexpected 'end'."],
  ["has_many :a dependent: :destroy", 1, "Unexpected local variable or method, expecting the statement to end."],
])("%j gets a plain message at its line", ([code, line, message]) => {
  const error = failureOf(() => boxRuntime().evaluate("models", code));
  expect([error.rubyClass, error.at.line, error.message]).toEqual(["SyntaxError", line, message]);
});

test("frozen_string_literal freezes literals", () => {
  expect(runInstantly("# frozen_string_literal: true\n'a' << 'b'")).toBe(
    'FrozenError: can\'t modify frozen String: "a"',
  );
});

test.for([
  "[1].pack('C')",
  "'a'.to_yaml",
  "File.read('x')",
  "class Queue; end",
  "sleep 1",
  "`ls`",
  "3r",
  "2**-1",
  "require 'net/http'",
  "/\\g<0>/ =~ ''",
  "Time.zone.parse('next Tuesday')",
  "Time.current.in_time_zone('Tokyo')",
  "(1.to_d / 3).to_s",
  "ActiveSupport::Notifications",
  "SecureRandom.hex",
  "begin; [].pack(''); rescue Exception; 1; ensure; puts 2; end",
])("%s is Unsupported, as real Ruby can do it", (code) => expect(runInstantly(code)).toMatch(/^Unsupported: /));

test("code that is never run is never judged", () => {
  expect(runInstantly("def f = [3r, `ls`, File, /\\g<0>/]; 1")).toBe("=> 1");
});

test.for(["constructor", "__proto__", "toString", "hasOwnProperty"])("%s is an ordinary name", (name) => {
  expect(runInstantly(`[].${name}`)).toMatch(/^NoMethodError/);
  expect(runInstantly(`def f(${name}: 1) = { ${name}: }; f(${name}: 2).to_json`)).toBe(`=> "{\\"${name}\\":2}"`);
  expect(runInstantly(`/(?<${name}>a)/.match("a")[:${name}]`)).toBe('=> "a"');
});
