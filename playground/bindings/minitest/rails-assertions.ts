import {
  methods,
  type NativeBody,
  needBlock,
  RHash,
  RProc,
  type Runtime,
  truthy,
  unsupported,
  type Value,
} from "../../ruby/index.ts";
import { wrap } from "../active-support/index.ts";
import { assertRaises, check, claims, difference, isEqual, refuteEqual, truth } from "./assertions.ts";

/** Rails evaluates a string in the block's own scope, where the test's locals are. */
function measure(rt: Runtime, expression: Value, block: RProc): { label: string; read: () => Value } {
  if (expression instanceof RProc)
    return { label: `\`${expression.site?.text ?? "the lambda"}\``, read: () => expression.call() };
  if (!block.evaluate) throw unsupported("An expression in a string, with this block,");
  return { label: rt.inspect(expression), read: () => block.evaluate?.(rt.toS(expression)) ?? null };
}

function assertDifference(
  rt: Runtime,
  expressions: Value,
  amount: Value,
  message: Value | undefined,
  given: RProc | null,
): Value {
  const block = needBlock(rt, given);
  const pairs =
    expressions instanceof RHash
      ? expressions.pairs()
      : wrap(rt, expressions).map((expression) => [expression, amount]);
  const watched = pairs.map(([expression = null, change = null]) => ({ change, ...measure(rt, expression, block) }));
  const before = watched.map(({ read }) => read());
  const result = block.call();
  for (const [at, { label, read, change }] of watched.entries()) {
    const [start, actual] = [before[at] ?? null, read()];
    const expected = rt.send(start, "+", [change]);
    const explain = () =>
      `${label} didn't change by ${rt.toS(change)}, but by ${rt.toS(rt.send(actual, "-", [start]))}.\n${difference(rt, expected, actual)}`;
    check(rt, isEqual(rt, expected, actual), message, explain);
  }
  return result;
}

const assertChanges =
  (wanted: boolean): NativeBody<Value> =>
  (rt, _self, [expression, message], given, keywords) => {
    const block = needBlock(rt, given);
    const { label, read } = measure(rt, expression, block);
    const before = read();
    const result = block.call();
    const bound = (name: string, value: Value) => {
      const expected = keywords.get(name);
      if (expected === undefined || truthy(rt.send(expected, "===", [value]))) return;
      check(rt, false, message, () => `Expected change ${name} ${rt.inspect(expected)}, got ${rt.inspect(value)}`);
    };
    bound("from", before);
    const after = read();
    bound("to", after);
    check(rt, isEqual(rt, before, after) !== wanted, message, () =>
      wanted ? `${label} didn't change.` : `${label} changed.\n${difference(rt, before, after)}`,
    );
    return result;
  };

export const ACTIVE_SUPPORT_ASSERTIONS = methods({
  ...claims("assert_not", false),
  "assert_not 1..2": truth(false, "be nil or false"),
  "assert_not_equal 2..3": refuteEqual,
  "assert_raise 0.. match:": assertRaises,
  assert_nothing_raised: (rt, _self, _args, block) => {
    const result = needBlock(rt, block).call();
    check(rt, true, undefined, () => "");
    return result;
  },
  "assert_difference 1..3": (rt, _self, [expressions, second, third], block) =>
    expressions instanceof RHash
      ? assertDifference(rt, expressions, null, second, block)
      : assertDifference(rt, expressions, second ?? 1, third, block),
  "assert_no_difference 1..2": (rt, _self, [expressions, message], block) =>
    assertDifference(rt, expressions, 0, message, block),
  "assert_changes 1..2 from: to:": assertChanges(true),
  "assert_no_changes 1..2 from:": assertChanges(false),
});
