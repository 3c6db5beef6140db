/** The options of Rails' schema statements, under camel-case names. */

/** SQL that the database evaluates: Rails' `default: -> { "CURRENT_TIMESTAMP" }`. */
export class SqlExpression {
  readonly sql: string;

  constructor(sql: string) {
    this.sql = sql;
  }
}

export type Literal = null | boolean | number | string | Literal[] | Map<string, Literal>;

export type DefaultValue = Literal | SqlExpression;

export interface ColumnOptions {
  null?: boolean;
  default?: DefaultValue;
  limit?: number;
  /** Null asks for none, where leaving it out gives a datetime 6. */
  precision?: number | null;
  scale?: number;
  collation?: string;
  primaryKey?: boolean;
  ifNotExists?: boolean;
  index?: boolean | IndexOptions;
  /** A generated column's expression, its own type, and whether it is stored. */
  as?: string;
  type?: string;
  stored?: boolean;
  /** PostgreSQL's array of the type. */
  array?: boolean;
}

export interface IndexOptions {
  name?: string;
  unique?: boolean;
  where?: string;
  order?: string | Map<string, string>;
  ifNotExists?: boolean;
}

/** Column names, or one SQL expression. */
export type IndexTarget = string | string[];

export interface ForeignKeyOptions {
  toTable?: string;
  column?: string[];
  primaryKey?: string[];
  onDelete?: string;
  onUpdate?: string;
  deferrable?: string;
  ifNotExists?: boolean;
}

export interface ReferenceOptions extends ColumnOptions {
  polymorphic?: boolean | ColumnOptions;
  foreignKey?: boolean | ForeignKeyOptions;
}

export interface TableOptions {
  /** The primary key's type, or false for none. */
  id?: false | string;
  idOptions?: ColumnOptions;
  primaryKey?: string | string[];
  force?: boolean;
  ifNotExists?: boolean;
  /** Raw SQL after the closing parenthesis. */
  options?: string;
}

export interface JoinTableOptions extends TableOptions {
  tableName?: string;
  columnOptions?: ReferenceOptions;
}
