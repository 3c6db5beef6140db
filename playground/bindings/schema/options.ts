/** Reads the option hashes of schema statements into their typed forms. */
import type { Database } from "../../active-record/schema/dialect.ts";
import {
  type ColumnOptions,
  type DefaultValue,
  type ForeignKeyOptions,
  type IndexOptions,
  type IndexTarget,
  type Literal,
  type ReferenceOptions,
  SqlExpression,
  type TableOptions,
} from "../../active-record/schema/options.ts";
import type { DefinitionContext } from "../../active-record/schema/table-definition.ts";
import { RFloat, RHash, RProc, RString, type Runtime, sym, toInt, truthy, type Value } from "../../ruby/index.ts";

const words = (text: string) => text.split(" ");

const COLUMN_KEYS = words(
  "limit precision scale default null collation comment primary_key if_exists if_not_exists as type stored",
);
const INDEX_KEYS = words("unique length order opclass where type using comment algorithm include nulls_not_distinct");
const TABLE_KEYS = words("temporary if_not_exists options as comment charset collation rename limit default precision");

/** Options that SQLite's adapter refuses, and that show which database the schema was written for. */
const FOREIGN_KEYS = new Map<string, Database>([
  ...words("array enum_type using cast_as").map((key) => [key, "PostgreSQL"] as const),
  ...words("unsigned size charset auto_increment on_update after first").map((key) => [key, "MySQL"] as const),
]);

export class OptionReader {
  readonly hash: RHash;
  readonly #rt: Runtime;
  readonly #context: DefinitionContext;

  constructor(rt: Runtime, context: DefinitionContext, hash: RHash) {
    this.#rt = rt;
    this.#context = context;
    this.hash = hash;
  }

  has(key: string): boolean {
    return this.hash.option(key) !== undefined;
  }

  value(key: string): Value {
    return this.hash.option(key) ?? null;
  }

  flag(key: string): boolean | undefined {
    const value = this.hash.option(key) ?? undefined;
    return value === undefined ? undefined : truthy(value);
  }

  text(key: string): string | undefined {
    const value = this.hash.option(key);
    return value !== undefined && truthy(value) ? this.#rt.toS(value) : undefined;
  }

  nested(key: string): OptionReader | undefined {
    const value = this.hash.option(key);
    return value instanceof RHash ? new OptionReader(this.#rt, this.#context, value) : undefined;
  }

  column(alsoValid: string[] = []): ColumnOptions {
    if (this.#context.compatibility.validatesOptions) this.#assertKeys(COLUMN_KEYS, ["index", ...alsoValid]);
    const value = this.hash.option("default");
    return {
      null: this.flag("null"),
      default: value === undefined ? undefined : defaultValue(this.#rt, value),
      limit: this.#number("limit"),
      precision: this.has("precision") ? (this.#number("precision") ?? null) : undefined,
      scale: this.#number("scale"),
      collation: this.text("collation"),
      primaryKey: this.flag("primary_key"),
      ifNotExists: this.flag("if_not_exists"),
      index: this.nested("index")?.index() ?? (this.has("index") ? this.flag("index") === true : undefined),
      as: this.text("as"),
      type: this.text("type"),
      stored: this.flag("stored"),
      array: this.flag("array"),
    };
  }

  reference(): ReferenceOptions {
    return {
      ...this.column(["polymorphic", "foreign_key"]),
      polymorphic: this.nested("polymorphic")?.column() ?? this.flag("polymorphic"),
      foreignKey: this.nested("foreign_key")?.foreignKey() ?? this.flag("foreign_key"),
    };
  }

  index(): IndexOptions {
    this.#assertKeys(INDEX_KEYS, ["name", "if_not_exists"]);
    const order = this.hash.option("order");
    return {
      name: this.text("name"),
      unique: this.flag("unique"),
      where: this.text("where"),
      order:
        order instanceof RHash
          ? new Map(order.pairs().map(([column, direction]) => [this.#rt.toS(column), this.#rt.toS(direction)]))
          : this.text("order"),
      ifNotExists: this.flag("if_not_exists"),
    };
  }

  foreignKey(): ForeignKeyOptions {
    return {
      toTable: this.text("to_table"),
      column: this.names("column"),
      primaryKey: this.names("primary_key"),
      onDelete: this.text("on_delete"),
      onUpdate: this.text("on_update"),
      deferrable: this.hash.option("deferrable") === true ? "immediate" : this.text("deferrable"),
    };
  }

  table(alsoValid: string[] = []): TableOptions {
    if (this.has("charset")) this.#context.dialect.recognize("MySQL");
    if (this.#context.compatibility.validatesOptions) {
      this.#assertKeys(TABLE_KEYS, ["id", "primary_key", "force", ...alsoValid]);
    }
    const [id, primaryKey] = [this.nested("id"), this.hash.option("primary_key")];
    const type = this.hash.option("id") === true ? undefined : (this.text("id") ?? false);
    return {
      id: id ? id.text("type") : this.has("id") ? type : undefined,
      idOptions: (id ?? this.#only(["limit", "default", "precision"])).column(),
      primaryKey: Array.isArray(primaryKey) ? this.names("primary_key") : this.text("primary_key"),
      force: this.flag("force"),
      ifNotExists: this.flag("if_not_exists"),
      options: this.text("options"),
    };
  }

  names(key: string): string[] | undefined {
    const value = this.value(key);
    return value === null ? undefined : [indexTarget(this.#rt, value)].flat();
  }

  #number(key: string): number | undefined {
    const value = this.value(key);
    return value === null ? undefined : toInt(this.#rt, value);
  }

  #only(keys: string[]): OptionReader {
    const pairs = keys.filter((key) => this.has(key)).map((key) => [sym(key), this.value(key)] as const);
    return new OptionReader(this.#rt, this.#context, new RHash(pairs));
  }

  #assertKeys(valid: string[], alsoValid: string[]): void {
    for (const [key] of this.hash) {
      const name = this.#rt.toS(key);
      if (valid.includes(name) || alsoValid.includes(name)) continue;
      const database = FOREIGN_KEYS.get(name) ?? this.#context.dialect.database;
      if (database) {
        this.#context.dialect.recognize(database);
        continue;
      }
      const list = valid.map((each) => `:${each}`).join(", ");
      throw this.#rt.error("ArgumentError", `Unknown key: ${this.#rt.inspect(key)}. Valid keys are: ${list}`);
    }
  }
}

export function indexTarget(rt: Runtime, value: Value): IndexTarget {
  if (Array.isArray(value)) return value.map((each) => rt.toS(each));
  return value instanceof RString ? value.value : [rt.toS(value)];
}

export function defaultValue(rt: Runtime, value: Value): DefaultValue {
  return value instanceof RProc ? new SqlExpression(rt.toS(value.call())) : literal(rt, value);
}

function literal(rt: Runtime, value: Value): Literal {
  if (value === null || typeof value === "boolean" || typeof value === "number") return value;
  if (value instanceof RFloat) return value.value;
  if (Array.isArray(value)) return value.map((each) => literal(rt, each));
  if (value instanceof RHash) return new Map(value.pairs().map(([key, each]) => [rt.toS(key), literal(rt, each)]));
  return rt.toS(value);
}
