import { type Attributes, isBlank, Keyword, listOf, textOf, ValueRange } from "../attributes/values.ts";
import { argumentError, NotCovered, RailsError, recordError, rollback } from "../errors.ts";
import { sameRecords, withoutRecords } from "../record/identity.ts";
import type { Configure } from "../record/instantiation.ts";
import { ModelRecord } from "../record/record.ts";
import { hasActiveCounter } from "../reflection/counters.ts";
import type { Dependent } from "../reflection/options.ts";
import { pluckOne } from "../relation/calculations.ts";
import { exists, existsWith, find, idsNotFound, withoutAnId } from "../relation/finders.ts";
import { Relation } from "../relation/relation.ts";
import { skippedEntry } from "../trace/skipped.ts";
import { CollectionProxy } from "./collection-proxy.ts";
import { CollectionTarget } from "./collection-target.ts";
import { parentNotSaved } from "./foreign-keys.ts";

export interface Insertion {
  validate?: boolean;
  raises?: boolean;
  written?: () => void;
}

export const flattenRecords = (items: readonly unknown[]): unknown[] =>
  items.flatMap((item) =>
    item instanceof Relation ? item.records() : Array.isArray(item) ? flattenRecords(item) : [item],
  );

function listedIds(given: unknown): unknown[] {
  if (given instanceof Relation) return given.records();
  if (given instanceof Map) throw new NotCovered("A hash as a list of ids is not covered");
  if (!(given instanceof ValueRange)) return listOf(given);
  const { from, to, excludesEnd } = given;
  if (typeof from !== "number" || typeof to !== "number") throw new NotCovered("This range of ids is not covered");
  return Array.from({ length: to - from + (excludesEnd ? 0 : 1) }, (_, index) => from + index);
}

/** Adding to, removing from and replacing a collection. Subclasses say how the rows are written. */
export abstract class CollectionAssociation extends CollectionTarget {
  private proxy: CollectionProxy | null = null;

  reader(): CollectionProxy {
    if (this.isStale) this.reload();
    this.proxy ??= new CollectionProxy(this);
    return this.proxy.resetScope();
  }

  writer(records: unknown): void {
    this.operation("replace", () => this.replace(records));
  }

  idsReader(): unknown[] {
    const key = this.reflection.associationPrimaryKey();
    if (this.isLoaded || this.target.length > 0) {
      return (this.isLoaded ? this.target : this.loadTarget()).map((record) => record.fetch(key));
    }
    this.cachedIds ??= pluckOne(this.scope(), key);
    return this.cachedIds;
  }

  idsWriter(given: unknown): void {
    const { klass } = this;
    const key = this.reflection.associationPrimaryKey();
    const list = listedIds(given);
    const ids = list.filter((id) => !isBlank(id)).map((id) => klass.layout.typeOf(key).cast(id));
    this.operation("ids=", () => {
      const found = new Map(
        klass
          .all()
          .whereColumn(key, ids)
          .records()
          .map((record) => [textOf(record.get(key)), record]),
      );
      const records = ids.flatMap((id) => found.get(textOf(id)) ?? []);
      if (records.length !== ids.length) {
        const missing = ids.filter((id) => !found.has(textOf(id)));
        throw idsNotFound(klass.all(), ids, { found: records.length, expected: ids.length, key, missing });
      }
      this.replace(records);
    });
  }

  find(args: readonly unknown[]): ModelRecord | (ModelRecord | null)[] {
    if (!this.options.inverseOf || !this.isLoaded) return find(this.scope(), args);
    const given = args.flat(Number.POSITIVE_INFINITY);
    if (given.length === 0) throw withoutAnId(this.klass);
    const ids = new Set(given.filter((id) => id !== null).map(textOf));
    const matches = this.loadTarget().filter((record) => ids.has(textOf(record.id)));
    const records = ids.size === 1 ? matches.slice(0, 1) : matches;
    // Rails wraps a miss in an array too, and then counts the nil as found.
    if (given.length === 1 && ids.size === 1 && Array.isArray(args[0])) return [records[0] ?? null];
    if (records.length !== given.length) {
      throw idsNotFound(this.scope(), given, { found: records.length, expected: given.length });
    }
    return ids.size === 1 && !Array.isArray(args[0]) && records[0] ? records[0] : records;
  }

  size(): number {
    if (this.isLoaded || !this.needsLoading()) return this.target.length;
    if (this.cachedIds) return this.cachedIds.length;
    const { group, distinct } = this.ownScope().values;
    if (group.length > 0) return this.loadTarget().length;
    const unsaved = distinct ? 0 : this.target.filter((record) => record.isNew).length;
    return unsaved + this.countRecords();
  }

  isEmpty(): boolean {
    if (this.isLoaded || this.cachedIds || hasActiveCounter(this.reflection)) return this.size() === 0;
    return this.target.length === 0 && !exists(this.scope());
  }

  includes(record: unknown): boolean {
    if (!(record instanceof ModelRecord) || !record.model.inherits(this.klass)) return false;
    const trustsTarget = this.isLoaded && (!record.isNew || this.klass.database.traits.includeTrustsLoadedTarget);
    if (trustsTarget) return this.holds(record);
    return record.isNew ? this.holdsUnsaved(record) : existsWith(this.scope(), record.id);
  }

  build(attributes: Attributes | null, configure?: Configure): ModelRecord | null {
    return this.addToTarget(this.buildRecord(attributes, configure), { replace: true });
  }

