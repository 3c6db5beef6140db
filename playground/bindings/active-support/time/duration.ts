import { toSentence } from "../../../active-record/inflector.ts";
import {
  float,
  isInteger,
  KEYED,
  keyText,
  methods,
  type NativeBody,
  publicSend,
  RBasic,
  RFloat,
  RHash,
  RHost,
  type Runtime,
  sym,
  toFloat,
  toName,
  truthy,
  unsupported,
  type Value,
} from "../../../ruby/index.ts";
import { advance, SECONDS_IN, UNITS, type Unit } from "./arithmetic.ts";
import { isTimeLike, type Moment, now } from "./values.ts";

type Parts = ReadonlyMap<Unit, Value>;

export class RDuration extends RBasic {
  /** The length in seconds: an Integer or a Float. */
  readonly value: Value;
  readonly parts: Parts;

  constructor(value: Value, parts: Iterable<readonly [Unit, Value]>) {
    super();
    this.value = value;
    this.parts = new Map([...parts].filter(([, amount]) => numberOf(value) === 0 || numberOf(amount) !== 0));
  }

  get builtin() {
    return "ActiveSupport::Duration";
  }

  get seconds(): number {
    return numberOf(this.value);
  }

  override hashKey() {
    return `\0u${keyText(this.value)}`;
  }
}

const numberOf = (value: Value) => (value instanceof RFloat ? value.value : Number(value));

function plainNumber(rt: Runtime, value: Value): Value {
  if (isInteger(value) || value instanceof RFloat) return value;
  if (rt.isA(value, "Numeric")) throw unsupported(`A Duration of ${rt.classOf(value).displayName}`);
  throw rt.error(
    "TypeError",
    `no implicit conversion of ${rt.classOf(value).displayName} into ActiveSupport::Duration`,
  );
}

const lengthOf = (value: Value) => (value instanceof RDuration ? value.value : value);

export function shift(moment: Moment, duration: RDuration, sign: number): Moment {
  return [...duration.parts].reduce((moved, [unit, amount]) => advance(moved, unit, sign * numberOf(amount)), moment);
}

const relativeTo =
  (sign: number): NativeBody<RDuration> =>
  (rt, self, [moment = now(rt)]) => {
    if (isTimeLike(moment)) return shift(moment, self, sign);
    throw rt.error("ArgumentError", `expected a time or date, got ${rt.inspect(moment)}`);
  };

function scaled(rt: Runtime, self: RDuration, operator: string, args: Value[]): RDuration {
  rt.budget.charge(10);
  return new RDuration(
    rt.send(self.value, operator, args),
    [...self.parts].map(([unit, amount]) => [unit, rt.send(amount, operator, args)]),
  );
}

function plus(rt: Runtime, self: RDuration, given: Value): RDuration {
  const other = given instanceof RDuration ? given : new RDuration(plainNumber(rt, given), [["seconds", given]]);
  const parts = new Map(self.parts);
  for (const [unit, amount] of other.parts) parts.set(unit, rt.send(parts.get(unit) ?? 0, "+", [amount]));
  rt.budget.charge(10);
  return new RDuration(rt.send(self.value, "+", [other.value]), parts);
}

/** The number on the left of `2 * 1.day`. */
const SCALAR = methods<RHost<Value>>({
  "* 1": (rt, self, [duration]) => rt.send(duration, "*", [self.host]),
  "+ 1": (rt, self, [duration]) => rt.send(duration, "+", [self.host]),
  "- 1": (rt, self, [duration]) => rt.send(rt.send(duration, "-@"), "+", [self.host]),
  ...Object.fromEntries(
    ["/", "<=>", "<", "<=", ">", ">="].map((name): [string, NativeBody<RHost<Value>>] => [
      `${name} 1`,
      (rt, self, [duration]) => rt.send(self.host, name, [lengthOf(duration)]),
    ]),
  ),
});

const DURATION = methods<RDuration>({
  "ago until before 0..1": relativeTo(-1),
  "since from_now after 0..1": relativeTo(1),
  "+ 1": (rt, self, [other]) => plus(rt, self, other),
  "- 1": (rt, self, [other]) => plus(rt, self, rt.send(other, "-@")),
  "* 1": (rt, self, [factor]) => scaled(rt, self, "*", [plainNumber(rt, lengthOf(factor))]),
  "/ 1": (rt, self, [other]) =>
    other instanceof RDuration
      ? rt.send(self.value, "/", [other.value])
      : scaled(rt, self, "/", [plainNumber(rt, other)]),
  "-@": (rt, self) => scaled(rt, self, "-@", []),
  "coerce 1": (rt, self, [other]) => [
    new RHost(
      rt.defineClass("ActiveSupport::Duration::Scalar", { methods: SCALAR, mayHave: () => true }),
      lengthOf(other),
    ),
    self,
  ],
  "<=> 1": (rt, self, [other]) => rt.send(self.value, "<=>", [lengthOf(other)]),
  "== 1": (rt, self, [other]) => rt.equal(self.value, lengthOf(other)),
  "is_a? kind_of? 1": (rt, self, args) => args[0] === rt.classOf(self) || rt.send(self.value, "is_a?", args),

  value: (_rt, self) => self.value,
  parts: (_rt, self) => new RHash([...self.parts].map(([unit, amount]) => [sym(unit), amount])),
  "to_i in_seconds": (rt, self) => rt.send(self.value, "to_i"),
  ...Object.fromEntries(
    UNITS.slice(0, -1).map((unit): [string, NativeBody<RDuration>] => [
      `in_${unit}`,
      (_rt, self) => float(Math.trunc(self.seconds) / SECONDS_IN[unit]),
    ]),
  ),
  ...Object.fromEntries(
    ["to_s", "to_f", "abs", "zero?", "positive?", "negative?"].map((name): [string, NativeBody<RDuration>] => [
      name,
      (rt, self) => rt.send(self.value, name),
    ]),
  ),
  inspect: (rt, { parts, value }) => {
    const phrases = UNITS.flatMap((unit) => {
      const amount = parts.get(unit);
      return amount === undefined ? [] : [`${rt.toS(amount)} ${toFloat(rt, amount) === 1 ? unit.slice(0, -1) : unit}`];
    });
    return phrases.length > 0 ? toSentence(phrases) : `${rt.toS(value)} seconds`;
  },
  "private: respond_to_missing? 2": (rt, self, [name, all]) => rt.respondsTo(self.value, toName(rt, name), truthy(all)),
  "private: method_missing 1..": (rt, self, [name, ...args], block) =>
    publicSend(rt, self.value, toName(rt, name), args, block),
});

export const defineDuration = (rt: Runtime) => rt.defineClass("ActiveSupport::Duration").define(KEYED, DURATION);

function durationOf(unit: Unit, times = 1): NativeBody<Value> {
  return (rt, self) => {
    const amount = rt.send(plainNumber(rt, self), "*", [times]);
    rt.budget.charge(10);
    return new RDuration(rt.send(amount, "*", [SECONDS_IN[unit]]), [[unit, amount]]);
  };
}

const durations = (units: readonly Unit[]) =>
  Object.fromEntries(units.map((unit) => [`${unit} ${unit.slice(0, -1)}`, durationOf(unit)]));

export const NUMERIC_DURATIONS = methods({
  ...durations(UNITS.slice(2)),
  "fortnights fortnight": durationOf("weeks", 2),
});

export const INTEGER_DURATIONS = methods(durations(UNITS.slice(0, 2)));
