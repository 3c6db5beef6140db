import { pluralize, singularize } from "../../active-record/inflector.ts";
import { sizesOf, typeOf } from "../../active-record/schema/column-types.ts";
import type { ColumnInfo, ForeignKeyInfo, TableInfo } from "../result.ts";
import { columnOf } from "./graph.ts";
import { type RubyValue, rubyBlock, rubyCall, rubyPairs, rubyString, rubySymbol, symbol } from "./ruby-code.ts";

/** Tables as a short migration, which runs on SQLite whatever database they came from. */
export function dumpSchema(tables: TableInfo[]): string {
  const names = new Set(tables.map((table) => table.name));
  const dump = (table: TableInfo) =>
    dumpTable({ ...table, foreignKeys: table.foreignKeys.filter((key) => names.has(key.toTable)) });
  return tables.map((table) => `${dump(table)}\n`).join("");
}

const typeName = (column: ColumnInfo) => typeOf(column.sqlType) ?? "string";

function dumpTable(table: TableInfo): string {
  const key = columnOf(table, table.primaryKey);
  const composite = key ? undefined : table.indexes.find(({ name }) => name.startsWith("sqlite_autoindex"));
  const opening = rubyCall("create_table", [rubySymbol(table.name)], {
    id: key ? (typeName(key) === "integer" ? undefined : symbol(typeName(key))) : composite ? undefined : false,
    primary_key:
      key && key.name !== "id"
        ? symbol(key.name)
        : composite && { ruby: `[${composite.columns.map(rubySymbol).join(", ")}]` },
    default: key && defaultOf(key),
  });
  const references = new Set(
    table.columns.filter((column) => column !== key && column.name.endsWith("_id") && isReference(table, column)),
  );
  const stamps = ["created_at", "updated_at"].map((name) => columnOf(table, name));
  const timestamps = stamps.every(
    (column) => column?.sqlType === "datetime(6)" && !column.nullable && !defaultOf(column),
  );
  const lines = table.columns.flatMap((column) => {
    if (column === key || (timestamps && stamps.includes(column))) return [];
    if (references.has(column)) return dumpReference(table, column);
    const partner = columnOf(table, column.name.replace(/_type$/, "_id"));
    return partner && partner !== column && references.has(partner) ? [] : dumpColumn(column);
  });
  if (timestamps) lines.push("t.timestamps");
  for (const { columns, unique, partial } of table.indexes.filter((index) => index !== composite)) {
    if (!unique || partial || columns.length === 0 || !columns.every((name) => columnOf(table, name))) continue;
    const line = rubyCall("t.index", [`[${columns.map(rubySymbol).join(", ")}]`], { unique: true });
    if (!lines.includes(line)) lines.push(line);
  }
  for (const constraint of table.foreignKeys) {
    if ([...references].some((column) => column.name === constraint.column)) continue;
    const column =
      constraint.column === `${singularize(constraint.toTable)}_id` ? undefined : symbol(constraint.column);
    lines.push(rubyCall("t.foreign_key", [rubySymbol(constraint.toTable)], { column, ...actionOf(constraint) }));
  }
  return lines.length > 0 ? rubyBlock(`${opening} do |t|`, lines) : opening;
}

/** Whether `t.references` says all that there is to say of the column, and of the type column beside it. */
function isReference(table: TableInfo, column: ColumnInfo): boolean {
  const type = columnOf(table, column.name.replace(/_id$/, "_type"));
  const constraints = table.foreignKeys.filter((key) => key.column === column.name).length;
  if (typeName(column) !== "integer" || defaultOf(column) !== undefined || constraints > 1) return false;
  if (table.indexes.some((index) => index.unique && `${index.columns}` === column.name)) return false;
  return (
    !type || (typeName(type) === "string" && type.nullable === column.nullable && constraints === 0 && !defaultOf(type))
  );
}

function dumpReference(table: TableInfo, column: ColumnInfo): string {
  const name = column.name.replace(/_id$/, "");
  const constraint = table.foreignKeys.find((key) => key.column === column.name);
  const toTable = constraint && constraint.toTable !== pluralize(name) ? symbol(constraint.toTable) : undefined;
  const details = constraint && rubyPairs(Object.entries({ to_table: toTable, ...actionOf(constraint) }));
  return rubyCall("t.references", [rubySymbol(name)], {
    polymorphic: columnOf(table, `${name}_type`) && true,
    null: column.nullable ? undefined : false,
    foreign_key: details ? { ruby: `{ ${details} }` } : constraint && true,
  });
}

const actionOf = ({ toColumn, onDelete }: ForeignKeyInfo) => ({
  primary_key: toColumn === "id" ? undefined : symbol(toColumn),
  on_delete: onDelete ? symbol(onDelete) : undefined,
});

function dumpColumn(column: ColumnInfo): string {
  const type = typeName(column);
  const { precision, scale } = sizesOf(column.sqlType);
  return rubyCall(`t.${type}`, [rubySymbol(column.name)], {
    ...(type === "decimal" && { precision, scale }),
    default: defaultOf(column),
    null: column.nullable ? undefined : false,
  });
}

function defaultOf(column: ColumnInfo): RubyValue | undefined {
  if (column.computedDefault?.startsWith("x'")) return "";
  if (column.computedDefault) return { ruby: `-> { ${rubyString(column.computedDefault)} }` };
  if (column.default === null) return undefined;
  const type = typeName(column);
  if (type === "json") return { ruby: jsonAsRuby(String(column.default)) };
  return type === "boolean" ? column.default === 1 : column.default;
}

function jsonAsRuby(json: string): string {
  return json.replace(/"(?:[^"\\]|\\.)*"|null|:/g, (token) =>
    token === "null" ? "nil" : token === ":" ? " => " : token.replace(/#(?=[{$@])/g, "\\#"),
  );
}