  create(attributes: Attributes | null, raises: boolean, configure?: Configure): ModelRecord {
    if (!this.owner.isPersisted()) throw parentNotSaved(this);
    const record = this.buildRecord(attributes, configure);
    this.transaction(() => {
      let saved = false;
      this.addToTarget(record, {
        insert: (written) => {
          saved = this.insertRecord(record, { raises, written });
        },
      });
      if (!saved) throw rollback();
    });
    return record;
  }

  /** Null where a record failed to save. */
  concat(given: readonly unknown[]): ModelRecord[] | null {
    const records = flattenRecords(given);
    if (!this.owner.isNew) return this.transaction(() => this.concatRecords(records));
    this.loadTarget();
    return this.concatRecords(records);
  }

  insertRecord(record: ModelRecord, { validate = true, raises, written }: Insertion = {}): boolean {
    record.afterWrite = written ?? null;
    return raises ? record.saveOrRaise({ validate }) : record.save({ validate });
  }

  /** Takes records or ids. Gives the records, or null where nothing was given or a hook refused. */
  delete(records: readonly unknown[]): ModelRecord[] | null {
    return this.deleteOrDestroy(records, this.options.dependent);
  }

  destroy(records: readonly unknown[]): ModelRecord[] | null {
    return this.deleteOrDestroy(records, "destroy");
  }

  /** Never runs callbacks: `dependent: :destroy` counts as `:delete_all` here. */
  deleteAll(strategy: unknown = null): number {
    const method = strategy instanceof Keyword ? strategy.name : strategy;
    if (method !== null && method !== "nullify" && method !== "delete_all") {
      throw argumentError("Valid values are :nullify or :delete_all");
    }
    const { dependent, hooks, at } = this.options;
    const count = this.deleteOrNullifyAllRecords(method ?? (dependent === "destroy" ? "delete_all" : dependent));
    for (const hook of count > 0 ? (["before_remove", "after_remove"] as const) : []) {
      for (const { name } of hooks?.[hook] ?? []) {
        this.klass.database.journal.add(skippedEntry(this.klass, { skipped: hook, name, at }, "no_callbacks", count));
      }
    }
    this.markEmpty();
    return count;
  }

  /** HABTM's clean-up as its owner is destroyed. */
  removeLinksWithOwner(links: CollectionAssociation): void {
    links.deleteAll("delete_all");
    this.reset();
  }

  clear(): void {
    this.deleteAll();
  }

  destroyAll(): ModelRecord[] | null {
    const records = this.destroy([this.loadTarget()]);
    this.markEmpty();
    return records;
  }

  replace(given: unknown): ModelRecord[] | null {
    const records = this.replacementFrom(given).map((record) => this.checkType(record));
    const original = [...this.loadTarget()];
    if (this.owner.isNew) return this.replaceRecords(records, original);
    for (const record of this.intersection(records, original))
      this.putInTarget(record, { skipHooks: true, replace: true });
    return sameRecords(records, original) ? records : this.transaction(() => this.replaceRecords(records, original));
  }

  protected abstract countRecords(): number;
  protected abstract deleteRecords(records: ModelRecord[], method: Dependent | undefined): void;
  protected abstract deleteOrNullifyAllRecords(method: Dependent | undefined): number;
  protected abstract difference(a: ModelRecord[], b: ModelRecord[]): ModelRecord[];
  protected abstract intersection(a: ModelRecord[], b: ModelRecord[]): ModelRecord[];

  protected holdsUnsaved(record: ModelRecord): boolean {
    return this.holds(record);
  }

  markEmpty(): void {
    this.reset();
    this.markLoaded();
  }

  protected transaction<T>(body: () => T): T | null {
    return this.klass.database.transaction(body);
  }

  protected concatRecords(given: readonly unknown[], raises = false): ModelRecord[] {
    let saved = true;
    const records = given.map((one) => {
      const record = this.checkType(one);
      this.addToTarget(record, {
        insert: (written) => {
          if (!this.owner.isNew) saved &&= this.insertRecord(record, { raises, written });
        },
      });
      return record;
    });
    if (!saved) throw rollback();
    return records;
  }

  protected deleteOrDestroy(given: readonly unknown[], method: Dependent | undefined): ModelRecord[] | null {
    if (given.length === 0) return null;
    const hasIds = given.some((one) => typeof one === "number" || typeof one === "string");
    const records = flattenRecords(hasIds ? [this.find([given])] : given).map((record) => this.checkType(record));
    const existing = records.filter((record) => !record.isNew);
    const remove = () => this.removeRecords(existing, records, method);
    return existing.length === 0 ? remove() : this.transaction(remove);
  }

  protected removeRecords(existing: ModelRecord[], records: ModelRecord[], method: Dependent | undefined) {
    if (!this.passesHooks("before_remove", records)) return null;
    if (existing.length > 0) this.deleteRecords(existing, method);
    this.target = withoutRecords(this.target, records);
    this.cachedIds = null;
    this.runHooks("after_remove", records);
    return records;
  }

  private replacementFrom(given: unknown): unknown[] {
    if (Array.isArray(given)) return given;
    if (given instanceof Relation) return [...given.records()];
    if (given instanceof Map) throw new NotCovered("Assigning a hash to a collection is not covered");
    const name = this.klass.database.host.className(given);
    throw new RailsError(
      "NoMethodError",
      `undefined method 'each' for ${given === null ? "nil" : `an instance of ${name}`}`,
    );
  }

  private replaceRecords(records: ModelRecord[], original: ModelRecord[]): ModelRecord[] {
    this.delete([this.difference(this.target, records)]);
    if (this.concat(this.difference(records, this.target))) return this.target;
    this.target = original;
    throw recordError(
      "RecordNotSaved",
      `Failed to replace ${this.reflection.name} because one or more of the new records could not be saved.`,
    );
  }
}
