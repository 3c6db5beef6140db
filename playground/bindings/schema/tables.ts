/** The `t` of `create_table` and `change_table`. */
import { FOREIGN_COLUMN_TYPES } from "../../active-record/schema/dialect.ts";
import type { TableChanger } from "../../active-record/schema/table-changer.ts";
import type { TableEditor } from "../../active-record/schema/table-definition.ts";
import {
  methods,
  type NativeBody,
  type NativeResult,
  RHost,
  type Runtime,
  splitOptions,
  truthy,
  type Value,
} from "../../ruby/index.ts";
import { defaultValue, indexTarget, OptionReader } from "./options.ts";

interface Call {
  rt: Runtime;
  /** The positional arguments, as they are and as text. */
  args: Value[];
  names: string[];
  options: OptionReader;
}

/** What a method of `t` does. The statement of the same job (`add_index` for `t.index`) shares it. */
export type Action<Editor> = (table: Editor, call: Call) => NativeResult;

export function perform<Editor extends TableEditor>(action: Action<Editor>, rt: Runtime, table: Editor, all: Value[]) {
  const [args, hash] = splitOptions(all);
  const names = args.map((arg) => rt.toS(arg));
  return action(table, { rt, args, names, options: new OptionReader(rt, table.context, hash) });
}

const target = ({ rt, args: [first = null], options }: Call) =>
  first === null ? options.names("column") : indexTarget(rt, first);

export const EDITS = {
  column: (t, { names: [name = "", type = ""], options }) => t.column(name, type, options.column()),
  index: (t, call) => t.index(target(call) ?? [], call.options.index()),
  timestamps: (t, { options }) => t.timestamps(options.column()),
  references(t, { names, options }) {
    for (const name of names) t.references(name, options.reference());
  },
  foreignKey: (t, { names: [toTable = ""], options }) => t.foreignKey(toTable, options.foreignKey()),
  checkConstraint: (t, { names: [expression = ""], options }) => t.checkConstraint(expression, options.text("name")),
} satisfies Record<string, Action<TableEditor>>;

const foreignKeyQuery = ({ names: [toTable], options }: Call) => ({
  ...options.foreignKey(),
  ...(toTable && { toTable }),
});

export const CHANGES = {
  addForeignKey(t, call) {
    if (!(call.options.flag("if_not_exists") && t.findForeignKey(foreignKeyQuery(call)))) EDITS.foreignKey(t, call);
  },
  change: (t, { names: [name = "", type = ""], options }) => t.change(name, type, options.column()),
  changeDefault(t, { rt, args: [, value], names: [name = ""], options }) {
    const changes = options.has("from") && options.has("to");
    t.changeDefault(name, defaultValue(rt, value !== undefined ? value : changes ? options.value("to") : options.hash));
  },
  changeNull: (t, { rt, args: [, nullable, fill = null], names: [name = ""] }) =>
    t.changeNull(name, truthy(nullable), defaultValue(rt, fill)),
  remove: (t, { names }) => t.remove(...names),
  removeOne: (t, { names }) => t.remove(...names.slice(0, 1)),
  rename: (t, { names: [name = "", newName = ""] }) => t.rename(name, newName),
  removeTimestamps: (t) => t.remove("updated_at", "created_at"),
  removeReferences(t, { names, options }) {
    const foreignKey = options.nested("foreign_key")?.foreignKey() ?? options.flag("foreign_key");
    for (const name of names) t.removeReferences(name, { foreignKey, polymorphic: options.flag("polymorphic") });
  },
  removeIndex(t, call) {
    const name = call.options.text("name");
    if (call.options.flag("if_exists") && t.findIndexes(target(call), { name }).length === 0) return;
    t.removeIndex(target(call), name);
  },
  renameIndex: (t, { names: [name = "", newName = ""] }) => t.renameIndex(name, newName),
  removeForeignKey(t, call) {
    if (call.options.flag("if_exists") && !t.findForeignKey(foreignKeyQuery(call))) return;
    t.removeForeignKey(foreignKeyQuery(call));
  },
  removeCheckConstraint: (t, { names: [expression = ""], options }) =>
    t.removeCheckConstraint(expression, options.text("name")),
  hasColumn: (t, { names: [name = "", type] }) => t.hasColumn(name, type),
  hasIndex: (t, call) =>
    t.findIndexes(target(call), { name: call.options.text("name"), unique: call.options.flag("unique") }).length > 0,
  hasForeignKey: (t, call) => t.findForeignKey(foreignKeyQuery(call)) !== undefined,
} satisfies Record<string, Action<TableChanger>>;

