import { type Attributes, sameValue, toMap } from "../attributes/values.ts";
import { NotCovered } from "../errors.ts";
import { assignAttribute } from "../record/assignment.ts";
import { updateCountersOf } from "../record/counters.ts";
import { countRecords, sameRecord, withoutRecords } from "../record/identity.ts";
import type { Configure } from "../record/instantiation.ts";
import { ModelRecord } from "../record/record.ts";
import { counterColumn, countingInverse } from "../reflection/counters.ts";
import type { Dependent } from "../reflection/options.ts";
import { deleteRows, destroyRecords, updateAll } from "../relation/modification.ts";
import type { Relation } from "../relation/relation.ts";
import { optionAtWork } from "../trace/causes.ts";
import { CollectionAssociation, flattenRecords, type Insertion } from "./collection-association.ts";
import { CollectionProxy } from "./collection-proxy.ts";
import { HasManyAssociation } from "./has-many-association.ts";
import type { SingularAssociation } from "./singular-association.ts";
import * as through from "./through.ts";

/** Adding and removing act on the join records. The target records are never removed. */
export class HasManyThroughAssociation extends HasManyAssociation {
  /** Join records built for a target instance, and not yet saved. */
  private readonly unsavedJoins = new Map<ModelRecord, ModelRecord>();
  private scopeWhileBuilding: Relation | null = null;

  override concat(given: readonly unknown[]): ModelRecord[] | null {
    if (!this.owner.isNew) for (const record of flattenRecords(given)) this.checkType(record);
    return super.concat(given);
  }

  override insertRecord(record: ModelRecord, insertion?: Insertion): boolean {
    through.ensureNotNested(this);
    if ((record.isNew || record.hasChanges) && !super.insertRecord(record, insertion)) return false;
    try {
      const join = this.buildJoin(record);
      if (join.hasChanges) join.saveOrRaise();
    } finally {
      this.unsavedJoins.delete(record);
    }
    return true;
  }

  protected override concatRecords(given: readonly unknown[]): ModelRecord[] {
    through.ensureNotNested(this);
    const records = super.concatRecords(given, true);
    if (this.owner.isNew) for (const record of records) this.buildJoin(record);
    return records;
  }

  protected override buildRecord(given: Attributes | null, configure?: Configure): ModelRecord {
    through.ensureNotNested(this);
    const { source } = this.reflection;
    const joins = through.joinAssociation(this);
    const attributes = new Map(toMap(given));
    const [onlyJoin] = joins.reflection.isCollection ? [] : joins.targets;
    if (source.isCollection && source.inverse && onlyJoin) attributes.set(source.inverse.foreignKey, onlyJoin.id);
    try {
      this.scopeWhileBuilding = this.scope();
      const record = super.buildRecord(attributes, configure);
      const inverse = source.isPolymorphic ? source.polymorphicInverse(record.model) : source.inverse;
      if (inverse?.isCollection) record.collection(inverse.name).association.concat([this.buildJoin(record)]);
      else if (inverse?.isHasOne) assignAttribute(record, inverse.name, this.buildJoin(record));
      return record;
    } finally {
      this.scopeWhileBuilding = null;
    }
  }

  protected override removeRecords(existing: ModelRecord[], records: ModelRecord[], method: Dependent | undefined) {
    super.removeRecords(existing, records, method);
    this.forgetJoins(records);
    return records;
  }

  protected override deleteOrNullifyAllRecords(method: Dependent | undefined): number {
    return this.deleteRecords(this.loadTarget(), method);
  }

  protected override deleteRecords(records: ModelRecord[], method: Dependent | undefined): number {
    through.ensureNotNested(this);
    const { source } = this.reflection;
    const count = this.removeJoinRows(this.joinRowsFor(records), method);
    this.forgetJoins(records);
    if (source.options.counterCache && method !== "destroy") {
      const counters = new Map([[counterColumn(source) ?? "", -1]]);
      this.klass.database.journal.within(
        () => optionAtWork("counter_cache", this.owner, source),
        () =>
          updateCountersOf(
            this.klass,
            records.map(({ id }) => id),
            counters,
          ),
      );
    }
    const step = through.firstStep(this.reflection);
    const countsJoins = step.isCollection && method !== "nullify" && !(method === "destroy" && countingInverse(step));
    this.updateCounter(-count, countsJoins ? step : this.reflection);
    return count;
  }

