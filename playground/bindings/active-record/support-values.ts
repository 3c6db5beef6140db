/** Active Support's and Action Controller's values, as Active Record takes and gives them. */
import { Day, Decimal, Instant, Json } from "../../active-record/attributes/values.ts";
import { type Runtime, str, unsupported, type Value } from "../../ruby/index.ts";
import { RParameters } from "../action-controller/index.ts";
import { RDate, RDecimal, RDuration, RTime } from "../active-support/index.ts";

export { indifferentHash } from "../active-support/index.ts";

export const isParameters = (value: Value | undefined): boolean => value instanceof RParameters;

export function supportValueFrom(value: Value): unknown {
  if (value instanceof RTime) return new Instant(Math.round(value.ms * 1000));
  if (value instanceof RDate) return new Day(value.days);
  if (value instanceof RDecimal) return new Decimal(value.toString());
  return value instanceof RDuration ? value.seconds : undefined;
}

export function supportValueTo(rt: Runtime, value: object): Value {
  if (value instanceof Instant) return new RTime(value.micros / 1000);
  if (value instanceof Day) return new RDate(value.days);
  if (value instanceof Decimal) return RDecimal.parse(value.digits);
  if (value instanceof Json) return rt.send(rt.classNamed("JSON"), "parse", [str(String(value))]);
  throw unsupported("This kind of value");
}
