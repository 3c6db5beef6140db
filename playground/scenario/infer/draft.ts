import { typeToSql } from "../../active-record/schema/column-types.ts";
import type { ColumnInfo, TableInfo } from "../result.ts";

const TYPES_BY_NAME: [RegExp, string][] = [
  [/_id$|_count$|^(?:count|position|quantity|age|rank|priority|score|year|stock|lock_version)$|_cents$/, "integer"],
  [/_at$/, "datetime"],
  [/_on$|_date$|^date$/, "date"],
  [/^(?:is|has|can)_|^(?:active|admin|published|archived|deleted|approved|visible|hidden|enabled|locked)$/, "boolean"],
  [/(?:^|_)(?:price|amount|total|balance|cost)$/, "decimal"],
  [/^(?:body|content|description|notes)$/, "text"],
];

interface DraftColumn {
  /** Where the code shows it. Otherwise the name decides. */
  type?: string;
  counter?: boolean;
  default?: string;
}

/** Tables that grow as the code gives evidence of columns. */
export class Draft {
  readonly #tables = new Map<string, { primaryKey: string | null; columns: Map<string, DraftColumn> }>();

  table(name: string, primaryKey: string | null): void {
    if (this.#tables.has(name)) return;
    this.#tables.set(name, { primaryKey, columns: new Map(primaryKey ? [[primaryKey, {}]] : []) });
  }

  /** The first type given for a column stands. */
  column(table: string | null | undefined, name: string | null | undefined, type?: string): void {
    const columns = this.#tables.get(table ?? "")?.columns;
    if (!columns || !name) return;
    const known = columns.get(name);
    columns.set(name, { ...known, type: known?.type ?? type });
    if (name === "created_at" || name === "updated_at") {
      for (const stamp of ["created_at", "updated_at"]) columns.set(stamp, { type: "datetime" });
    }
  }

  defaultFor(table: string | null, name: string, value: string | undefined): void {
    const column = this.#tables.get(table ?? "")?.columns.get(name);
    if (column) column.default = value;
  }

  counter(table: string | null | undefined, name: string): void {
    this.#tables.get(table ?? "")?.columns.set(name, { type: "integer", counter: true });
  }

  typeOf(table: string | null | undefined, name: string): string {
    const given = this.#tables.get(table ?? "")?.columns.get(name)?.type;
    return (
      given ?? (name === "id" ? "integer" : (TYPES_BY_NAME.find(([pattern]) => pattern.test(name))?.[1] ?? "string"))
    );
  }

  isBare(table: string): boolean {
    return this.#tables.get(table)?.columns.size === 1;
  }

  toTables(): TableInfo[] {
    return Array.from(this.#tables, ([name, { primaryKey, columns }]) => ({
      name,
      primaryKey,
      columns: Array.from(columns, ([column, draft]) => this.#describe(name, column, draft)),
      foreignKeys: [],
      indexes: [],
    }));
  }

  #describe(table: string, name: string, draft: DraftColumn): ColumnInfo {
    const type = this.typeOf(table, name);
    const counts = draft.counter || name === "lock_version";
    return {
      name,
      sqlType: typeToSql(type, { precision: type === "datetime" ? 6 : null }),
      nullable: !counts && name !== "created_at" && name !== "updated_at",
      default:
        counts || type === "boolean" || (type === "integer" && name.endsWith("_count")) ? 0 : (draft.default ?? null),
    };
  }
}
