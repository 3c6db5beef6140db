/** The methods that give a narrower or otherwise changed relation. */

import { isAttributes, isBlank, Keyword, RawSql, toMap } from "../../../active-record/attributes/values.ts";
import { ids } from "../../../active-record/relation/calculations.ts";
import { associatedTable, conditionOn } from "../../../active-record/relation/conditions.ts";
import { combined } from "../../../active-record/relation/merging.ts";
import { fieldOf, reversed } from "../../../active-record/relation/ordering.ts";
import { Relation } from "../../../active-record/relation/relation.ts";
import { bindPlaceholders } from "../../../active-record/relation/sql-fragments.ts";
import {
  type Branch,
  identifyJoin,
  type JoinValue,
  NO_VALUES,
  type QueryValues,
  type Unscope,
} from "../../../active-record/relation/values.ts";
import { invert, testedColumns } from "../../../active-record/relation/where-clause.ts";
import { type Predicate, union } from "../../../active-record/sql/nodes.ts";
import {
  methods,
  type NativeBody,
  RHost,
  RModule,
  RProc,
  type Runtime,
  toInt,
  truthy,
  unsupported,
  type Value,
} from "../../../ruby/index.ts";
import { bridgeOf } from "../bridge.ts";
import { allFromRuby, attributesFrom, fromRuby, namesFrom } from "../convert.ts";
import { moduleFrom, relationIn } from "../model/scopes.ts";
import { type RRelation, wrapRelation } from "../peers.ts";
import { isParameters } from "../support-values.ts";
import { predicateIn } from "./arel.ts";
import { recordsOf } from "./delegation.ts";

function piecesFrom(rt: Runtime, args: Value[]) {
  const [sql, ...values] = allFromRuby(rt, Array.isArray(args[0]) ? args[0] : args);
  if (typeof sql === "string" || sql instanceof RawSql)
    return bindPlaceholders(sql instanceof RawSql ? sql.sql : sql, values);
  throw rt.error(
    "ArgumentError",
    `Unsupported argument type: ${rt.toS(args[0] ?? null)} (${rt.classOf(args[0] ?? null).displayName})`,
  );
}

/** A string, or an array of a string and the values for its placeholders, as SQL. */
export const sqlFrom = (rt: Runtime, given: Value): string =>
  bridgeOf(rt).database.compiler.fragment(piecesFrom(rt, [given]));

export function narrowed(rt: Runtime, relation: Relation, args: Value[], negated = false): Relation {
  const [first = null] = args;
  const node = predicateIn(first);
  if (node) return relation.whereAll([negated ? invert([node]) : node]);
  if (isParameters(first) || isAttributes(fromRuby(rt, first)))
    return relation.where(attributesFrom(rt, first), negated);
  if (args.length === 1 && isBlank(fromRuby(rt, first)) && !negated) return relation;
  const condition: Predicate = { kind: "fragment", pieces: piecesFrom(rt, args) };
  return relation.whereAll([negated ? invert([condition]) : condition]);
}

function branchesFrom(given: unknown): Branch[] {
  if (Array.isArray(given)) return given.flatMap(branchesFrom);
  if (isAttributes(given)) return [...toMap(given)].map(([name, below]) => ({ name, children: branchesFrom(below) }));
  return isBlank(given) ? [] : [{ name: String(given), children: [] }];
}

const joinsFrom = (given: unknown[]): JoinValue[] =>
  given
    .flat()
    .flatMap((one): JoinValue[] =>
      typeof one === "string" || one instanceof RawSql
        ? [{ kind: "sql", sql: (one instanceof RawSql ? one.sql : one).trim(), on: [] }]
        : branchesFrom(one).map((branch) => ({ kind: "named", branch })),
    );

const CLAUSES = new Map<string, keyof QueryValues>([
  ...(
    [
      "where",
      "select",
      "group",
      "order",
      "lock",
      "limit",
      "offset",
      "joins",
      "includes",
      "preload",
      "readonly",
      "having",
    ] as const
  ).map((name) => [name, name] as const),
  ["left_outer_joins", "leftJoins"],
  ["left_joins", "leftJoins"],
  ["eager_load", "eagerLoad"],
  ["annotate", "comments"],
]);

