import { methods, type NativeBody, RHost, type Runtime, type Value } from "../../../ruby/index.ts";

const daysIn = (value: Value) => (value instanceof RHost && typeof value.host === "number" ? value.host : value);

const asInteger = (signature: string): [string, NativeBody<RHost<number>>] => [
  signature,
  (rt, self, args) => rt.send(self.host, signature.split(" ")[0] ?? "", args.map(daysIn)),
];

const DAY_COUNT = methods<RHost<number>>({
  ...Object.fromEntries(
    ["to_i", "to_f", "round", "floor", "ceil", "zero?", "positive?", "negative?", "<=> 1", "== 1"].map(asInteger),
  ),
  abs: (_rt, self) => new RHost(self.dispatch, Math.abs(self.host)),
  to_s: (_rt, self) => `${self.host}/1`,
  inspect: (_rt, self) => `(${self.host}/1)`,
});

/** The difference of two Dates. It is a whole Rational, the only kind that is covered. */
export const dayCount = (rt: Runtime, days: number) => new RHost(rt.classNamed("Rational"), days);

export const defineRational = (rt: Runtime) =>
  rt.defineClass("Rational", { superclass: "Numeric", methods: DAY_COUNT });
