import { type Attributes, Keyword } from "../attributes/values.ts";
import { RailsError } from "../errors.ts";
import { increment, incrementInMemory } from "../record/counters.ts";
import { uniqueRecords, withoutRecords } from "../record/identity.ts";
import type { Configure } from "../record/instantiation.ts";
import type { ModelRecord } from "../record/record.ts";
import {
  counterColumn,
  countingInverse,
  hasActiveCounter,
  hasCachedCounter,
  ownerCountsInMemory,
} from "../reflection/counters.ts";
import type { Dependent } from "../reflection/options.ts";
import { count } from "../relation/calculations.ts";
import { conditionOn } from "../relation/conditions.ts";
import { deleteRows, updateAll } from "../relation/modification.ts";
import type { Relation } from "../relation/relation.ts";
import { anyOf } from "../relation/where-clause.ts";
import { fragment, type Predicate } from "../sql/nodes.ts";
import { optionAtWork } from "../trace/causes.ts";
import { CollectionAssociation, type Insertion } from "./collection-association.ts";
import { nullifiedKeys, ownerHasKey, pointAtOwner } from "./foreign-keys.ts";

export class HasManyAssociation extends CollectionAssociation {
  handleDependency(): void {
    switch (this.options.dependent) {
      case "restrict":
      case "restrict_with_exception":
      case "restrict_with_error":
        if (!this.isEmpty()) this.refuseOwnersDestroy();
        break;
      case "destroy":
        this.markDependents();
        this.destroyAll();
        break;
      case "destroy_async":
        this.destroyLater(this.markDependents());
        break;
      default:
        this.deleteAll();
    }
  }

  override insertRecord(record: ModelRecord, insertion?: Insertion): boolean {
    pointAtOwner(this, record);
    return super.insertRecord(record, insertion);
  }

  override create(attributes: Attributes | null, raises: boolean, configure?: Configure): ModelRecord {
    const record = super.create(attributes, raises, configure);
    this.countInMemory(1);
    return record;
  }

  protected override concatRecords(given: readonly unknown[], raises?: boolean): ModelRecord[] {
    const records = super.concatRecords(given, raises);
    this.countInMemory(records.length);
    return records;
  }

  protected override hasForeignKey(): boolean {
    return ownerHasKey(this);
  }

  protected countRecords(): number {
    const total = hasActiveCounter(this.reflection)
      ? Number(this.owner.get(counterColumn(this.reflection) ?? ""))
      : count(this.scope(), new Keyword("all"));
    if (total === 0) {
      this.target = this.target.filter((record) => record.isNew);
      this.markLoaded();
    }
    return Math.min(this.ownScope().values.limit ?? total, total);
  }

  protected deleteOrNullifyAllRecords(method: Dependent | undefined): number {
    return this.deleteOrNullify(this.scope(), method);
  }

  protected deleteRecords(records: ModelRecord[], method: Dependent | undefined): void {
    if (method !== "destroy") {
      this.deleteOrNullify(this.narrowedTo(records), method);
      return;
    }
    for (const record of records) record.destroyOrRaise();
    if (!countingInverse(this.reflection)) this.updateCounter(-records.length);
  }

  protected updateCounter(difference: number, reflection = this.reflection): void {
    const { owner } = this;
    if (!hasCachedCounter(reflection)) return;
    owner.model.database.journal.within(
      () => optionAtWork("counter_cache", owner, reflection),
      () => increment(owner, counterColumn(reflection) ?? "", difference || 0),
    );
  }

  protected difference(a: ModelRecord[], b: ModelRecord[]): ModelRecord[] {
    return withoutRecords(a, b);
  }

  protected intersection(a: ModelRecord[], b: ModelRecord[]): ModelRecord[] {
    return uniqueRecords(withoutRecords(a, withoutRecords(a, b)));
  }

  protected narrowedTo(records: ModelRecord[]): Relation {
    const scope = this.scope();
    const key = this.klass.keyName;
    const ids = records.map((record) => record.id);
    if (this.klass.primaryKey === null) {
      // With no key to name it by, a record becomes a condition that matches nothing. Several break Rails' query builder.
      if (ids.length === 1) return scope.whereAll([fragment("1=0")]);
      const never: Predicate = { kind: "fragment", pieces: ["1=0"], bare: true };
      if (this.klass.database.traits.joinsImpossibleConditions) return scope.whereAll([anyOf(ids.map(() => never))]);
      throw new RailsError(
        "Arel::Visitors::UnsupportedVisitError",
        "Unsupported argument type: String. Construct an Arel node instead.",
      );
    }
    if (ids.length < 2 || !this.klass.database.traits.removesByOredIds) return scope.whereColumn(key, ids);
    return scope.whereAll([anyOf(ids.map((id) => conditionOn(scope.conditionTable, key, id)))]);
  }

  private deleteOrNullify(rows: Relation, method: Dependent | undefined): number {
    const removed = method === "delete_all" ? deleteRows(rows) : updateAll(rows, nullifiedKeys(this));
    this.updateCounter(-removed);
    return removed;
  }

  private markDependents(): ModelRecord[] {
    const records = this.loadTarget();
    for (const record of records) record.destroyedByAssociation = this.reflection;
    return records;
  }

  private destroyLater(records: ModelRecord[]): void {
    const size = this.owner.model.settings.asyncBatchSize ?? records.length;
    for (let at = 0; at < records.length; at += size) {
      this.destroyAfterCommit(
        this.klass,
        this.klass.keyName,
        records.slice(at, at + size).map(({ id }) => id),
      );
    }
  }

  private countInMemory(difference: number): void {
    if (!ownerCountsInMemory(this.reflection)) return;
    const column = counterColumn(this.reflection) ?? "";
    incrementInMemory(this.owner, column, difference);
    this.owner.attributes.clearChange(column);
  }
}
