import * as fc from "fast-check";
import names from "../../playground/ruby/core/real-names.json" with { type: "json" };
import { RObject } from "../../playground/ruby/index.ts";
import { railsRuntime } from "./runtime.ts";

const RECEIVERS = [
  ...[
    "nil",
    "true",
    "0",
    "7",
    "-13",
    "(2**65)",
    "2.5",
    "-0.75",
    "1234.5678",
    ":ab",
    "/(b)/",
    "(1..4)",
    "(3...3)",
    '("a".."c")',
  ],
  ...['""', '"hello world"', '" Ab_c\\n"', '"é😀,b,,"', '"12.5"', '"abc".match(/(?<x>b)/)'],
  ...[
    "[]",
    "[3, 1, 2]",
    '[1, nil, "a", [2, [3]]]',
    "[[1, 2], [3, 4]]",
    "%w[b a b]",
    "[5, 6].each_with_index",
    "Set[1, 2]",
  ],
  ...[
    "{}",
    "{ a: 1, b: nil }",
    '{ "a" => { "b" => 2 }, 1 => 2 }',
    "{ a: 1 }.with_indifferent_access",
    "Struct.new(:a, :b).new(1, 2)",
  ],
  ...["Time.current", "Time.utc(2024, 1, 31, 5)", "Date.new(2024, 2, 29)", "DateTime.now", "3.days", '"-12.345".to_d'],
  "ActionController::Parameters.new(a: { b: 1 }, c: [2])",
];

const ARGUMENTS = [
  ...["nil", "true", "0", "1", "2", "-1", "-2", "5", "1.5", '""', '"a"', '"b"', '","', '"l"', ":a", ":b", ":+", "/b/"],
  ...["(1..2)", "(-2..)", "[]", "[1]", "[1, 2]", "[:a]", "{ a: 2 }", "{}", "Set[1]", "Time.current", "1.day"],
];

const BLOCKS = ["", "", "", " { |x| x }", " { |x, y| y }", " { |*x| p x; nil }", " { 1 }", " { |x| x.to_s }"];

/** Their answers depend on the machine, or list the classes as they are modelled. */
const INCOMPARABLE = /^(?:hash|object_id|__id__|singleton_class|instance_variables|pretty_print|method|public_method)$/;

function implementedMethods(receiver) {
  const rt = railsRuntime();
  const klass = rt.dispatchClass(rt.evaluate("run", receiver, new RObject(rt.object)));
  const own = klass.ancestors.slice(0, klass.ancestors.indexOf(rt.object));
  const listed = own.flatMap((module) => names[module.name]?.public?.split(" ") ?? []);
  const common = "blank? dup to_s inspect to_json == eql? <=> in? try frozen? to_param deep_dup".split(" ");
  return [...new Set([...listed, ...common])]
    .map((name) => ({ name, method: klass.findMethod(name) }))
    .filter(({ name, method }) => method && method.reach !== "absent" && !INCOMPARABLE.test(name));
}

const CALLS = RECEIVERS.flatMap((receiver) => implementedMethods(receiver).map((found) => ({ receiver, ...found })));

/** Any implemented method, with arguments that may or may not suit it. The receiver is shown afterwards too. */
export const randomCall = fc
  .tuple(
    fc.constantFrom(...CALLS),
    fc.array(fc.constantFrom(...ARGUMENTS), { maxLength: 2 }),
    fc.constantFrom(...ARGUMENTS),
    fc.constantFrom(...BLOCKS),
  )
  .map(([{ receiver, name, method }, optional, filler, block]) => {
    const least = method.arity < 0 ? -method.arity - 1 : method.arity;
    const args = [...optional, filler, filler].slice(0, method.arity < 0 ? Math.max(least, optional.length) : least);
    return `r = ${receiver}; [r.public_send(${[`:"${name}"`, ...args].join(", ")})${block}, r]`;
  });
