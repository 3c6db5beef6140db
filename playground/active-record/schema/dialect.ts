import { type ColumnOptions, SqlExpression } from "./options.ts";

export type Database = "PostgreSQL" | "MySQL";

const each = (database: Database, standIn: string, types: string) =>
  types.split(" ").map((type) => [type, { database, standIn }] as const);

/** Column types of other databases, with the nearest that SQLite has. */
const FOREIGN_TYPES = new Map([
  ...each("PostgreSQL", "json", "jsonb hstore"),
  ...each("PostgreSQL", "integer", "serial bigserial oid"),
  ...each("PostgreSQL", "datetime", "timestamptz"),
  ...each("PostgreSQL", "decimal", "money"),
  ...each("PostgreSQL", "text", "citext xml tsvector"),
  ...each("PostgreSQL", "string", "enum inet cidr macaddr ltree interval bit bit_varying vector halfvec"),
  ...each("PostgreSQL", "string", "daterange numrange tsrange tstzrange int4range int8range"),
  ...each("PostgreSQL", "string", "point line lseg box path polygon circle geometry geography st_point"),
  ...each("MySQL", "text", "tinytext mediumtext longtext"),
  ...each("MySQL", "binary", "tinyblob mediumblob longblob"),
  ...each("MySQL", "integer", "unsigned_integer unsigned_bigint"),
  ...each("MySQL", "float", "unsigned_float"),
  ...each("MySQL", "decimal", "unsigned_decimal"),
]);

export const FOREIGN_COLUMN_TYPES = [...FOREIGN_TYPES.keys(), "uuid"];

const hex = (bytes: number) => `hex(randomblob(${bytes}))`;
const RANDOM_UUID = `lower(${[4, 2, 2, 2, 6].map(hex).join(" || '-' || ")})`;
const UUID_FUNCTION = /^\(?(?:\w+\.)?(?:gen_random_uuid|uuid_generate_v\w+|uuidv\d|uuid)\(\)\)?$/i;
const NOW_FUNCTION = /^\(?(?:now|current_timestamp|(?:clock|statement|transaction)_timestamp)\(\d?\)/i;

/** Lets a schema written for PostgreSQL or MySQL load on SQLite, and says once of each kind what that changes. */
export class Dialect {
  /** Null while nothing has shown that the schema is for another database. */
  database: Database | null = null;
  readonly #said = new Set<string>();
  readonly #note: (message: string) => void;

  constructor(note: (message: string) => void) {
    this.#note = note;
  }

  recognize(database: Database): void {
    if (this.database) return;
    this.database = database;
    this.note(`This schema is for ${database}. It runs here on SQLite, with the same keys and NOT NULL constraints.`);
  }

  note(message: string): void {
    if (this.#said.has(message)) return;
    this.#said.add(message);
    this.#note(message);
  }

  /** SQL without the casts to text that PostgreSQL adds as it dumps a schema. Any cast shows whose SQL it is. */
  plain(sql: string): string {
    return sql.replace(/'[^']*'|::(?:(?:text|character varying)\b(?![[(]))?/g, (token) => {
      if (token.startsWith("'")) return token;
      this.recognize("PostgreSQL");
      return token === "::" ? token : "";
    });
  }

  /** The column as SQLite can hold it. */
  adapt(type: string, options: ColumnOptions): [type: string, options: ColumnOptions] {
    const foreign = FOREIGN_TYPES.get(type);
    if (foreign || options.array) this.recognize(foreign?.database ?? "PostgreSQL");
    const expression = options.default instanceof SqlExpression ? options.default.sql : "";
    if (UUID_FUNCTION.test(expression) || expression.includes("::")) this.recognize("PostgreSQL");
    if (!this.database) return [type, options];

    const standIn = options.array ? "json" : type === "uuid" ? "string" : (foreign?.standIn ?? type);
    if (standIn !== type) this.note(`SQLite has no ${options.array ? "array" : type} type: ${standIn} stands in.`);
    const adapted = { ...options, collation: this.#collation(type, options.collation) };
    if (standIn === "json") adapted.limit = undefined;
    if (adapted.as !== undefined) {
      this.note("Generated columns are ordinary columns here, and start as NULL.");
      return [standIn, { ...adapted, as: undefined, null: true }];
    }
    if (expression) return [standIn, this.#withExpression(adapted, expression)];
    const generatesId = type === "uuid" && options.primaryKey && options.default === undefined;
    return [standIn, generatesId ? { ...adapted, default: new SqlExpression(RANDOM_UUID) } : adapted];
  }

  #collation(type: string, collation: string | undefined): string | undefined {
    if (collation !== undefined && /^(?:nocase|binary|rtrim)$/i.test(collation)) return collation;
    if (collation !== undefined) this.note("Collations are left out: text compares byte by byte.");
    return type === "citext" ? "NOCASE" : undefined;
  }

  #withExpression(options: ColumnOptions, sql: string): ColumnOptions {
    if (UUID_FUNCTION.test(sql)) return { ...options, default: new SqlExpression(RANDOM_UUID) };
    if (/^current_(?:timestamp|date|time)$/i.test(sql)) return options;
    if (NOW_FUNCTION.test(sql)) return { ...options, default: new SqlExpression("CURRENT_TIMESTAMP") };
    if (options.primaryKey) return { ...options, default: undefined };
    this.note(`SQLite cannot compute the default ${sql}: such columns start as NULL.`);
    return { ...options, default: undefined, null: true };
  }
}
