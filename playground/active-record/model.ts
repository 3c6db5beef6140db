import { declareAssociation } from "./associations/declarations/declare.ts";
import { declareHasAndBelongsToMany } from "./associations/declarations/has-and-belongs-to-many.ts";
import { Layout } from "./attributes/layout.ts";
import type { Attributes } from "./attributes/values.ts";
import { type CallbackEvent, type CallbackKind, Callbacks } from "./callbacks.ts";
import type { Database } from "./database.ts";
import { deconstantize, demodulize, pluralize, singularize, underscore } from "./inflector.ts";
import { DEFAULT_SETTINGS, type ModelSettings } from "./model-settings.ts";
import { type Configure, newRecord } from "./record/instantiation.ts";
import type { ModelRecord } from "./record/record.ts";
import type { AssociationOptions } from "./reflection/options.ts";
import type { Reflection } from "./reflection/reflection.ts";
import { findOnModel } from "./relation/finders.ts";
import type { Relation } from "./relation/relation.ts";
import { allOf, ScopeState, unscoped } from "./relation/scoping.ts";
import type { SourceRange } from "./trace/events.ts";

/** A model class: its table, its declarations, and the way to its records. */
export class Model {
  readonly database: Database;
  readonly name: string;
  readonly superclass: Model | null;
  readonly subclasses: Model[] = [];
  readonly settings: ModelSettings;
  readonly callbacks: Callbacks;
  readonly scoping = new ScopeState(this);
  abstract = false;
  /** For HABTM's hidden join model, the model that declared it. */
  declaringModel: Model | null = null;
  at: SourceRange | undefined;
  /** The host's own object for this class. */
  peer: unknown;
  private table: string | (() => string) | undefined;
  private declaredKey: string | null | undefined;
  private cachedLayout: Layout | undefined;

  constructor(database: Database, name: string, superclass: Model | null) {
    this.database = database;
    this.name = name;
    this.superclass = superclass;
    this.settings = Object.create(superclass?.settings ?? DEFAULT_SETTINGS);
    this.callbacks = new Callbacks(this, superclass?.callbacks);
    if (superclass) superclass.subclasses.unshift(this);
    else this.settings.belongsToRequired = database.traits.requiresBelongsTo;
  }

  /** In Ruby's order: the latest subclass first, then each one's own. */
  get descendants(): Model[] {
    return [...this.subclasses, ...this.subclasses.flatMap((subclass) => subclass.descendants)];
  }

  get baseClass(): Model {
    return !this.superclass || this.superclass.abstract ? this : this.superclass.baseClass;
  }

  inherits(other: Model): boolean {
    return this === other || (this.superclass?.inherits(other) ?? false);
  }

  get tableName(): string {
    if (typeof this.table === "string") return this.table;
    const table = this.table?.() ?? this.deriveTableName();
    if (table) this.table = table;
    return table;
  }

  set tableName(table: string | (() => string)) {
    this.table = table;
    this.forgetLayout();
  }

  get primaryKey(): string | null {
    if (this.declaredKey !== undefined) return this.declaredKey;
    if (this.superclass && (this.baseClass !== this || this.superclass.declaredKey)) return this.superclass.primaryKey;
    return this.abstract ? "id" : this.database.primaryKeyOf(this.tableName);
  }

  set primaryKey(name: string | null) {
    this.declaredKey = name;
  }

  get declaresPrimaryKey(): boolean {
    return this.declaredKey !== undefined || (this.superclass?.declaresPrimaryKey ?? false);
  }

  /** The primary key as SQL names it. Without one Rails writes an empty name, and SQLite refuses the statement. */
  get keyName(): string {
    return this.primaryKey ?? "";
  }

  get layout(): Layout {
    const source = this.database.columnsOf(this.tableName);
    if (this.cachedLayout?.source !== source) this.cachedLayout = new Layout(this, source);
    return this.cachedLayout;
  }

  forgetLayout(): void {
    for (const model of [this, ...this.descendants]) model.cachedLayout = undefined;
  }

  get reflections(): ReadonlyMap<string, Reflection> {
    return this.settings.reflections;
  }

  belongsTo(name: string, options: AssociationOptions = {}): this {
    declareAssociation(this, "belongs_to", name, options);
    return this;
  }

  hasOne(name: string, options: AssociationOptions = {}): this {
    declareAssociation(this, "has_one", name, options);
    return this;
  }

  hasMany(name: string, options: AssociationOptions = {}): this {
    declareAssociation(this, "has_many", name, options);
    return this;
  }

  hasAndBelongsToMany(name: string, options: AssociationOptions = {}): this {
    declareHasAndBelongsToMany(this, name, options);
    return this;
  }

  /** @example Book.on("before", "destroy", (book) => book.get("title") === null && db.host.throwAbort()) */
  on(kind: CallbackKind, event: CallbackEvent, run: (record: ModelRecord, proceed: () => unknown) => unknown): this {
    this.callbacks.add(event, { kind, run, macro: `${kind}_${event}` });
    return this;
  }

  all(): Relation {
    return allOf(this);
  }

  unscoped(): Relation {
    return unscoped(this);
  }

  /** Raises `RecordNotFound`. */
  find(id: unknown): ModelRecord {
    return findOnModel(this, id);
  }

  findBy(conditions: Attributes): ModelRecord | null {
    return this.all().where(conditions).take();
  }

  new(attributes?: Attributes | null, configure?: Configure): ModelRecord {
    return newRecord(this, attributes, configure);
  }

  /** Rails' `create!`. */
  create(attributes?: Attributes | null, configure?: Configure): ModelRecord {
    const record = this.new(attributes, configure);
    record.saveOrRaise();
    return record;
  }

  private deriveTableName(): string {
    const { superclass, database } = this;
    if (!superclass) return "";
    if (this.abstract || !superclass.abstract || superclass.tableName) return superclass.tableName;
    const container = database.modelNamed(deconstantize(this.name));
    const contained = container && !container.abstract ? `${singularize(container.tableName)}_` : "";
    const prefix = database.host.tablePrefix(this) ?? this.settings.tablePrefix;
    return prefix + contained + pluralize(underscore(demodulize(this.name)));
  }
}
