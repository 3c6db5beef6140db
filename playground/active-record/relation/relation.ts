import type { Association } from "../associations/association.ts";
import { type Attributes, Keyword, toMap } from "../attributes/values.ts";
import type { Model } from "../model.ts";
import type { Configure } from "../record/instantiation.ts";
import type { ModelRecord } from "../record/record.ts";
import { type ColumnRef, column, fragment, type Predicate, type TableRef, tableRef, union } from "../sql/nodes.ts";
import { count } from "./calculations.ts";
import { buildConditions, type ConditionTable, conditionOn, conditionTable, nestDottedNames } from "./conditions.ts";
import { eagerJoined, eagerSql, isEagerLoading } from "./eager-loading.ts";
import { exists } from "./finders.ts";
import { joinedModel } from "./joins.ts";
import { loadRecords } from "./loading.ts";
import { merged, unscope } from "./merging.ts";
import { deleteAll, destroyAll } from "./modification.ts";
import { fieldOf, orderTerms, withDefaultOrder } from "./ordering.ts";
import { toSelect } from "./query.ts";
import { NO_VALUES, type QueryValues, type Unscope } from "./values.ts";
import { fixedValues, invert } from "./where-clause.ts";

/** A query on one model, and its records once they are loaded. */
export class Relation {
  readonly model: Model;
  readonly table: TableRef;
  /** The association that it was built from, whose owner its records then know. */
  readonly association: Association | null;
  /** The host's own object for this relation. */
  peer: unknown;
  /** Rails then answers `loaded?` with nil rather than false. */
  wasReset = false;
  private readonly ownValues: QueryValues;
  private loadedRecords: ModelRecord[] | null = null;
  /** What `first`, `second` and `take` found: Rails asks for each only once. */
  private found: Map<number | "take", ModelRecord> | null = null;

  constructor(
    model: Model,
    values = NO_VALUES,
    table = tableRef(model.tableName),
    association: Association | null = null,
  ) {
    this.model = model;
    this.ownValues = values;
    this.table = table;
    this.association = association;
  }

  get values(): QueryValues {
    return this.ownValues;
  }

  /** Known to be empty without asking. */
  get isNone(): boolean {
    return this.values.none;
  }

  get keyColumn(): ColumnRef {
    return column(this.table.as, this.model.keyName);
  }

  get conditionTable(): ConditionTable {
    return conditionTable(this.model, this.table.as);
  }

  get isBounded(): boolean {
    return this.values.limit !== null || this.values.offset !== null;
  }

  with(changes: Partial<QueryValues> = {}): Relation {
    const copy = new Relation(this.model, { ...this.values, ...changes }, this.table, this.association);
    copy.wasReset = true;
    return copy;
  }

  /** @example Tag.all().where({ id: [1, 2] }) */
  where(conditions: Attributes, negated = false): Relation {
    const { nested, tables } = nestDottedNames(this.model, toMap(conditions));
    if (nested.size === 0 && !negated) return this.with();
    const relation = this.referencing(tables);
    const predicates = buildConditions(relation, this.conditionTable, nested);
    return relation.whereAll(negated ? [invert(predicates)] : predicates);
  }

  whereColumn(name: string, value: unknown): Relation {
    return this.whereAll([conditionOn(this.conditionTable, name, value)]);
  }

  whereAll(predicates: readonly Predicate[]): Relation {
    return this.with({ where: [...this.values.where, ...predicates] });
  }

  referencing(tables: readonly string[], implicit = true): Relation {
    if (tables.length === 0) return this;
    const added = tables.map((table) => ({ table, implicit }));
    return this.with({ references: union(this.values.references, added, ({ table }) => table) });
  }

  none(): Relation {
    return this.values.none ? this.with() : this.whereAll([fragment("1=0")]).with({ none: true });
  }

  /** @example Tag.all().order({ name: "desc" }) */
  order(...terms: unknown[]): Relation {
    const { order, tables } = orderTerms(this, terms);
    return this.referencing(tables).with({ order: union(this.values.order, order) });
  }

  reorder(...terms: unknown[]): Relation {
    return this.with({ order: [], reordering: true }).order(...terms);
  }

  limit(limit: number | null): Relation {
    return this.with({ limit });
  }

  select(...fields: unknown[]): Relation {
    return this.with({
      select: union(
        this.values.select,
        fields.map((field) => fieldOf(this, field)),
      ),
    });
  }

  merge(other: Relation): Relation {
    return merged(this, other);
  }

  unscope(...clauses: Unscope[]): Relation {
    return unscope(this, clauses);
  }

  whereValues(table = this.model.tableName): Map<string, unknown> {
    return fixedValues(this.values.where, table, true);
  }

  /** What a record built from this relation starts with. */
  attributesForCreate(): Map<string, unknown> {
    const attributes = fixedValues(this.values.where, this.model.tableName, false);
    for (const [name, value] of this.values.createWith ?? []) attributes.set(name, value);
    return attributes;
  }

  joinedModel(table: string): Model | null {
    return joinedModel(this, table);
  }

  /** With its `includes` turned into joins, where its conditions need them. */
  withEagerJoins(): Relation {
    return isEagerLoading(this) ? eagerJoined(this) : this;
  }

  toSql(): string {
    return isEagerLoading(this) ? eagerSql(this) : this.model.database.compiler.select(toSelect(this));
  }

  get isLoaded(): boolean {
    return this.loadedRecords !== null;
  }

  /** Loads once. The array is the relation's own. */
  records(configure?: Configure): ModelRecord[] {
    this.loadedRecords ??= loadRecords(this, configure);
    return this.loadedRecords;
  }

  holding(records: ModelRecord[]): this {
    this.loadedRecords = records;
    return this;
  }

  reset(): void {
    this.loadedRecords = this.found = null;
    this.wasReset = true;
  }

  /** Whether finders look among the loaded records. A collection first loads them where it has unsaved ones. */
  findsInMemory(): boolean {
    return this.isLoaded;
  }

  take(): ModelRecord | null {
    if (this.findsInMemory()) return this.records()[0] ?? null;
    return this.remember("take", () => this.limit(1).records()[0]);
  }

  first(): ModelRecord | null {
    return this.nth(0);
  }

  nth(index: number): ModelRecord | null {
    return this.remember(index, () => this.slice(index, 1)[0]);
  }

  slice(index: number, length: number): ModelRecord[] {
    if (this.findsInMemory()) return this.records().slice(index, index + length);
    const ordered = withDefaultOrder(this);
    const { limit, offset } = this.values;
    const wanted = limit === null ? length : Math.min(limit - index, length);
    if (wanted <= 0) return [];
    return ordered.with({ limit: wanted, offset: index === 0 ? offset : (offset ?? 0) + index }).records();
  }

  size(): number {
    return this.isLoaded ? this.records().length : count(this, new Keyword("all"));
  }

  isEmpty(): boolean {
    return this.isNone || (this.isLoaded ? this.records().length === 0 : !exists(this));
  }

  /** One DELETE, no callbacks. Gives the number of rows. */
  deleteAll(): number {
    return deleteAll(this);
  }

  /** Loads the records and destroys each. */
  destroyAll(): ModelRecord[] | null {
    return destroyAll(this);
  }

  protected forgetFound(): void {
    this.found = null;
  }

  private remember(key: number | "take", find: () => ModelRecord | undefined): ModelRecord | null {
    const record = this.found?.get(key) ?? find();
    if (record) this.found = (this.found ?? new Map()).set(key, record);
    return record ?? null;
  }
}
