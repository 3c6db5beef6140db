import { RHash, RString, RSymbol, type Runtime, str, toArray, truthy, type Value } from "../../ruby/index.ts";
import { indifferentHash, RDate, RTime, wrap } from "../active-support/index.ts";
import { RParameters } from "./parameters-value.ts";

export interface PermitRules {
  /** As in `expect`: a list of hashes passes only where the filter is `[[…]]`. */
  explicitArrays: boolean;
  /** Whether `[[…]]` means anything at all: it came with `expect`. */
  doubleBrackets: boolean;
}

const NUMERIC_KEY = /^-?\d+$/;

function isScalar(rt: Runtime, value: Value): boolean {
  if (value === null || typeof value !== "object") return true;
  return [RString, RSymbol, RDate, RTime].some((kind) => value instanceof kind) || rt.isA(value, "Numeric");
}

/** The filter `{}` lets through any scalars, however deep. */
function anyScalars(rt: Runtime, value: Value): Value | undefined {
  if (Array.isArray(value))
    return value.map((element) => anyScalars(rt, element)).filter((element) => element !== undefined);
  if (!(value instanceof RParameters)) return isScalar(rt, value) ? value : undefined;
  const kept = value.like([], false);
  for (const [key, element] of value.entries()) {
    const permitted = anyScalars(rt, element);
    if (permitted !== undefined) kept.hash.set(key, permitted);
  }
  return kept;
}

/** A list of hashes, as an array or, the way `fields_for` sends it, under numeric keys. */
function permitList(rt: Runtime, value: Value, filter: Value, rules: PermitRules): Value {
  const permitOne = (element: RParameters) => permit(rt, element, wrap(rt, filter), rules);
  if (Array.isArray(value)) return value.filter((element) => element instanceof RParameters).map(permitOne);
  const namesNumbers = filter instanceof RHash && filter.keys().some((key) => NUMERIC_KEY.test(rt.toS(key)));
  if (!(value instanceof RParameters) || namesNumbers) return null;
  const isRow = (key: Value, element: Value) =>
    NUMERIC_KEY.test(rt.toS(key)) && (element instanceof RHash || element instanceof RParameters);
  if (!value.hash.pairs().some((pair) => isRow(...pair))) return null;
  const rows = value
    .entries()
    .flatMap(([key, element]) =>
      isRow(key, element) && element instanceof RParameters ? [[key, permitOne(element)] as [Value, Value]] : [],
    );
  return value.like(rows, false);
}

function permitValue(rt: Runtime, value: Value, filter: Value, rules: PermitRules): Value {
  if (Array.isArray(filter) && filter.length === 0)
    return Array.isArray(value) && value.every((element) => isScalar(rt, element)) ? value : null;
  if (filter instanceof RHash && filter.size === 0)
    return value instanceof RParameters ? (anyScalars(rt, value) ?? null) : null;
  const [only] = Array.isArray(filter) && filter.length === 1 ? filter : [];
  if (rules.doubleBrackets && Array.isArray(only)) return permitList(rt, value, only, rules);
  const list = rules.explicitArrays ? null : permitList(rt, value, filter, rules);
  return list ?? (value instanceof RParameters ? permit(rt, value, wrap(rt, filter), rules) : null);
}

export function permit(rt: Runtime, params: RParameters, filters: Value[], rules: PermitRules): RParameters {
  const kept = params.like([], false);
  for (const filter of toArray(rt, rt.send(filters, "flatten"))) {
    rt.budget.charge(params.hash.size);
    if (filter instanceof RHash) {
      const nested = indifferentHash(rt, filter);
      const named = params.like(
        nested
          .keys()
          .flatMap((key) => (params.has(key) ? [[key, params.hash.get(key) ?? null] as [Value, Value]] : [])),
      );
      for (const [key, value] of named.entries()) {
        const permitted = truthy(value) ? permitValue(rt, value, nested.get(key) ?? null, rules) : null;
        if (permitted !== null) kept.hash.set(key, permitted);
      }
    } else if (filter instanceof RString || filter instanceof RSymbol) {
      // A date's select boxes send `born_on(1i)` and so on.
      const name = rt.toS(filter);
      const pieces = params.hash.keys().filter((key) => /^(.*)\(\d+[if]?\)$/s.exec(rt.toS(key))?.[1] === name);
      for (const key of [str(name), ...pieces])
        if (params.has(key) && isScalar(rt, params.get(key))) kept.hash.set(key, params.get(key));
    }
  }
  return kept.permitAll();
}
