import {
  type Args,
  type Keywords,
  methods,
  type NativeBody,
  needBlock,
  RModule,
  RProc,
  RRegexp,
  RString,
  RubyError,
  type Runtime,
  str,
  toFloat,
  toName,
  truthy,
  type Value,
} from "../../ruby/index.ts";
import { sessionOf } from "./session.ts";

/** Raises unless it holds. A custom message comes before the standard one, as in Minitest. */
export function check(rt: Runtime, holds: boolean, custom: Value | undefined, standard: () => string): true {
  if (holds) {
    rt.budget.charge(20);
    sessionOf(rt).passed(rt.site?.text.split("\n", 1)[0] ?? "", rt.at);
    return true;
  }
  const own = rt.toS((custom instanceof RProc ? custom.call() : custom) ?? null);
  throw rt.error("Minitest::Assertion", [own && `${own}.`, standard()].filter(Boolean).join("\n"));
}

interface Claim {
  count: number;
  holds(rt: Runtime, args: Args): Value;
  /** Words that follow "Expected". `not` is "" or "not ". */
  words(show: (index: number) => string, not: string, rt: Runtime, args: Args): string;
}

const toRegexp = (rt: Runtime, pattern: Value) =>
  pattern instanceof RString ? rt.send(rt.classNamed("Regexp"), "union", [pattern]) : pattern;

const CLAIMS: Record<string, Claim> = {
  nil: { count: 1, holds: (rt, [value]) => rt.send(value, "nil?"), words: (show, not) => `${show(0)} to ${not}be nil` },
  empty: {
    count: 1,
    holds: (rt, [value]) => rt.send(value, "empty?"),
    words: (show, not) => `${show(0)} to ${not}be empty`,
  },
  includes: {
    count: 2,
    holds: (rt, [all, one]) => rt.send(all, "include?", [one]),
    words: (show, not) => `${show(0)} to ${not}include ${show(1)}`,
  },
  same: {
    count: 2,
    holds: (rt, [a, b]) => rt.send(a, "equal?", [b]),
    words: (show, not) => `${show(1)} to ${not}be the same as ${show(0)}`,
  },
  match: {
    count: 2,
    holds: (rt, [pattern, text]) => rt.send(toRegexp(rt, pattern), "=~", [text]),
    words: (show, not) => `${show(0)} to ${not}match ${show(1)}`,
  },
  kind_of: {
    count: 2,
    holds: (rt, [klass, value]) => rt.send(value, "kind_of?", [klass]),
    words: (show, not) => `${show(1)} to ${not}be a kind of ${show(0)}`,
  },
  instance_of: {
    count: 2,
    holds: (rt, [klass, value]) => rt.send(value, "instance_of?", [klass]),
    words: (show, not) => `${show(1)} to ${not}be an instance of ${show(0)}`,
  },
  respond_to: {
    count: 2,
    holds: (rt, [value, name]) => rt.respondsTo(value, toName(rt, name)),
    words: (show, not) => `${show(0)} to ${not}respond to ${show(1)}`,
  },
  predicate: {
    count: 2,
    holds: (rt, [value, name]) => rt.send(value, toName(rt, name)),
    words: (show, not, rt, [, name]) => `${show(0)} to ${not}be ${toName(rt, name)}`,
  },
  operator: {
    count: 3,
    holds: (rt, [a, name, b]) => rt.send(a, toName(rt, name), [b]),
    words: (show, not, rt, [, name]) => `${show(0)} to ${not}be ${toName(rt, name)} ${show(2)}`,
  },
};

/** A method for each claim: `assert_nil`, `refute_nil`, or Active Support's `assert_not_nil`. */
export function claims(prefix: string, wanted: boolean): Record<string, NativeBody<Value>> {
  const bodies = Object.entries(CLAIMS).map(([name, { count, holds, words }]): [string, NativeBody<Value>] => [
    `${prefix === "assert_not" && name === "match" ? "assert_no" : prefix}_${name} ${count}..${count + 1}`,
    (rt, _self, args) =>
      check(
        rt,
        truthy(holds(rt, args)) === wanted,
        args[count],
        () => `Expected ${words((at) => rt.inspect(args[at] ?? null), wanted ? "" : "not ", rt, args)}.`,
      ),
  ]);
  return Object.fromEntries(bodies);
}