function clauseNamed(name: string): keyof QueryValues {
  const clause = name === "distinct" ? name : CLAUSES.get(name);
  if (!clause) throw unsupported(`Removing the clause :${name}`);
  return clause;
}

function unscopeFrom(relation: Relation, given: unknown): Unscope {
  if (!isAttributes(given)) return clauseNamed(String(given));
  const columnsIn = (names: unknown): { table?: string; name: string }[] => {
    if (Array.isArray(names)) return names.flatMap(columnsIn);
    if (isAttributes(names))
      return [...toMap(names)].flatMap(([table, own]) => columnsIn(own).map(({ name }) => ({ table, name })));
    const [table, name] = String(names).split(".");
    return [
      name === undefined
        ? { name: String(names) }
        : { table: associatedTable(relation, relation.conditionTable, table ?? "").as, name },
    ];
  };
  return { where: columnsIn(toMap(given).get("where")) };
}

/** A method that needs at least one argument and gives a relation. */
const building =
  (change: (relation: Relation, given: unknown[], rt: Runtime) => Relation): NativeBody<RRelation> =>
  (rt, { host }, args) =>
    wrapRelation(change(host, allFromRuby(rt, args), rt));

const preloading = (key: "includes" | "preload" | "eagerLoad") =>
  building((relation, given) => relation.with({ [key]: union(relation.values[key], branchesFrom(given)) }));

const joining = (relation: Relation, key: "joins" | "leftJoins", joins: JoinValue[]) =>
  relation.with({ [key]: union(relation.values[key], joins, identifyJoin) });

const combining =
  (word: "or" | "and"): NativeBody<RRelation> =>
  (rt, { host }, [given]) => {
    const other = relationIn(given);
    if (other) return wrapRelation(combined(host, other, word));
    throw rt.error(
      "ArgumentError",
      `You have passed ${rt.classOf(given).displayName} object to #${word}. Pass an ActiveRecord::Relation object instead.`,
    );
  };

const countOrNil = (rt: Runtime, value: Value) =>
  value === null ? null : toInt(rt, rt.send(rt.main, "Integer", [value]));

function byPresence(rt: Runtime, relation: Relation, names: Value[], present: boolean): RRelation {
  const narrow = (rows: Relation, name: string) => {
    const reflection = rows.model.reflections.get(name);
    if (!reflection)
      throw rt.error(
        "ArgumentError",
        `An association named \`:${name}\` does not exist on the model \`${rows.model.name}\`.`,
      );
    const joined = joining(rows, present ? "joins" : "leftJoins", joinsFrom([new Keyword(name)]));
    const table = reflection.options.className ? name : reflection.klass.tableName;
    return joined.where(new Map([[table, new Map([[reflection.associationPrimaryKey(), null]])]]), present);
  };
  return wrapRelation(namesFrom(rt, names).reduce(narrow, relation));
}

const WHERE_CHAIN_METHODS = methods<RHost<{ relation: Relation }>>({
  "not 1..": (rt, { host }, args) => wrapRelation(narrowed(rt, host.relation, args, true)),
  "missing 1..": (rt, { host }, names) => byPresence(rt, host.relation, names, false),
  "associated 1..": (rt, { host }, names) => byPresence(rt, host.relation, names, true),
});

