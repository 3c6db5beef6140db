/** The everyday part of Arel: a table's columns, comparisons on them, and `Arel.sql`. */
import { type ConditionTable, compare, conditionTable } from "../../../active-record/relation/conditions.ts";
import { anyOf } from "../../../active-record/relation/where-clause.ts";
import { column, type Operator, type Predicate } from "../../../active-record/sql/nodes.ts";
import {
  type MethodTable,
  methods,
  type NativeBody,
  RHost,
  type RModule,
  type Runtime,
  toText,
  unsupported,
  type Value,
} from "../../../ruby/index.ts";
import { bridgeOf, modelOf } from "../bridge.ts";
import { fromRuby, RSqlLiteral } from "../convert.ts";
import { mayHaveAny } from "../reflection.ts";

class Condition {
  readonly predicate: Predicate;
  constructor(predicate: Predicate) {
    this.predicate = predicate;
  }
}

type RAttribute = RHost<{ table: ConditionTable; name: string }>;

export const predicateIn = (value: Value | undefined): Predicate | null =>
  value instanceof RHost && value.host instanceof Condition ? value.host.predicate : null;

const wrap = <T>(rt: Runtime, name: string, table: MethodTable, host: T) =>
  new RHost(rt.defineClass(`Arel::${name}`, { methods: table, mayHave: mayHaveAny }), host);

const condition = (rt: Runtime, predicate: Predicate) =>
  wrap(rt, "Nodes::Node", CONDITION_METHODS, new Condition(predicate));

function operand(value: Value): Predicate {
  const predicate = predicateIn(value);
  if (!predicate) throw unsupported("Combining an Arel condition with anything but another");
  return predicate;
}

const CONDITION_METHODS: MethodTable = methods({
  "and 1": (rt, self, [other]) => condition(rt, { kind: "and", of: [operand(self), operand(other)] }),
  "or 1": (rt, self, [other]) => condition(rt, anyOf([operand(self), operand(other)])),
  not: (rt, self) => condition(rt, { kind: "not", of: operand(self) }),
});

function plainValue(rt: Runtime, given: Value): unknown {
  if (given instanceof RHost || Array.isArray(given)) throw unsupported("This operand of an Arel comparison");
  return fromRuby(rt, given);
}

const comparing =
  (operator: Operator): NativeBody<RAttribute> =>
  (rt, { host: { table, name } }, [given]) => {
    const isNullTest = given === null && (operator === "=" || operator === "!=");
    const own = column(table.as, name);
    return condition(
      rt,
      isNullTest
        ? { kind: "null", column: own, negated: operator === "!=" }
        : compare(table, name, operator, plainValue(rt, given)),
    );
  };

const listing =
  (negated: boolean): NativeBody<RAttribute> =>
  (rt, { host: { table, name } }, [list]) => {
    if (!Array.isArray(list)) throw unsupported("Arel's `in` with anything but an array");
    const given = list.map((one) => plainValue(rt, one));
    const values = given.map((one) => table.typeOf(name).serialize(one));
    return condition(rt, { kind: "in", column: column(table.as, name), negated, values, given });
  };

const ATTRIBUTE_METHODS = methods<RAttribute>({
  "eq 1": comparing("="),
  "not_eq 1": comparing("!="),
  "lt 1": comparing("<"),
  "lteq 1": comparing("<="),
  "gt 1": comparing(">"),
  "gteq 1": comparing(">="),
  "in 1": listing(false),
  "not_in 1": listing(true),
  "matches 1": (rt, { host: { table, name } }, [pattern]) => {
    const { compiler } = bridgeOf(rt).database;
    const sql = `${compiler.expression(column(table.as, name))} LIKE ${compiler.value(toText(rt, pattern))}`;
    return condition(rt, { kind: "fragment", pieces: [sql], bare: true });
  },
});

const TABLE_METHODS = methods<RHost<ConditionTable>>({
  "[] 1": (rt, { host }, [name]) =>
    wrap(rt, "Attributes::Attribute", ATTRIBUTE_METHODS, { table: host, name: rt.toS(name) }),
});

export const AREL_TABLE = methods<RModule>({
  arel_table: (rt, klass) => wrap(rt, "Table", TABLE_METHODS, conditionTable(modelOf(klass))),
});

export const AREL_METHODS = methods({ "sql 1": (rt, _self, [sql]) => new RSqlLiteral(toText(rt, sql)) });
