/** SQL written by the caller: placeholders in conditions, and the names allowed in `order` and `pluck`. */
import { UNTYPED } from "../attributes/types.ts";
import { isAttributes, toMap, type Value } from "../attributes/values.ts";
import { NotCovered, recordError } from "../errors.ts";
import { ModelRecord } from "../record/record.ts";
import { Relation } from "./relation.ts";

type Piece = string | Value[];

function bind(value: unknown): Piece {
  if (value instanceof Relation) return value.toSql();
  return (Array.isArray(value) ? value : [value]).map((one) =>
    one instanceof ModelRecord ? one.id : UNTYPED.cast(one),
  );
}

/** Cuts `"a = ? AND b = :b"` at its placeholders and puts the values between the pieces. */
export function bindPlaceholders(sql: string, values: readonly unknown[]): Piece[] {
  const [first] = values;
  if (values.length === 0) return [sql];
  if (isAttributes(first) && /:\w+/.test(sql)) {
    const named = toMap(first);
    return sql.split(/(?<!:):([a-zA-Z]\w*)/).map((piece, index) => {
      if (index % 2 === 0) return piece;
      if (named.has(piece)) return bind(named.get(piece));
      throw recordError("PreparedStatementInvalid", `missing value for :${piece} in: "(${sql})"`);
    });
  }
  const pieces = sql.split("?");
  if (pieces.length === 1) {
    if (sql.includes("%")) throw new NotCovered("Conditions with %s placeholders are not covered: use ?");
    return [sql];
  }
  if (pieces.length - 1 !== values.length) {
    throw recordError(
      "PreparedStatementInvalid",
      `wrong number of bind variables (${values.length} for ${pieces.length - 1}) in: (${sql})`,
    );
  }
  return pieces.flatMap((piece, index) => (index === 0 ? [piece] : [bind(values[index - 1]), piece]));
}

const NAME = String.raw`(?:\w+\.|"\w+"\.)?(?:\w+|"\w+")`;
const TERM = String.raw`(?:${NAME}|\w+\((?:|${NAME}|\w+\((?:|${NAME})\))\))`;
const listOfTerms = (suffix: string) => new RegExp(String.raw`^${TERM}${suffix}(?:\s*,\s*${TERM}${suffix})*$`, "i");

const PLAIN = {
  columns: listOfTerms(String.raw`(?:(?:\s+AS)?\s+(?:\w+|"\w+"))?`),
  order: listOfTerms(String.raw`(?:\s+COLLATE\s+(?:\w+|"\w+"))?(?:\s+ASC|\s+DESC)?`),
};

/** Rails takes anything more than column names only through `Arel.sql`. */
export function refuseRawSql(texts: readonly unknown[], use: keyof typeof PLAIN): void {
  const unexpected = texts.filter((text) => typeof text === "string" && !PLAIN[use].test(text.trim()));
  if (unexpected.length === 0) return;
  throw recordError(
    "UnknownAttributeReference",
    `Dangerous query method (method whose arguments are used as raw SQL) called with non-attribute argument(s): ${unexpected.map((text) => JSON.stringify(text)).join(", ")}.This method should not be called with user-provided values, such as request parameters or model attributes. Known-safe values can be passed by wrapping them in Arel.sql().`,
  );
}