export const difference = (rt: Runtime, expected: Value, actual: Value) =>
  `Expected: ${rt.inspect(expected)}\n  Actual: ${rt.inspect(actual)}`;

export const isEqual = (rt: Runtime, expected: Value, actual: Value) => truthy(rt.send(expected, "==", [actual]));

export const refuteEqual: NativeBody<Value> = (rt, _self, [expected, actual, message]) =>
  check(
    rt,
    !isEqual(rt, expected, actual),
    message,
    () => `Expected ${rt.inspect(actual)} to not be equal to ${rt.inspect(expected)}.`,
  );

/** A custom message stands alone here. */
export const truth =
  (wanted: boolean, words: string): NativeBody<Value> =>
  (rt, _self, [value, message = null]) =>
    check(rt, truthy(value) === wanted, undefined, () =>
      message === null
        ? `Expected ${rt.inspect(value)} to ${words}`
        : rt.toS(message instanceof RProc ? message.call() : message),
    );

export function assertRaises(rt: Runtime, self: Value, args: Value[], block: RProc | null, keywords: Keywords): Value {
  const message = args.find((arg) => arg instanceof RString);
  const named = args.filter((arg) => arg instanceof RModule);
  const classes = named.length > 0 ? named : [rt.classNamed("StandardError")];
  const expected = classes.length > 1 ? rt.inspect(classes) : rt.inspect(classes[0] ?? null);
  const body = needBlock(rt, block);
  try {
    body.call();
  } catch (error) {
    if (!(error instanceof RubyError)) throw error;
    const matches = classes.some((klass) => rt.isA(error.exception, klass));
    if (!matches && error.isA("Minitest::Assertion")) throw error;
    const [pattern, text] = [keywords.get("match"), str(error.message)];
    if (matches && pattern)
      rt.send(self, "assert_match", [pattern instanceof RRegexp ? pattern : str(rt.toS(pattern)), text]);
    else
      check(
        rt,
        matches,
        message,
        () => `${expected} exception expected, not\nClass: <${error.rubyClass}>\nMessage: <${rt.inspect(text)}>`,
      );
    return error.exception;
  }
  return check(rt, false, message, () => `${expected} expected but nothing was raised.`);
}

export const MINITEST_ASSERTIONS = methods({
  ...claims("assert", true),
  ...claims("refute", false),
  "assert 1..2": truth(true, "be truthy."),
  "refute 1..2": truth(false, "not be truthy."),
  "assert_equal 2..3": (rt, _self, [expected, actual, message]) =>
    check(rt, isEqual(rt, expected, actual), message, () => difference(rt, expected, actual)),
  "refute_equal 2..3": refuteEqual,
  "assert_in_delta 2..4": (rt, _self, [expected, actual, delta, message]) => {
    const [gap, allowed] = [
      toFloat(rt, rt.send(rt.send(expected, "-", [actual]), "abs")),
      delta === undefined ? 0.001 : toFloat(rt, delta),
    ];
    return check(
      rt,
      gap <= allowed,
      message,
      () => `Expected |${rt.toS(expected)} - ${rt.toS(actual)}| (${gap}) to be <= ${allowed}.`,
    );
  },
  "assert_raises 0.. match:": assertRaises,
  "pass 0..1": (rt) => check(rt, true, undefined, () => ""),
  "flunk 0..1": (rt, _self, [message]) => check(rt, false, undefined, () => rt.toS(message ?? str("Epic Fail!"))),
  "skip 0..2": (rt, _self, [message]) => {
    throw rt.error("Minitest::Skip", rt.toS(message ?? str("Skipped, no message given")));
  },
});
