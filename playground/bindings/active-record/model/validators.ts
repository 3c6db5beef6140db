/** The checks behind `validates`. Each is given an attribute's value and reports what is wrong with it. */
import type { Model } from "../../../active-record/model.ts";
import { isMissing } from "../../../active-record/validations/presence.ts";
import { isTaken } from "../../../active-record/validations/uniqueness.ts";
import { customContext } from "../../../active-record/validations/validate.ts";
import {
  float,
  isInteger,
  RFloat,
  type RHash,
  RProc,
  RRange,
  RString,
  RSymbol,
  type Runtime,
  splat,
  str,
  truthy,
  type Value,
} from "../../../ruby/index.ts";
import { fromRuby, namesFrom, oneOrMany, toRuby } from "../convert.ts";
import { type RRecord, wrapRecord, wrapRelation } from "../peers.ts";
import { recordIn } from "../record/attributes.ts";
import { relationIn } from "./scopes.ts";

export interface Check {
  rt: Runtime;
  declaredBy: Model;
  self: RRecord;
  attribute: string;
  value: Value;
  options: RHash;
  fail(type: string, details?: Record<string, Value>): void;
}

const isBlank = ({ rt, self, attribute, value }: Check) =>
  self.host.model.reflections.has(attribute) || relationIn(value)
    ? isMissing(self.host, attribute, fromRuby(rt, value))
    : truthy(rt.send(value, "blank?"));

/** An option may be a lambda or the name of a method. */
function resolve({ rt, self }: Check, option: Value): Value {
  if (option instanceof RProc) return option.arity === 0 ? option.call() : option.call(self);
  return option instanceof RSymbol ? rt.send(self, option.name) : option;
}

function isListed(check: Check): boolean {
  const { rt, options, value } = check;
  const list = resolve(check, options.option("in") ?? options.option("within") ?? null);
  const covers = list instanceof RRange && !(list.begin instanceof RString);
  return (Array.isArray(value) ? value : [value]).every((one) =>
    truthy(rt.send(list, covers ? "cover?" : "include?", [one])),
  );
}

function length(check: Check): void {
  const { rt, options, value, fail } = check;
  const range = options.option("in") ?? options.option("within");
  const bounds =
    range instanceof RRange
      ? { minimum: range.begin, maximum: range.excludeEnd ? rt.send(range.end, "-", [1]) : range.end }
      : null;
  const loaded = relationIn(value)?.isLoaded ? relationIn(value)?.records() : undefined;
  const size =
    loaded?.filter((record) => !record.isMarkedForDestruction()).length ??
    rt.send(rt.respondsTo(value, "length") ? value : str(rt.toS(value)), "length");
  for (const [key, operator, type] of [
    ["is", "==", "wrong_length"],
    ["minimum", ">=", "too_short"],
    ["maximum", "<=", "too_long"],
  ] as const) {
    const limit = resolve(check, (key === "is" ? null : bounds?.[key]) ?? options.option(key) ?? null);
    if (limit === null || ((value !== null || key === "maximum") && truthy(rt.send(size, operator, [limit])))) continue;
    const message = options.option("message") ?? options.option(type);
    fail(type, message === undefined ? { count: limit } : { count: limit, message });
  }
}

const COMPARISONS = {
  greater_than: ">",
  greater_than_or_equal_to: ">=",
  equal_to: "==",
  less_than: "<",
  less_than_or_equal_to: "<=",
  other_than: "!=",
};

function compare(check: Check, value: Value): void {
  const { rt, options, fail } = check;
  for (const [type, operator] of Object.entries(COMPARISONS)) {
    const limit = resolve(check, options.option(type) ?? null);
    if (limit !== null && !truthy(rt.send(value, operator, [limit]))) fail(type, { value, count: limit });
  }
}

function numericality(check: Check): void {
  const { rt, self, attribute, options, fail } = check;
  const { attributes } = self.host;
  const raw =
    attributes.holds(attribute) && check.value !== null
      ? toRuby(rt, attributes.beforeTypeCast(attribute))
      : check.value;
  const text = rt.toS(raw);
  if (!/^\s*[+-]?(\d+(\.\d+)?|\.\d+)(e[+-]?\d+)?\s*$/i.test(text)) {
    fail("not_a_number", { value: raw });
    return;
  }
  const whole = /^[+-]?\d+$/.test(text);
  if (truthy(resolve(check, options.option("only_integer") ?? null)) && !whole) {
    fail("not_an_integer", { value: raw });
    return;
  }
  const number = isInteger(raw) || raw instanceof RFloat ? raw : whole ? Number(text) : float(Number(text));
  compare(check, number);
  for (const type of ["odd", "even"]) {
    if (truthy(options.option(type)) && !truthy(rt.send(rt.send(number, "to_i"), `${type}?`)))
      fail(type, { value: number });
  }
  const range = options.option("in");
  if (range !== undefined && !truthy(rt.send(range, "cover?", [number])))
    fail("in", { value: number, count: str(rt.toS(range)) });
}

function uniqueness({ rt, declaredBy, self, attribute, value, options, fail }: Check): void {
  const [conditions, caseSensitive] = [options.option("conditions"), options.option("case_sensitive")];
  const taken = isTaken(
    self.host,
    {
      declaredBy,
      attribute,
      scope: namesFrom(rt, options.option("scope")),
      caseSensitive: caseSensitive === undefined ? undefined : truthy(caseSensitive),
      conditions:
        conditions instanceof RProc
          ? (rows, record) =>
              relationIn(
                conditions.instanceExec(wrapRelation(rows), conditions.arity === 0 ? [] : [wrapRecord(record)]),
              ) ?? rows
          : undefined,
    },
    fromRuby(rt, value),
  );
  if (taken) fail("taken", { value });
}

export const VALIDATORS = new Map<string, (check: Check) => unknown>([
  ["presence", (check) => isBlank(check) && check.fail("blank")],
  ["absence", (check) => isBlank(check) || check.fail("present")],
  ["inclusion", (check) => isListed(check) || check.fail("inclusion", { value: check.value })],
  ["exclusion", (check) => isListed(check) && check.fail("exclusion", { value: check.value })],
  ["length", length],
  ["size", length],
  ["numericality", numericality],
  ["uniqueness", uniqueness],
  [
    "comparison",
    (check) => (isBlank(check) ? check.fail("blank", { value: check.value }) : compare(check, check.value)),
  ],
  [
    "format",
    (check) => {
      const { rt, options, value, fail } = check;
      const pattern = resolve(check, options.option("with") ?? options.option("without") ?? null);
      const matches = truthy(rt.send(pattern, "match?", [str(rt.toS(value))]));
      if (matches !== (options.option("with") !== undefined)) fail("invalid", { value });
    },
  ],
  [
    "acceptance",
    ({ rt, options, value, fail }) => {
      const accepted = oneOrMany(options.option("accept") ?? [str("1"), true]);
      if (value !== null && !accepted.some((one) => rt.equal(one, value))) fail("accepted");
    },
  ],
  [
    "associated",
    ({ rt, self, value, fail }) => {
      const records = splat(rt, value).flatMap((one) => recordIn(one) ?? []);
      const invalid = records.filter(
        (record) => !record.isMarkedForDestruction() && !record.isValid(customContext(self.host)),
      );
      if (invalid.length > 0) fail("invalid", { value });
    },
  ],
]);
