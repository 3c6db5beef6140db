/** `ActiveRecord::Base.connection`, for SQL written by hand. */
import { UNTYPED } from "../../active-record/attributes/types.ts";
import type { Rows } from "../../active-record/connection/connection.ts";
import { tableNames } from "../../active-record/schema/introspect.ts";
import { quoteName, quoteTable } from "../../active-record/sql/quoting.ts";
import {
  type MethodTable,
  mapMethods,
  methods,
  needBlock,
  RHost,
  type Runtime,
  str,
  toText,
  unsupported,
  type Value,
} from "../../ruby/index.ts";
import { SCHEMA_STATEMENTS } from "../schema/index.ts";
import { bridgeOf } from "./bridge.ts";
import { fromRuby, stringHash, toRuby } from "./convert.ts";
import { relationIn } from "./model/scopes.ts";
import { mayHaveAny } from "./reflection.ts";
import { sqlFrom } from "./relation/query-methods.ts";

const asHashes = (rt: Runtime, { columns, rows }: Rows) =>
  rows.map((row) =>
    stringHash(
      rt,
      columns.map((name, index) => [name, row[index]] as const),
    ),
  );

const RESULT_METHODS = methods<RHost<Rows>>({
  "to_a to_ary": (rt, { host }) => asHashes(rt, host),
  each: (rt, { host }, _args, block) => rt.send(asHashes(rt, host), "each", [], block),
  rows: (rt, { host }) => host.rows.map((row) => toRuby(rt, row)),
  length: (_rt, { host }) => host.rows.length,
  "empty?": (_rt, { host }) => host.rows.length === 0,
  inspect: (rt, { host }) => {
    if (!bridgeOf(rt).isPeeking) throw unsupported("Inspecting an ActiveRecord::Result");
    return `#<ActiveRecord::Result of ${host.rows.length} rows>`;
  },
});

export const wrapRows = (rt: Runtime, rows: Rows): Value =>
  new RHost(
    rt.defineClass("ActiveRecord::Result", {
      methods: RESULT_METHODS,
      include: [rt.classNamed("Enumerable")],
      mayHave: mayHaveAny,
    }),
    rows,
  );

function run(rt: Runtime, given: Value) {
  const { database, finishSchema } = bridgeOf(rt);
  const sql = relationIn(given)?.toSql() ?? toText(rt, given);
  finishSchema();
  if (/^\s*(attach|vacuum)\b/i.test(sql)) throw unsupported("SQL that opens another database file");
  if (/^\s*(create|alter|drop)\b/i.test(sql)) database.forgetColumns();
  return database.connection.write(sql, {}, true);
}

const CONNECTION_METHODS = methods({
  "execute 1..2": (rt, _self, [sql]) => asHashes(rt, run(rt, sql)),
  "select_all exec_query 1..2": (rt, _self, [sql]) => wrapRows(rt, run(rt, sql)),
  "select_one 1..2": (rt, _self, [sql]) => asHashes(rt, run(rt, sql))[0],
  "select_rows 1..2": (rt, _self, [sql]) => toRuby(rt, run(rt, sql).rows),
  "select_values 1..2": (rt, _self, [sql]) => run(rt, sql).rows.map(([value]) => toRuby(rt, value)),
  "select_value 1..2": (rt, _self, [sql]) => toRuby(rt, run(rt, sql).rows[0]?.[0]),
  "delete update exec_delete exec_update 1..2": (rt, _self, [sql]) => run(rt, sql).count,
  "quote 1": (rt, _self, [value]) => bridgeOf(rt).database.compiler.value(UNTYPED.cast(fromRuby(rt, value))),
  "quote_table_name 1": (rt, _self, [name]) => quoteTable(rt.toS(name)),
  "quote_column_name 1": (rt, _self, [name]) => quoteName(rt.toS(name)),
  disable_referential_integrity: (rt, _self, _args, block) => {
    const { connection } = bridgeOf(rt).database;
    const [keys, deferred] = ["foreign_keys", "defer_foreign_keys"].map(
      (name) => connection.select(`PRAGMA ${name}`).rows[0]?.[0],
    );
    try {
      connection.write("PRAGMA defer_foreign_keys = ON");
      connection.write("PRAGMA foreign_keys = OFF");
      return needBlock(rt, block).call();
    } finally {
      connection.write(`PRAGMA defer_foreign_keys = ${deferred}`);
      connection.write(`PRAGMA foreign_keys = ${keys}`);
    }
  },
  adapter_name: () => "SQLite",
  tables: (rt) => tableNames(bridgeOf(rt).database.lookUpRows).map(str),
  "transaction 0..1": (rt, _self, args, block) =>
    rt.send(rt.classNamed("ActiveRecord::Base"), "transaction", args, block),
  "transaction_open?": (rt) => bridgeOf(rt).database.transactions.isOpen,
  open_transactions: (rt) => bridgeOf(rt).database.transactions.openCount,
});

/** Rails logs the look-ups and copies behind a migration statement, which the engine does not mirror. */
const UNLOGGED_SCHEMA_STATEMENTS: MethodTable = mapMethods(SCHEMA_STATEMENTS, (statement) => ({
  ...statement,
  invoke(rt, ...rest) {
    if (bridgeOf(rt).database.journal.isRecording)
      throw rt.translate(unsupported(`\`${statement.name}\` in the run section`));
    return statement.invoke(rt, ...rest);
  },
}));

function connectionOf(rt: Runtime): Value {
  const klass = rt.defineClass("ActiveRecord::ConnectionAdapters::SQLite3Adapter", { mayHave: mayHaveAny });
  if (!klass.ownMethod("execute")) klass.define(UNLOGGED_SCHEMA_STATEMENTS, CONNECTION_METHODS);
  return new RHost(klass, null);
}

export const CONNECTION_ACCESS = methods({
  "connection lease_connection": connectionOf,
  with_connection: (rt, _self, _args, block) => needBlock(rt, block).call(connectionOf(rt)),
  "sanitize_sql sanitize_sql_array sanitize_sql_for_conditions 1": (rt, _self, [sql]) => sqlFrom(rt, sql),
});