export const QUERY_METHODS = methods<RRelation>({
  "all dup clone": (_rt, { host }) => wrapRelation(host.with()),
  "where 0..": (rt, { host }, args) =>
    args.length > 0
      ? wrapRelation(narrowed(rt, host, args))
      : new RHost(rt.defineClass("ActiveRecord::QueryMethods::WhereChain", { methods: WHERE_CHAIN_METHODS }), {
          relation: host,
        }),
  "rewhere 1": (rt, { host }, args) => {
    const replaced = testedColumns(narrowed(rt, host.with({ where: [] }), args).values.where);
    return wrapRelation(narrowed(rt, host.unscope({ where: replaced }), args));
  },
  "having 1..": (rt, { host }, args) =>
    wrapRelation(
      host.with({ having: [...host.values.having, ...narrowed(rt, host.with({ where: [] }), args).values.where] }),
    ),
  invert_where: (_rt, { host }) => wrapRelation(host.with({ where: [invert(host.values.where)] })),
  "excluding without 0..": building((relation, given) => {
    const records = given.flat().flatMap((one) => (one instanceof Relation ? ids(one) : one === null ? [] : [one]));
    return relation.whereAll([invert([conditionOn(relation.conditionTable, relation.model.keyName, records)])]);
  }),
  none: (_rt, { host }) => wrapRelation(host.none()),
  "or 1": combining("or"),
  "and 1": combining("and"),
  "merge 1": (rt, self, [other]) => {
    if (Array.isArray(other)) return rt.send(recordsOf(self.host), "&", [other]);
    if (other instanceof RProc) return other.instanceExec(self);
    const relation = relationIn(other);
    if (!relation) throw unsupported(`Merging ${rt.classOf(other).displayName} into a relation`);
    return wrapRelation(self.host.merge(relation).with());
  },
  "order 1..": building((relation, given) => relation.order(...given)),
  "reorder 1..": building((relation, given) => relation.reorder(...given)),
  reverse_order: (_rt, { host }) => wrapRelation(host.with({ order: reversed(host) })),
  "limit 1": (rt, { host }, [count]) => wrapRelation(host.limit(countOrNil(rt, count))),
  "offset 1": (rt, { host }, [count]) => wrapRelation(host.with({ offset: countOrNil(rt, count) })),
  "distinct 0..1": (_rt, { host }, [value = true]) => wrapRelation(host.with({ distinct: truthy(value) })),
  "readonly 0..1": (_rt, { host }, [value = true]) => wrapRelation(host.with({ readonly: truthy(value) })),
  "lock 0..1": (_rt, { host }, [value = true]) => wrapRelation(host.with({ lock: value !== false })),
  "select 0..": (rt, { host }, args, block) => {
    if (block) return rt.send(recordsOf(host), "select", [], block);
    if (args.length === 0) throw rt.error("ArgumentError", "Call `select' with at least one field.");
    return wrapRelation(host.select(...allFromRuby(rt, args).flat()));
  },
  "reselect 1..": building((relation, given) => relation.with({ select: [] }).select(...given.flat())),
  "group 1..": building((relation, given) => {
    if (given.flat().some((field) => relation.model.reflections.has(String(field))))
      throw unsupported("Grouping by an association");
    return relation.with({
      group: union(
        relation.values.group,
        given.flat().map((field) => fieldOf(relation, field)),
      ),
    });
  }),
  "joins 1..": building((relation, given) => joining(relation, "joins", joinsFrom(given))),
  "left_joins left_outer_joins 1..": building((relation, given) => joining(relation, "leftJoins", joinsFrom(given))),
  "includes 1..": preloading("includes"),
  "preload 1..": preloading("preload"),
  "eager_load 1..": preloading("eagerLoad"),
  "references 1..": building((relation, given) => relation.referencing(given.flat().map(String), false).with()),
  "unscope 1..": building((relation, given) =>
    relation.unscope(...given.flat().map((one) => unscopeFrom(relation, one))),
  ),
  "except 0..": building((relation, given) =>
    relation.with(
      Object.fromEntries(given.map((name) => clauseNamed(String(name))).map((key) => [key, NO_VALUES[key]])),
    ),
  ),
  "create_with 1": (rt, { host }, [given]) =>
    wrapRelation(
      host.with({
        createWith: given === null ? null : new Map([...(host.values.createWith ?? []), ...attributesFrom(rt, given)]),
      }),
    ),
  "extending 0..": (rt, { host }, args, block) => {
    const modules = [...args.flat(), ...(block ? [moduleFrom(rt, block)] : [])].filter((one) => one instanceof RModule);
    return wrapRelation(host.with({ extensions: [...host.values.extensions, ...modules] }));
  },
});
