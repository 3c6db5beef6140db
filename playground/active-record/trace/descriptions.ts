/** The declared models and tables, as plain data for diagrams, completion, inference and findings. */
import type { Cell, SourceRange } from "./events.ts";

export interface ColumnInfo {
  name: string;
  /** As declared to SQLite: `varchar`, `datetime(6)`, `INTEGER`. */
  sqlType: string;
  nullable: boolean;
  default: Cell;
  /** The SQL of a default that the database computes. `default` is then null. */
  computedDefault?: string;
}

export interface ForeignKeyInfo {
  column: string;
  toTable: string;
  toColumn: string;
  onDelete: "cascade" | "nullify" | "restrict" | null;
}

export interface TableInfo {
  name: string;
  primaryKey: string | null;
  columns: ColumnInfo[];
  foreignKeys: ForeignKeyInfo[];
  indexes: { name: string; columns: string[]; unique: boolean; partial?: true }[];
}

export type AssociationMacro = "belongs_to" | "has_one" | "has_many" | "has_and_belongs_to_many";

export interface AssociationInfo {
  name: string;
  macro: AssociationMacro;
  /** The model that declares it: another than the one that lists it, where it is inherited. */
  declaredBy: string;
  /** The target model, which may not exist. Null for a polymorphic `belongs_to`, or where no name can be derived. */
  className: string | null;
  /** On the owner for `belongs_to`, on the join table for HABTM, else on the target. Null for a through. */
  foreignKey: string | null;
  /** The column that `foreignKey` points at. */
  primaryKey: string | null;
  /** The type column beside `foreignKey`, on either side of a polymorphic association. */
  foreignType?: string;
  polymorphic?: true;
  as?: string;
  through?: string;
  /** The association of the join model that a through follows. */
  source?: string;
  sourceType?: string;
  joinTable?: string;
  associationForeignKey?: string;
  inverseOf?: string;
  dependent?: string;
  /** For `belongs_to`, the counter column on the target; for `has_many`, the one on the owner, where there is one. */
  counterCache?: string;
  touch?: true | string;
  /** For `belongs_to`: false where its presence is validated. */
  optional?: boolean;
  scoped?: true;
  nestedAttributes?: { allowDestroy: boolean };
  /** Which of `before_add`, `after_add`, `before_remove` and `after_remove` it has. */
  hooks: string[];
  /** The error that using it would raise: a missing class or source, or the wrong order. */
  problem?: string;
  /** The whole declaration. */
  at?: SourceRange;
}

export interface CallbackInfo {
  /** The macro as written, or `dependent` for the callback that an association's option adds. */
  callback: string;
  /** The chain that it is in: `destroy`, `save`, `commit`. */
  event: string;
  kind: "before" | "around" | "after";
  /** The method, or for `dependent` the association. */
  name?: string;
  /** The `on:` actions of a commit, rollback or validation callback. */
  on?: string[];
  conditional?: true;
  at?: SourceRange;
}

export interface ModelInfo {
  name: string;
  /** Null for an abstract class. */
  table: string | null;
  primaryKey: string | null;
  /** The model that it inherits from. Null directly under `ApplicationRecord` or `ActiveRecord::Base`. */
  superclass: string | null;
  abstract: boolean;
  /** In declaration order, inherited ones included. */
  associations: AssociationInfo[];
  /** Inherited ones included. Within one event and kind, in the order in which they run. */
  callbacks: CallbackInfo[];
  /** Attributes that must be present, and sets of attributes that must be unique. */
  validations: { presence: string[]; uniqueness: string[][] };
  enums: Record<string, Record<string, Cell>>;
  defaultScope: boolean;
  /** Instance methods that the reader defined, such as an own `destroy`. */
  methods: { name: string; at?: SourceRange }[];
  at?: SourceRange;
}