const on =
  <Editor extends TableEditor>(action: Action<Editor>): NativeBody<RHost<Editor>> =>
  (rt, self, args) =>
    perform(action, rt, self.host, args);

const columnsOf = (type: string) =>
  on<TableEditor>((t, { rt, names, options }) => {
    if (names.length === 0) throw rt.error("ArgumentError", `Missing column name(s) for ${type}`);
    if (type === "uuid") t.context.dialect.recognize("PostgreSQL");
    for (const name of names) t.column(name, type, options.column());
  });

const TYPES = "bigint binary boolean date datetime decimal float integer json string text time timestamp virtual";

const EDITOR_METHODS = methods<RHost<TableEditor>>({
  ...Object.fromEntries([...TYPES.split(" "), ...FOREIGN_COLUMN_TYPES].map((type) => [`${type} 0..`, columnsOf(type)])),
  "blob 0..": columnsOf("binary"),
  "numeric 0..": columnsOf("decimal"),
  name: (_rt, self) => self.host.name,
  "column 2..3": (rt, self, args) => {
    perform(EDITS.column, rt, self.host, args);
    return self;
  },
  "primary_key 1..3": on((t, { names: [name = "", type = "primary_key"], options }) =>
    t.column(name, type, { ...options.column(), primaryKey: true }),
  ),
  "index 1..2": on(EDITS.index),
  "timestamps 0..1": on(EDITS.timestamps),
  "references belongs_to 0..": on(EDITS.references),
  "foreign_key 1..2": on(EDITS.foreignKey),
  "check_constraint 1..2": on(EDITS.checkConstraint),
  "unique_constraint 1..2": on((t, call) => {
    t.context.dialect.recognize("PostgreSQL");
    t.index(target(call) ?? [], { name: call.options.text("name"), unique: true });
  }),
  "exclusion_constraint 1..2": on(({ context: { dialect } }) => {
    dialect.recognize("PostgreSQL");
    dialect.note("SQLite has no exclusion constraints, so they are not enforced.");
  }),
});

const CHANGER_METHODS = methods<RHost<TableChanger>>({
  "change 2..3": on(CHANGES.change),
  "change_default 2": on(CHANGES.changeDefault),
  "change_null 2..3": on(CHANGES.changeNull),
  "remove 1..": on(CHANGES.remove),
  "rename 2": on(CHANGES.rename),
  "remove_timestamps 0..1": on(CHANGES.removeTimestamps),
  "remove_references remove_belongs_to 1..": on(CHANGES.removeReferences),
  "remove_index 1..2": on(CHANGES.removeIndex),
  "rename_index 2": on(CHANGES.renameIndex),
  "remove_foreign_key 1..2": on(CHANGES.removeForeignKey),
  "remove_check_constraint 1..2": on(CHANGES.removeCheckConstraint),
  "column_exists? 1..2": on(CHANGES.hasColumn),
  "index_exists? 1..2": on(CHANGES.hasIndex),
  "foreign_key_exists? 1..2": on(CHANGES.hasForeignKey),
});

export function wrapDefinition(rt: Runtime, definition: TableEditor): Value {
  const path = "ActiveRecord::ConnectionAdapters::SQLite3::TableDefinition";
  return new RHost(rt.classNamed(path), definition);
}

export const wrapChanger = (rt: Runtime, changer: TableChanger): Value =>
  new RHost(rt.classNamed("ActiveRecord::ConnectionAdapters::Table"), changer);

export function installTables(rt: Runtime): void {
  rt.defineClass("ActiveRecord::ConnectionAdapters::SQLite3::TableDefinition", {
    methods: EDITOR_METHODS,
    mayHave: (name) => /^(?:columns|indexes|foreign_keys|primary_keys|remove_column|\[\])$/.test(name),
  });
  rt.defineClass("ActiveRecord::ConnectionAdapters::Table", {
    methods: new Map([...EDITOR_METHODS, ...CHANGER_METHODS]),
  });
}