  protected joinRowsFor(records: ModelRecord[]): Relation {
    return through
      .joinAssociation(this)
      .scope()
      .where(through.joinAttributes(this, records))
      .where(this.joinScopeValues());
  }

  /** A target that is linked twice counts twice. */
  protected override difference(a: ModelRecord[], b: ModelRecord[]): ModelRecord[] {
    const take = occurrencesIn(b);
    return a.filter((record) => !take(record));
  }

  protected override intersection(a: ModelRecord[], b: ModelRecord[]): ModelRecord[] {
    return a.filter(occurrencesIn(b));
  }

  protected override holdsUnsaved(record: ModelRecord): boolean {
    const leadsToRecord = (join: ModelRecord) => {
      const target = join.send(this.reflection.source.name);
      return target instanceof CollectionProxy ? target.association.includes(record) : target === record;
    };
    const joins = flattenRecords([through.joinAssociation(this).reader()]);
    return joins.some((join) => join instanceof ModelRecord && leadsToRecord(join)) || this.holds(record);
  }

  protected override findTarget(): ModelRecord[] {
    return through.leadsNowhere(this) ? [] : super.findTarget();
  }

  protected override targetScope(): Relation {
    return through.withJoinScopes(super.targetScope(), this);
  }

  protected override currentKeys(): string | null {
    return through.keyToJoin(this);
  }

  protected override hasForeignKey(): boolean {
    return through.keyToJoin(this) !== null;
  }

  protected override inverseReflectionFor(): undefined {
    return undefined;
  }

  /** Takes the join records of these targets out of the owner's memory. */
  protected forgetJoins(records: ModelRecord[]): void {
    const joins = through.joinAssociation(this);
    for (const record of records) {
      const attributes = [...through.joinAttributes(this, [record])];
      const holds = (join: ModelRecord, name: string, value: unknown) => {
        const own = join.send(name);
        return value instanceof ModelRecord && own instanceof ModelRecord
          ? sameRecord(own, value)
          : sameValue(own, value);
      };
      const links = joins.targets.filter((join) => attributes.every(([name, value]) => holds(join, name, value)));
      if (!(joins instanceof CollectionAssociation)) {
        if (links.length > 0) (joins as SingularAssociation).setTarget(null);
      } else if (links.length > 0) joins.target.splice(0, joins.target.length, ...withoutRecords(joins.target, links));
      this.unsavedJoins.delete(record);
    }
  }

  private removeJoinRows(rows: Relation, method: Dependent | undefined): number {
    if (method === "nullify") return updateAll(rows, new Map([[this.reflection.source.foreignKey, null]]));
    if (method !== "destroy") return deleteRows(rows);
    if (rows.model.primaryKey !== null) return destroyRecords(rows).filter((join) => join.isDestroyed()).length;
    // Without an id a join record cannot delete its own row, so its callbacks run around nothing.
    for (const join of rows.records()) join.model.callbacks.run("destroy", join);
    return deleteRows(rows, rows.model.declaringModel === null);
  }

  private buildJoin(record: ModelRecord): ModelRecord {
    const known = this.unsavedJoins.get(record);
    if (known) return known;
    through.ensureMutable(this);
    const { source, options } = this.reflection;
    const join = through.joinAssociation(this).build(this.joinScopeValues().set(source.name, record));
    if (!join)
      throw new NotCovered("Adding to a through association whose join is refused by before_add is not covered");
    if (options.sourceType) assignAttribute(join, source.foreignType ?? "", options.sourceType);
    this.unsavedJoins.set(record, join);
    return join;
  }

  /** What the association's scope fixes in the join table. */
  private joinScopeValues(): Map<string, unknown> {
    const { klass, foreignKey } = through.joinAssociation(this).reflection;
    const values = (this.scopeWhileBuilding ?? this.scope()).whereValues(klass.tableName);
    values.delete(foreignKey);
    values.delete(klass.settings.inheritanceColumn ?? "");
    return values;
  }
}

/** A test that says yes as many times for a record as the list holds it. */
function occurrencesIn(records: ModelRecord[]): (record: ModelRecord) => boolean {
  const left = countRecords(records);
  return (record) => {
    const count = left.get(record) ?? 0;
    if (count > 0) left.set(record, count - 1);
    return count > 0;
  };
}
