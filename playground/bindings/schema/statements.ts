/** Rails' schema statements, as a migration, `Schema.define` and the connection all have them. */
import { SchemaBuilder } from "../../active-record/schema/builder.ts";
import { joinTableName } from "../../active-record/schema/names.ts";
import type { TableChanger } from "../../active-record/schema/table-changer.ts";
import type { TableEditor } from "../../active-record/schema/table-definition.ts";
import {
  methods,
  type NativeBody,
  type NativeResult,
  needBlock,
  RHost,
  type RProc,
  type Runtime,
  splitOptions,
  str,
  unsupported,
  type Value,
} from "../../ruby/index.ts";
import { OptionReader } from "./options.ts";
import { type Action, CHANGES, EDITS, perform, wrapChanger, wrapDefinition } from "./tables.ts";

/** Each run's schema, for a receiver that carries none of its own, such as the connection. */
export const BUILDERS = new WeakMap<Runtime, SchemaBuilder>();

function builderOf(rt: Runtime, self: Value): SchemaBuilder {
  const builder = self instanceof RHost && self.host instanceof SchemaBuilder ? self.host : BUILDERS.get(rt);
  if (!builder) throw unsupported("A schema statement in this place");
  return builder;
}

interface Statement {
  rt: Runtime;
  names: string[];
  options: OptionReader;
  block: RProc | null;
}

const statement =
  (body: (schema: SchemaBuilder, statement: Statement) => NativeResult): NativeBody<Value> =>
  (rt, self, all, block) => {
    const [schema, [args, hash]] = [builderOf(rt, self), splitOptions(all)];
    return body(schema, {
      rt,
      names: args.map((arg) => rt.toS(arg)),
      options: new OptionReader(rt, schema, hash),
      block,
    });
  };

const onTable =
  (action: Action<TableChanger>): NativeBody<Value> =>
  (rt, self, [table, ...args]) =>
    perform(action, rt, builderOf(rt, self).changeTable(rt.toS(table)), args);

const yielding =
  ({ rt, block }: Statement) =>
  (t: TableEditor) =>
    block?.call(wrapDefinition(rt, t));

const leftOut = (what: string) =>
  statement(({ dialect }, { names: [name] }) => dialect.note(`The ${what} ${name} is left out.`));

export const SCHEMA_STATEMENTS = methods({
  "create_table 1..2": statement((schema, call) => {
    const {
      names: [name = ""],
      options,
    } = call;
    if (options.has("as") || options.flag("temporary")) throw unsupported("`create_table` with `as:` or `temporary:`");
    schema.createTable(name, options.table(), yielding(call));
  }),
  "create_join_table 2..3": statement((schema, call) => {
    const {
      names: [first = "", second = ""],
      options,
    } = call;
    const own = { tableName: options.text("table_name"), columnOptions: options.nested("column_options")?.reference() };
    schema.createJoinTable(
      first,
      second,
      { ...options.table(["table_name", "column_options"]), ...own },
      yielding(call),
    );
  }),
  "change_table 1..2": statement((schema, { rt, names: [name = ""], block }) => {
    needBlock(rt, block).call(wrapChanger(rt, schema.changeTable(name)));
  }),
  "drop_table 1..": statement((schema, { names, options }) => {
    for (const name of names) schema.dropTable(name, { ifExists: options.flag("if_exists") });
  }),
  "drop_join_table 2..3": statement((schema, { names: [first = "", second = ""], options }) =>
    schema.dropTable(options.text("table_name") ?? joinTableName(first, second), {
      ifExists: options.flag("if_exists"),
    }),
  ),
  "rename_table 2": statement((schema, { names: [name = "", newName = ""] }) => schema.renameTable(name, newName)),
  "table_exists? data_source_exists? 1": statement((schema, { names: [name = ""] }) => schema.hasTable(name)),
  "execute 1..2": statement((schema, { names: [sql = ""] }) => schema.execute(sql)),
  tables: statement((schema) => schema.tableNames().map(str)),

  "add_column 3..4": onTable(EDITS.column),
  "add_index 2..3": onTable(EDITS.index),
  "add_timestamps 1..2": onTable(EDITS.timestamps),
  "add_reference add_belongs_to 2..3": onTable(EDITS.references),
  "add_foreign_key 2..3": onTable(CHANGES.addForeignKey),
  "add_check_constraint 2..3": onTable(EDITS.checkConstraint),
  "change_column 3..4": onTable(CHANGES.change),
  "change_column_default 3": onTable(CHANGES.changeDefault),
  "change_column_null 3..4": onTable(CHANGES.changeNull),
  "rename_column 3": onTable(CHANGES.rename),
  "rename_index 3": onTable(CHANGES.renameIndex),
  "remove_column 2..4": onTable(CHANGES.removeOne),
  "remove_columns 2..": onTable(CHANGES.remove),
  "remove_timestamps 1..2": onTable(CHANGES.removeTimestamps),
  "remove_reference remove_belongs_to 2..3": onTable(CHANGES.removeReferences),
  "remove_index 2..3": onTable(CHANGES.removeIndex),
  "remove_foreign_key 2..3": onTable(CHANGES.removeForeignKey),
  "remove_check_constraint 2..3": onTable(CHANGES.removeCheckConstraint),
  "column_exists? 2..3": onTable(CHANGES.hasColumn),
  "index_exists? 2..3": onTable(CHANGES.hasIndex),
  "foreign_key_exists? 2..3": onTable(CHANGES.hasForeignKey),

  "enable_extension disable_extension create_enum create_schema validate_foreign_key validate_check_constraint 1..":
    statement((schema) => schema.dialect.recognize("PostgreSQL")),
  "create_virtual_table 1..": leftOut("virtual table"),
  "create_view 1..": leftOut("view"),
  "create_function 1..": leftOut("function"),
  "create_trigger 1..": leftOut("trigger"),
});
