import { unsupported } from "../errors.ts";
import { methods, type NativeBody } from "../native.ts";
import type { RProc } from "../proc.ts";
import type { Runtime } from "../runtime.ts";
import { RBasic, RFloat, RRange, RSymbol, truthy, type Value } from "../values.ts";
import { guardCycle } from "./metering.ts";

/** How errors about operands name one: by its value where that is short, else by its class. */
export const operandName = (rt: Runtime, value: Value) =>
  (value instanceof RBasic && !(value instanceof RFloat || value instanceof RSymbol)) || Array.isArray(value)
    ? rt.classOf(value).displayName
    : rt.inspect(value);

export const comparisonError = (rt: Runtime, left: Value, right: Value) =>
  rt.error("ArgumentError", `comparison of ${rt.classOf(left).displayName} with ${operandName(rt, right)} failed`);

/** The sign of `left <=> right`, or of what the block says. Raises where they cannot be compared. */
export function compare(rt: Runtime, left: Value, right: Value, block: RProc | null = null): number {
  rt.budget.charge();
  if (!block && typeof left === "number" && typeof right === "number") return left - right;
  const order = block ? block.call(left, right) : rt.send(left, "<=>", [right]);
  if (typeof order === "number") return order;
  if (order === null) throw comparisonError(rt, left, right);
  return truthy(rt.send(order, ">", [0])) ? 1 : truthy(rt.send(order, "<", [0])) ? -1 : 0;
}

const ordering =
  (holds: (order: number) => boolean): NativeBody<Value> =>
  (rt, self, [other]) =>
    holds(compare(rt, self, other));

export const COMPARABLE = methods({
  "< 1": ordering((order) => order < 0),
  "<= 1": ordering((order) => order <= 0),
  "> 1": ordering((order) => order > 0),
  ">= 1": ordering((order) => order >= 0),
  "== 1": (rt, self, [other]) =>
    self === other ||
    guardCycle(
      rt,
      "==",
      self,
      () => rt.send(self, "<=>", [other]) === 0,
      () => false,
    ),
  "between? 2": (rt, self, [min, max]) => compare(rt, self, min) >= 0 && compare(rt, self, max) <= 0,
  "clamp 1..2": (rt, self, [first, second]) => {
    if (second === undefined && (!(first instanceof RRange) || first.excludeEnd))
      throw unsupported("This form of `clamp`");
    const [min, max] = second === undefined && first instanceof RRange ? [first.begin, first.end] : [first, second];
    if (min !== null && max !== null && compare(rt, min, max) > 0) {
      throw rt.error("ArgumentError", "min argument must be less than or equal to max argument");
    }
    if (min !== null && compare(rt, self, min) < 0) return min;
    return max !== null && compare(rt, self, max) > 0 ? max : self;
  },
});
